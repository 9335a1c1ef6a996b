import { expect, it } from 'vitest';
import { truthTables } from '../../common/logic/evaluate.ts';
import { Random } from '../../common/random.ts';
import { solveDcvs } from '../solve.ts';
import { randomTable, read, solve } from '../testing.ts';
import { writeDcvs } from './write.ts';

const EDGE_CASES =
  '.model m\n.inputs z a b\n.outputs y a one zero y_s1\n.names a b z y\n101 1\n01- 1\n.names one\n1\n.names zero\n.names b y_s1\n0 1';

it('writes BLIF with the same ports and the same function', () => {
  const [given, back] = [read(EDGE_CASES), read(writeDcvs(solve(EDGE_CASES), '.blif'))];
  expect([back.name, back.inputs, back.outputs, truthTables(back)]).toEqual([
    'm',
    given.inputs,
    given.outputs,
    truthTables(given),
  ]);
});

it('writes an M line a transistor, whose switches ground the right rail alone', () => {
  const table = randomTable(5, new Random(8));
  const result = solve(table);
  const transistors = writeDcvs(result, '.cir')
    .split('\n')
    .filter((line) => line.startsWith('M'))
    .map((line) => line.split(' '));
  expect(transistors).toHaveLength(2 * result.gates[0].tree.blocks.length + 2);
  [...table].forEach((value, minterm) => {
    const high = [...'abcde'].map((net, bit) => ((minterm >> bit) & 1 ? net : `${net}_n`));
    const grounded = new Set(['0']);
    for (const net of grounded) {
      for (const [, drain, gate, source] of transistors) {
        if (high.includes(gate) && [drain, source].includes(net)) grounded.add(drain).add(source);
      }
    }
    expect([grounded.has('f'), grounded.has('f_n')]).toEqual([value === '0', value === '1']);
  });
});

it('keeps hostile names as text', () => {
  const inputs = ['<script>', 'a\n.end', '"]; x', 'A', 'a', 'VDD', '0'];
  const covers = [{ inputs, output: '__proto__', rows: ['1111111'], value: 1 as const }];
  const result = solveDcvs({ name: 'n\n.control', inputs, outputs: ['__proto__'], covers, latches: [] });
  const deck = writeDcvs(result, '.cir');
  expect(deck.match(/^\.(end|control)/gm)).toEqual(['.end']);
  const sources = deck.match(/^V\S* \S+/gm)!.map((line) => line.split(' ')[1]);
  expect(new Set(sources).size).toBe(2 * inputs.length + 1);
  for (const net of sources) expect(net).toMatch(/^[a-z][a-z\d_]*$/);
  expect(writeDcvs(result, '.svg')).toContain('&lt;script&gt;');
  expect(writeDcvs(result, '.svg')).not.toContain('<script');
  expect(writeDcvs(result, '.dot')).toContain('[label="\\"]; x"]');
  expect(read(writeDcvs(result, '.blif')).inputs).toHaveLength(inputs.length);
});
