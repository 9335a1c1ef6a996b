import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { defaultArchitecture } from '../../fpga/architecture.ts';
import { randomLogic } from '../../fpga/examples.ts';
import { halfPerimeterLength } from '../../fpga/placement.ts';
import { circuitOf } from '../../fpga/testing.ts';
import { annealPlacement } from './anneal.ts';
import { Board, randomPlacement } from '../../fpga/place/board.ts';
import { Boxes } from './boxes.ts';

const tangle = circuitOf(randomLogic(60, 1));

describe('annealing', () => {
  const architecture = defaultArchitecture(tangle, 2);

  it('keeps bounding boxes current through moves that are kept and undone', () => {
    const random = new Random(1);
    const board = new Board(randomPlacement(tangle, architecture, random));
    const boxes = new Boxes(tangle, board.placement, () => 1);
    const axes = [board.placement.x, board.placement.y, board.placement.layer];
    for (let move = 0; move < 500; move++) {
      const block = random.int(tangle.blocks.length);
      const site = board.siteNear(block, 3, random);
      const movers = [block, board.occupant[site]].filter((each) => each >= 0);
      const before = axes.map((along) => along.slice());
      const old = board.swap(block, site);
      for (const each of movers) before.forEach((along, axis) => boxes.moved(each, axis, along[each]));
      if (move % 2 === 0) boxes.keep();
      else {
        board.swap(block, old);
        boxes.undo();
      }
      expect(boxes.cost()).toBe(halfPerimeterLength(tangle, board.placement));
    }
  });

  it('leaves well under the wire of a random placement', () => {
    const length = halfPerimeterLength(tangle, annealPlacement(tangle, architecture, { seed: 1, effort: 1 }));
    expect(length).toBeLessThan(
      0.6 * halfPerimeterLength(tangle, randomPlacement(tangle, architecture, new Random(1))),
    );
  });
});
