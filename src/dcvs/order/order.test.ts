import { expect, it } from 'vitest';
import { truthTables } from '../../common/logic/evaluate.ts';
import { Random } from '../../common/random.ts';
import { truthTableOf } from '../diagram.ts';
import { functionsOf, withBounds } from '../functions.ts';
import { randomFormula, randomTable, read } from '../testing.ts';
import { annealing } from './anneal.ts';
import { solveExactly } from './exact.ts';
import { Problem } from './problem.ts';
import { plainSift } from './restart.ts';

/** The least nodes over all orders, from truth tables alone: a level has a node for each distinct cofactor that depends on it. */
function leastNodes(tables: string[], inputs: number[], complementEdges: boolean): number {
  const normal = (table: string) =>
    complementEdges && table[0] === '1' ? table.replace(/./g, (bit) => String(1 - +bit)) : table;
  const distinct = [...new Set(tables.map(normal))];
  const sizes = inputs.map((_, bit) => {
    const halves = distinct.map((table) =>
      [0, 1].map((value) => [...table].filter((_, m) => ((m >> bit) & 1) === value).join('')),
    );
    return (
      halves.filter(([low, high]) => low !== high).length + leastNodes(halves.flat(), inputs.slice(1), complementEdges)
    );
  });
  return inputs.length === 0 ? 0 : Math.min(...sizes);
}

const sharedOf = (text: string) => functionsOf(withBounds(read(text), false)).shared;

it.each([false, true])('finds the least size over all orders (complement edges: %s)', (complementEdges) => {
  const random = new Random(2);
  for (let round = 0; round < 100; round++) {
    const inputs = 2 + (round % 5);
    const body = () =>
      round % 4 ? randomFormula(inputs, random, 2 + random.int(3)) : randomTable(inputs, random, '0001');
    const text = Array.from({ length: 1 + (round % 3) }, body).join('\n');
    const netlist = read(text);
    const [tables, all] = [truthTables(netlist), [...netlist.inputs.keys()]];
    const problem = new Problem(sharedOf(text), complementEdges);
    solveExactly(problem, Infinity);
    expect([problem.size, problem.optimal], text).toEqual([leastNodes(tables, all, complementEdges), true]);
    expect(
      problem.diagram.roots.map((root) => truthTableOf({ ...problem.diagram, roots: [root] }, all).join('')),
    ).toEqual(tables);
  }
});

it('claims nothing when its budget runs out', () => {
  const problem = new Problem(sharedOf(randomTable(9, new Random(3))), false);
  solveExactly(problem, 5000);
  expect(problem.optimal).toBe(false);
});

it('anneals to the optimum where sifting stops short', () => {
  const random = new Random(4);
  const totals = { sifted: 0, annealed: 0, exact: 0 };
  for (let round = 0; round < 8; round++) {
    const problem = new Problem(sharedOf(randomFormula(11, random, 5)), false);
    plainSift(problem, Infinity, () => {});
    totals.sifted += problem.size;
    annealing(150, random)(problem, Infinity, () => {});
    totals.annealed += problem.size;
    solveExactly(problem, Infinity);
    totals.exact += problem.size;
  }
  expect(totals.sifted).toBeGreaterThan(totals.exact);
  expect(totals.annealed).toBe(totals.exact);
});
