import { expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { placedTiming, TimingGraph } from '../../fpga/timing.ts';
import { syntheticCircuit } from '../synthetic.ts';
import { Swaps } from './swaps.ts';
import { Timetable } from './timetable.ts';

it.each([0, 1.5])('lets blocks wander up to a limit %d ns above the start, and never past it', (allowance) => {
  const { circuit, placement } = syntheticCircuit({ nx: 12, ny: 9 }, 0.6, 3);
  const limit = placedTiming(circuit, placement).delay + allowance;
  const swaps = new Swaps(placement, new Random(1));
  const timetable = new Timetable(circuit, new TimingGraph(circuit), swaps.placement, limit);
  const delays: number[] = [];
  for (let trial = 0; trial < 3000; trial++) {
    if (trial % 200 === 0) timetable.shareSlack();
    if (!swaps.propose()) continue;
    swaps.apply();
    if (timetable.admits(swaps.a, swaps.b)) delays.push(placedTiming(circuit, swaps.placement).delay);
    else swaps.undo();
  }
  expect(delays.length).toBeGreaterThan(500);
  expect(Math.max(...delays)).toBeLessThanOrEqual(limit);
  expect(Math.max(...delays)).toBeGreaterThan(limit - 0.5);
});
