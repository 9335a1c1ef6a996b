import { expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { FIRST_BLOCK } from '../diagram.ts';
import { EXAMPLES, PAPER_F } from '../examples.ts';
import { randomFormula, solve } from '../testing.ts';
import { layOutTree } from './geometry.ts';
import { lessonOf } from './lesson.ts';
import { schematicScene } from './schematic.ts';

const range = (a: number, b: number) => [Math.min(a, b), Math.max(a, b)];
/** Whether an end of the first piece lies on the second. Pieces that only cross do not connect. */
function endsOn(piece: number[], [x0, y0, x1, y1]: number[]) {
  const [[left, right], [top, bottom]] = [range(x0, x1), range(y0, y1)];
  return [0, 2].some((i) => piece[i] >= left && piece[i] <= right && piece[i + 1] >= top && piece[i + 1] <= bottom);
}

it('wires each net to its pins in one piece, touching no other', () => {
  const random = new Random(9);
  for (let round = 0; round < 25; round++) {
    const { tree } = solve(randomFormula(7, random, 4), { method: 'rotations' }).gates[0];
    const geometry = layOutTree(tree, { pitch: 60, height: 40, reach: 11, headroom: 4 }, true);
    const pins = tree.blocks.flatMap(({ low, high }, block) => {
      const { x, y } = geometry.sources[block];
      const source = FIRST_BLOCK + block === tree.roots[0] ? [] : [[FIRST_BLOCK + block, x, y]];
      return [[low, x - 11, y - 40], [high, x + 11, y - 40], ...source];
    });
    const pieces = [...geometry.nets].flatMap(([link, wiring]) =>
      [...wiring.pieces, ...wiring.junctions.map((point) => [...point, ...point])].map((piece) => ({ link, piece })),
    );
    const own = [...pieces, ...pins.map(([link, x, y]) => ({ link, piece: [x, y, x, y] }))];
    for (const link of new Set(pins.map(([link]) => link))) {
      const reached = new Set([own.find((part) => part.link === link)!]);
      for (const { piece } of reached)
        for (const other of own) if (endsOn(piece, other.piece) || endsOn(other.piece, piece)) reached.add(other);
      expect(own.filter((part) => reached.has(part))).toEqual(own.filter((part) => part.link === link));
    }
  }
});

it("steps through the paper's f", () => {
  const { gates, inputs } = solve(PAPER_F);
  const steps = lessonOf(gates[0], inputs);
  expect(steps.map((step) => step.title)).toEqual([
    'Full tree',
    'Rule 1 on level 1',
    'Rule 3 on level 2',
    'Rule 3 on level 3',
    'Matrices',
    'A better rotation',
    'Rule 2 on level 1',
    'Rule 1 on level 2',
    'Rotations',
  ]);
  expect(steps[1].caption).toMatch(/removes 2 on the level of A and leaves 5 blocks/);
  expect(steps[7].caption).toMatch(/leaves 4 blocks/);
  expect(steps[8].caption).toMatch(/5, 4, 5 blocks/);
});

it("shows the output's value for each setting of the switches", () => {
  const { gates, inputs } = solve(PAPER_F);
  [...PAPER_F].forEach((value, minterm) => {
    const high = new Set([0, 1, 2].filter((bit) => (minterm >> bit) & 1));
    expect(sceneToSvg(schematicScene(gates[0], inputs, high))).toContain(`>f = ${value}<`);
  });
});

it.each([...EXAMPLES.map((example) => example.text), "A + A'", '0', 'A'])(
  'draws every step of function %# in finite numbers',
  (text) => {
    const { gates, inputs } = solve(text, { method: 'sift' });
    const scenes = [
      ...lessonOf(gates[0], inputs).map((step) => step.scene()),
      schematicScene(gates[0], inputs, new Set()),
    ];
    for (const scene of scenes) expect(sceneToSvg(scene)).not.toMatch(/NaN|Infinity|undefined/);
  },
);
