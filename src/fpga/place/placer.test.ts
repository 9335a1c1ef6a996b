import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { defaultArchitecture } from '../architecture.ts';
import { linkCircuit, type BlockSpec } from '../circuit.ts';
import { randomLogic } from '../examples.ts';
import { emptyPlacement, halfPerimeterLength } from '../placement.ts';
import { meanLoad } from '../route/negotiate.ts';
import { circuitOf } from '../testing.ts';
import { Board, randomPlacement } from './board.ts';
import { Crowding } from './crowding.ts';
import { placeForRouting } from './placer.ts';
import { WireCost } from './wire-cost.ts';

const tangle = circuitOf(randomLogic(60, 1));

/** One net, from a pad at the first point to blocks at the others. */
function netThrough(points: number[][]) {
  const specs = points.map((_, i): BlockSpec =>
    i === 0 ? { name: 'a', kind: 'input', inputs: [], output: 'a' } : { name: `b${i}`, kind: 'logic', inputs: ['a'] },
  );
  const placement = emptyPlacement({ nx: 400, ny: 12, layers: 1 }, points.length);
  points.forEach(([x, y], block) => ([placement.x[block], placement.y[block]] = [x, y]));
  const { links } = new WireCost(linkCircuit('net', specs, new Set()), placement);
  links.renew(1, new Random(1));
  return { links, placement };
}

describe('the links of a net', () => {
  // prettier-ignore
  it.each([
    ['two points', 7, [[0, 1], [3, 5]]],
    ['a tee', 12, [[0, 5], [4, 1], [4, 9]]],
    ['a tee with a tail, whose spanning tree is 17 long', 14, [[0, 5], [4, 2], [4, 8], [4, 12]]],
    ['a row too long for one tree', 399, Array.from({ length: 400 }, (_, x) => [x, 3])],
  ])('are as long as the shortest tree on %s', (_, length, points) => {
    expect(netThrough(points).links.cost()).toBe(length);
  });

  it('make wire dear where they run, and nowhere else', () => {
    const { links, placement } = netThrough([[0, 5], [9, 5]]); // prettier-ignore
    const crowding = new Crowding(placement);
    crowding.survey(links);
    expect(crowding.priceBetween(0, 5, 9, 5)).toBeCloseTo(1);
    expect(crowding.priceBetween(20, 5, 20, 5)).toBeLessThan(0.5);
    expect(crowding.priceBetween(4, 7, 4, 7)).toBeCloseTo(crowding.priceBetween(20, 5, 20, 5));
  });

  it('change in cost by what each move was said to cost, on a stack too', () => {
    const random = new Random(1);
    const board = new Board(randomPlacement(tangle, defaultArchitecture(tangle, 2), random));
    const cost = new WireCost(tangle, board.placement);
    cost.links.renew(0.5, random);
    cost.index();
    let expected = cost.links.cost();
    for (let move = 0; move < 300; move++) {
      const block = random.int(tangle.blocks.length);
      const site = board.siteNear(block, 3, random);
      const [other, from] = [board.occupant[site], cost.tileOf(block)];
      board.swap(block, site);
      expected += cost.shift(block, from, cost.tileOf(block));
      if (other >= 0) expected += cost.shift(other, cost.tileOf(block), from);
      expect(cost.links.cost()).toBeCloseTo(expected, 2);
    }
  });
});

it('places with well under the wire and the load of a random placement', () => {
  const architecture = defaultArchitecture(tangle);
  const placed = placeForRouting(tangle, architecture, { seed: 1, sweeps: 1000 });
  const random = randomPlacement(tangle, architecture, new Random(1));
  expect(halfPerimeterLength(tangle, placed)).toBeLessThan(0.6 * halfPerimeterLength(tangle, random));
  expect(meanLoad(tangle, placed)).toBeLessThan(0.6 * meanLoad(tangle, random));
});
