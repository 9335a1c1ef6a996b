import { expect, test } from 'vitest';
import { Random } from '../../common/random.ts';
import { placeAndRoute } from '../../fpga/run.ts';
import { analyseChip } from '../analysis.ts';
import { cool } from '../cool.ts';
import { hotChip } from '../testing.ts';
import { Swaps } from './swaps.ts';
import { Wiring } from './wiring.ts';

const { start, simulation } = hotChip({ nx: 16, ny: 14 });

test('a swap that is undone leaves no trace, and the way back costs the opposite', () => {
  const random = new Random(1);
  const swaps = new Swaps(start.placement, random);
  const wiring = new Wiring(start, swaps, { treeBudget: 0, haste: 0.2 }, random);
  for (let trial = 0; trial < 300; trial++) {
    if (!swaps.propose()) continue;
    swaps.apply();
    const cost = wiring.cost(0);
    swaps.undo();
    if (trial % 2) expect(wiring.cost(0)).toBeCloseTo(-cost, 3);
    else wiring.undo();
  }
  wiring.follow();
  expect(wiring.isWithinBudget).toBe(true);
});

test("annealing by the router's model needs less routed wire, and keeps most of the fall", async () => {
  const analysis = analyseChip({ start, source: { kind: 'simulated', simulation } });
  const [plain, aimed] = [{}, { treeBudget: 0, haste: 0.2 }].map((aims) => cool(analysis, { effort: 0.2, ...aims }));
  const wire = async ({ placement }) => (await placeAndRoute(start.circuit, { placement, width: 6 })).wirelength;
  expect(await wire(aimed)).toBeLessThan(0.97 * (await wire(plain)));
  expect(aimed.drop.expected).toBeGreaterThan(0.75 * plain.drop.expected);
});
