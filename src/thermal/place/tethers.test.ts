import { expect, test } from 'vitest';
import { Random } from '../../common/random.ts';
import { incidence } from '../../fpga/place/boxes.ts';
import { distance } from '../../fpga/placement.ts';
import { syntheticCircuit } from '../synthetic.ts';
import { SpanningTree } from './spanning-tree.ts';
import { Swaps } from './swaps.ts';
import { Tethers } from './tethers.ts';

const { circuit, placement } = syntheticCircuit({ nx: 12, ny: 9 }, 0.6, 3);
const nets = incidence(circuit).blocksOf;

test("a spanning tree is as short as Kruskal's", () => {
  for (const blocks of nets) {
    const part = new Map(blocks.map((block) => [block, block]));
    const pairs = blocks.flatMap((a) => blocks.map((b) => [distance(placement, a, b), a, b]));
    let length = 0;
    for (const [gap, a, b] of pairs.sort(([p], [q]) => p - q)) {
      const [kept, merged] = [part.get(a), part.get(b)];
      if (kept !== merged) length += gap;
      part.forEach((each, block) => each === merged && part.set(block, kept));
    }
    expect(new SpanningTree(blocks, placement).length).toBe(length);
  }
});

test('tethers price each swap by what it adds to their length', () => {
  const swaps = new Swaps(placement, new Random(1));
  const trees = nets.map((blocks) => new SpanningTree(blocks, swaps.placement));
  const tethers = new Tethers(swaps, nets.flat().length);
  for (const { blocks, parents } of trees) blocks.forEach((block, i) => i > 0 && tethers.add(block, parents[i], 0.5));
  const length = () => trees.reduce((sum, tree) => sum + tree.length, 0);
  const before = length();
  let cost = 0;
  for (let swap = 0; swap < 300; swap++) {
    if (!swaps.propose()) continue;
    swaps.apply();
    cost += tethers.stretch();
  }
  expect(cost).toBeGreaterThan(0);
  expect(cost).toBe(0.5 * (length() - before));
});
