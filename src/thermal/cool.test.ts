import { describe, expect, it } from 'vitest';
import { inlinePool } from '../common/job.ts';
import { sceneToSvg } from '../common/scene-svg.ts';
import { textFile } from '../common/text.ts';
import { readPlace, writePlace } from '../fpga/formats/place.ts';
import { halfPerimeterLength, type Placement } from '../fpga/placement.ts';
import { readCircuit } from '../fpga/read.ts';
import { placedTiming } from '../fpga/timing.ts';
import { switchingActivity, togglesOf } from './activity.ts';
import { cool, type CoolProgress } from './cool.ts';
import { traceTradeOff } from './trade-off.ts';
import { describeAssumptions, warningsOf, writeMap } from './describe.ts';
import { statistics, sum } from './grid.ts';
import { defaultDie } from './model/die.ts';
import { totalPower } from './model/power.ts';
import { zoneMap } from './model/sensors.ts';
import { reportScene } from './pictures/result.ts';
import { stepsOf } from './pictures/steps.ts';
import { simulatedPower } from './simulate.ts';
import { analyseChip, type AnalysisRequest } from './analysis.ts';
import { tasks } from './tasks.ts';
import { hotChip, trueMaps } from './testing.ts';

const size = { nx: 18, ny: 14 };
const { start, simulation, trueDrop } = hotChip(size);
const analysis = analyseChip({ start, source: { kind: 'simulated', simulation } });
const truePower = simulatedPower(start, simulation);
const trueMap = trueMaps(start, simulation)(start.placement);

function analysisOfText(text: string, rest: Partial<AnalysisRequest> = {}) {
  return analyseChip({
    start,
    source: { kind: 'files', files: { profile: textFile('p.csv', text) } },
    preview: true,
    ...rest,
  });
}

const worstError = (map: Float64Array) => Math.max(...map.map((t, tile) => Math.abs(t - trueMap[tile])));

describe('analyseChip', () => {
  it('recovers the total power, and a map far closer than the zones, from noisy sensors', () => {
    expect(sum(totalPower(analysis.power)) / sum(truePower)).toBeCloseTo(1, 2);
    expect(worstError(analysis.before)).toBeLessThan(worstError(zoneMap(analysis.profile, size)) / 2);
  });

  it('reads its own map back, and finds its top', () => {
    const again = analysisOfText(writeMap(trueMap, size), { die: defaultDie(size) });
    expect(worstError(again.before)).toBeLessThan(0.5);
    expect(again.reading?.topRow).toEqual({ value: 'first', by: 'detected' });
    expect([describeAssumptions(again), warningsOf(again)]).toEqual([undefined, []]);
  });

  it('asks about a profile that is upside down, and still honours its readings', () => {
    const flipped = analysisOfText(writeMap(trueMap, size).split('\n').reverse().join('\n'));
    expect(warningsOf(flipped).join()).toContain('upside down');
    expect(flipped.misfit).toBeLessThan(0.75);
  });

  it('states its defaults, and bends them to a chip colder than the room', () => {
    const cold = analysisOfText(
      writeMap(
        trueMap.map((t) => t - 70),
        size,
      ),
    );
    expect(describeAssumptions(cold)).toContain('No die data, so defaults are used: tile pitch');
    expect(worstError(cold.before.map((t) => t + 70))).toBeLessThan(1);
  });

  it('refuses readings below the given ambient, and stacked placements', () => {
    expect(() => analysisOfText('30,31', { die: { ambient: 45 } })).toThrow('p.csv: the readings average 30.5 °C');
    const placement = { ...start.placement, architecture: { ...size, layers: 2 } };
    expect(() => analysisOfText('30,31', { start: { ...start, placement } })).toThrow('one layer');
  });
});

describe('best', () => {
  const reports: CoolProgress[] = [];
  const result = cool(analysis, { effort: 0.1 }, (progress) => reports.push(progress));
  const within = (placement: Placement, wire: number, delay: number) =>
    halfPerimeterLength(start.circuit, placement) <= wire * halfPerimeterLength(start.circuit, start.placement) &&
    placedTiming(start.circuit, placement).delay <= delay * placedTiming(start.circuit, start.placement).delay;

  it('takes most of the excess off the true peak, about as predicted', () => {
    const { peak, mean } = statistics(trueMap);
    expect(trueDrop(result.placement)).toBeGreaterThan(0.6 * (peak - mean));
    expect(Math.abs(result.drop.expected - trueDrop(result.placement))).toBeLessThan(1.5);
  });

  it('has a placement within the budgets whenever it is stopped', () => {
    expect(reports.length).toBeGreaterThan(20);
    for (const { placement } of [result, ...reports.map(({ best }) => best)])
      expect(within(placement, 1.05, 1.05)).toBe(true);
  });

  it('cools with no budget at all', () => {
    const { placement } = cool(analysis, { effort: 0.05, budgets: { wirelength: 0, delay: 0 } });
    expect(within(placement, 1, 1)).toBe(true);
    expect(trueDrop(placement)).toBeGreaterThan(2);
  });

  it('writes a legal placement', () => {
    const { placement } = readPlace(textFile('a.place', writePlace(start.circuit, result.placement)), start.circuit);
    expect([placement.x, placement.y]).toEqual([result.placement.x, result.placement.y]);
  });

  it('repeats for a seed', () => {
    const run = (seed: number) => cool(analysis, { effort: 0.02, seed }).placement;
    expect(run(2)).toEqual(run(2));
    expect(run(2)).not.toEqual(run(3));
  });

  it('traces a curve that never rises, each point within its budget', async () => {
    const tradeOff = await traceTradeOff(inlinePool(tasks, 2), analysis, result, { effort: 0.05 });
    expect(tradeOff.map(({ budget }) => budget)).toEqual([0, 2, 5, 10, 20]);
    const peaks = tradeOff.map(({ cooling }) => cooling.after.peak);
    expect(peaks).toEqual(peaks.toSorted((a, b) => b - a));
    for (const { budget, cooling } of tradeOff) expect(within(cooling.placement, 1 + budget / 100, 1.05)).toBe(true);
  });

  it('keeps names as text in its picture', () => {
    const blocks = start.circuit.blocks.map((block) => ({ ...block, name: '<script>' }));
    const svg = sceneToSvg(
      reportScene({ ...analysis, start: { ...start, circuit: { ...start.circuit, blocks } } }, result),
    );
    expect(svg).toContain('Block &lt;script&gt;');
    expect(svg).not.toContain('<script>');
  });
});

describe('teshop', () => {
  const open = { delta: 0, epsilon: 1, radius: 4, normalised: true, alpha: 0.1, beta: 0.1, gamma: 0.8 };
  const run = (teshop: object, budgets = {}) =>
    cool(analysis, { method: 'teshop', effort: 0.1, teshop: { ...open, ...teshop }, budgets });
  const free = run({});

  it('lowers its hotspot cost, and with normalised weights the true peak', () => {
    expect(free.trace!.costAfter).toBeLessThan(0.7 * free.trace!.costBefore);
    expect(trueDrop(free.placement)).toBeGreaterThan(2);
  });

  it('swaps nothing when delta exceeds every difference', () => {
    const { moved, trace } = run({ delta: 100 });
    expect([moved, trace!.gates.stoppedByDelta]).toEqual([0, trace!.gates.proposed]);
  });

  it('stops costly swaps by epsilon', () => {
    expect(free.trace!.gates.stoppedByEpsilon).toBe(0);
    expect(run({ epsilon: 0 }).after.wirelength).toBeLessThan(free.after.wirelength);
  });

  it('keeps to budgets only when it is given them', () => {
    const { before, after } = run({}, { wirelength: 1, delay: 1 });
    expect(free.after.wirelength).toBeGreaterThan(1.01 * before.wirelength);
    expect(after.wirelength).toBeLessThanOrEqual(1.01 * before.wirelength);
    expect(after.delay).toBeLessThanOrEqual(1.01 * before.delay);
  });

  it('never shows a weight in degrees', () => {
    const weighing = stepsOf(analysis, free).filter(({ title }) => title.startsWith('Weigh'));
    expect(weighing).toHaveLength(2);
    for (const step of weighing) expect(step.caption + sceneToSvg(step.scene())).not.toContain('°');
  });
});

it('measures switching activity on the logic of a BLIF file', () => {
  const file = textFile(
    'a.blif',
    '.model a\n.inputs p q r s\n.outputs and xor\n.names p q r s and\n1111 1\n.names p q xor\n10 1\n01 1\n.end\n',
  );
  const toggles = togglesOf(file)!;
  expect(toggles.get('and')).toBeCloseTo(2 * (1 / 16) * (15 / 16), 1);
  expect(toggles.get('xor')).toBeCloseTo(0.5, 1);
  const { circuit } = readCircuit(file);
  const and = circuit.blocks.findIndex(({ name }) => name === 'and');
  expect(switchingActivity(circuit, toggles)[and]).toBeLessThan(switchingActivity(circuit)[and]);
});
