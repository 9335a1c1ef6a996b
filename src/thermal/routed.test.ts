import { expect, test } from 'vitest';
import { placeAndRoute } from '../fpga/run.ts';
import { analyseChip } from './analysis.ts';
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
  await expect(coolRouted(analysis, { width: 1, effort: 0.1 })).rejects.toThrow(
    /before any block has moved.* with 1 track/,
  );
});

test('a try that breaks a budget is mended rather than given up', async () => {
  // The start's routed figures are understated, so that the first tries fall short of them.
  const { routed } = await coolRouted(analysis, { effort: 0.1 });
  const before = { ...routed.before, wirelength: routed.after.wirelength / 1.08 };
  const cooling = await coolRouted(analysis, { effort: 0.1, baseline: { ...routed, before } });
  expect(cooling.routed.tries).toBeGreaterThan(1);
  expect(cooling.routed.after.wirelength).toBeLessThanOrEqual(1.05 * before.wirelength);
  expect(trueDrop(cooling.placement)).toBeGreaterThan(2);
});
