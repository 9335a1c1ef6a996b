import { expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { truthTableOf } from '../diagram.ts';
import { PAPER_F, PAPER_LARGE_F } from '../examples.ts';
import { randomTable, solve } from '../testing.ts';
import { conjugate, reduceTree, rotationsOf } from './full-tree.ts';
import { controlMatrix, inputMatrix } from './matrices.ts';
import { rotateFullTree, rotateReduced } from './rotations.ts';

const treeOf = (table: string) => ({
  controls: [...Array(Math.log2(table.length)).keys()],
  leaves: Uint8Array.from(table, Number),
});

it("reproduces the paper's Table 1", () => {
  const trees = rotationsOf(treeOf(PAPER_F));
  expect(trees.map((tree) => tree.leaves.join(''))).toEqual(['10010011', '10010101', '10000111']);
  expect(trees.map((tree) => tree.controls)).toEqual(controlMatrix([0, 1, 2]));
  const removed = trees.map((tree) =>
    [1, 2].map(
      (rule) =>
        reduceTree(tree)
          .fates.flat()
          .filter((fate) => fate.rule === rule).length,
    ),
  );
  expect(removed).toEqual([
    [2, 0],
    [1, 2],
    [2, 0],
  ]);
  expect(inputMatrix(3).map((row) => row[1])).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
});

it.each([
  [PAPER_F, [5, 4, 5]],
  [PAPER_LARGE_F, [13, 12, 9, 11, 12]],
  ['AC + BD', [6, 6, 6, 6]],
  ['(A ^ C)(B ^ D)', [9, 9, 9, 9]],
])('counts the rotations of %s', (text, sizes) => {
  const [gate] = solve(text, { method: 'rotations' }).gates;
  expect([gate.rotations, gate.tree.blocks.length, gate.optimal]).toEqual([sizes, Math.min(...sizes), false]);
});

it('gets the same trees by conjugation, by the input matrix and from the reduced diagram', () => {
  const random = new Random(1);
  for (let inputs = 1; inputs <= 8; inputs++) {
    const tree = treeOf(randomTable(inputs, random));
    const matrix = inputMatrix(inputs);
    rotationsOf(tree).forEach(({ leaves }, j) => expect([...leaves]).toEqual(matrix.map((row) => tree.leaves[row[j]])));
    const { diagram } = reduceTree(tree);
    expect(rotateReduced(diagram, false, Infinity).sizes).toEqual(rotateFullTree(diagram).sizes);
    for (let level = 2; level <= inputs; level++) {
      expect(truthTableOf(reduceTree(conjugate(tree, level)).diagram, tree.controls)).toEqual(tree.leaves);
    }
  }
});

it('rotates a function far too wide for a full tree', () => {
  const [gate] = solve(Array.from({ length: 20 }, (_, i) => `x${2 * i} x${2 * i + 1}`).join(' + '), {
    method: 'rotations',
  }).gates;
  // Every other rotation parts one pair.
  expect(gate.rotations).toEqual(Array.from({ length: 40 }, (_, j) => (j % 2 ? 78 : 40)));
});
