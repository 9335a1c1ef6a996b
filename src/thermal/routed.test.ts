import { expect, test } from 'vitest';
import { Random } from '../common/random.ts';
import { placeAndRoute } from '../fpga/run.ts';
import { analyseChip } from './analysis.ts';
import { Swaps } from './place/swaps.ts';
import { Wiring } from './place/wiring.ts';
import { coolRouted } from './routed.ts';
import { hotChip } from './testing.ts';

const { start, simulation, trueDrop } = hotChip({ nx: 12, ny: 10 });
const analysis = analyseChip({ start, source: { kind: 'simulated', simulation } });

test.each([5, 0])('budgets of %i percent hold when anyone routes both placements', async (percent) => {
  const cooling = await coolRouted(analysis, { effort: 0.1, budgets: { wirelength: percent, delay: percent } });
  const { width } = await placeAndRoute(start.circuit, { placement: start.placement });
  const route = (placement) => placeAndRoute(start.circuit, { placement, width });
  const [before, after] = [await route(start.placement), await route(cooling.placement)];
  expect([before.failure, after.failure]).toEqual([undefined, undefined]);
  for (const cost of ['wirelength', 'delay']) {
    expect(after[cost]).toBeLessThanOrEqual(before[cost] * (1 + percent / 100));
    expect(cooling.routed).toMatchObject({ width, before: { [cost]: before[cost] }, after: { [cost]: after[cost] } });
  }
  expect(trueDrop(cooling.placement)).toBeGreaterThan(2);
});

test('a width that the start does not route with is refused', async () => {
  await expect(coolRouted(analysis, { width: 1 })).rejects.toThrow(/before any block has moved.* with 1 track/);
});

test("the trees' length follows each swap", () => {
  const swaps = new Swaps(start.placement, new Random(1));
  const wiring = new Wiring(start.circuit, swaps, true);
  let length = wiring.measure();
  expect(length).toBeGreaterThan(new Wiring(start.circuit, swaps, false).measure());
  for (let swap = 0; swap < 200; swap++) {
    if (!swaps.propose()) continue;
    swaps.apply();
    length += wiring.stretch();
    wiring.keep();
  }
  // The second measure keeps the trees of the first, and the third draws them anew.
  expect(wiring.measure()).toBeCloseTo(length);
  expect(wiring.measure()).toBeLessThan(length);
});
