import { produce } from 'immer';
import { expect, it } from 'vitest';
import { Random } from '../../../common/random.ts';
import { randomDesign } from '../../testing/random-design.ts';
import { buildCircuit } from '../../unwind/circuit.ts';
import { NestedLayouts } from '../nested-layout.ts';
import { samePlan } from './same-plan.ts';

const blocksOf = (design) => new NestedLayouts('draft').blocks(buildCircuit(design, design.top).nodes);
const topDrawing = (design) => design.cells.find(({ id }) => id === design.top.cell).cases[0].drawing;

it('holds only for moves that leave the compact nested blocks as they were', () => {
  const verdicts = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const [design, random] = [randomDesign(seed, 1), new Random(seed)];
    const moved = produce(design, (draft) => {
      const { subcells } = topDrawing(draft);
      if (subcells.length > 0) subcells[random.int(subcells.length)][seed % 2 ? 'x' : 'y'] += random.int(24);
    });
    const same = samePlan(design, moved);
    verdicts.add(same);
    if (same) expect(blocksOf(moved), `seed ${seed}`).toEqual(blocksOf(design));
  }
  expect(verdicts.size).toBe(2);
});

it('does not hold once a wire has gone', () => {
  const design = randomDesign(1, 1);
  const cut = produce(design, (draft) => void topDrawing(draft).wires.pop());
  expect(samePlan(design, cut)).toBe(false);
});
