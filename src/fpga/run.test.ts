import { describe, expect, it } from 'vitest';
import { inlinePool } from '../common/job.ts';
import { Random } from '../common/random.ts';
import { textFile } from '../common/text.ts';
import { defaultArchitecture } from './architecture.ts';
import type { Circuit } from './circuit.ts';
import { adder, multiplyAccumulate, randomLogic } from './examples.ts';
import { readNet } from './formats/net.ts';
import { writeRoute } from './formats/route.ts';
import { VIEWS, writeSvg } from './picture/drawings.ts';
import { stepsOf } from './picture/steps.ts';
import { randomPlacement } from './place/board.ts';
import { placeForRouting } from './place/placer.ts';
import { METHODS, type FpgaOptions, type FpgaResult } from './result.ts';
import { Mover } from './route/mover.ts';
import { problemOf, Router } from './route/router.ts';
import { placeAndRoute } from './run.ts';
import { tasks } from './tasks.ts';
import { circuitOf, TOGGLE_BLIF } from './testing.ts';
import { findFault } from './verify.ts';

const tangle = circuitOf(randomLogic(60, 1));
const small = circuitOf(adder(4));
const run = async (circuit: Circuit, options: FpgaOptions = {}) =>
  (await placeAndRoute(circuit, { effort: 0.05, ...options }))!;

function expectLegal({ circuit, placement, routing, failure }: FpgaResult) {
  expect(failure).toBeUndefined();
  expect(findFault(circuit, placement, routing)).toBeUndefined();
}

describe('the router', () => {
  it('is left exactly as it was by a move that it rejects', () => {
    const random = new Random(1);
    const placement = randomPlacement(tangle, defaultArchitecture(tangle), random);
    const router = new Router(problemOf(tangle, placement.architecture), placement, 4);
    for (const market of [router.wires, router.pins]) market.setSurcharge((users) => 1 + users);
    tangle.nets.forEach((_, net) => router.connectNet(net));
    const mover = new Mover(router, random, false);
    const state = () => JSON.stringify([router.snapshot(), router.excess, router.wires.users, placement]);
    const verdicts = Array.from({ length: 80 }, () => {
      const before = state();
      const kept = mover.tryMove(random.int(tangle.blocks.length), 2, 0.5);
      if (!kept) expect(state()).toBe(before);
      return kept;
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});

describe('best', () => {
  it('reports ever better legal results, and ends narrower than Gambit', async () => {
    const reported: FpgaResult[] = [];
    const result = (await placeAndRoute(
      tangle,
      { effort: 0.1 },
      undefined,
      ({ best }) => best && reported.push(best),
    ))!;
    reported.forEach(expectLegal);
    const widths = reported.map(({ width }) => width);
    expect(widths).toEqual(widths.toSorted((a, b) => b - a));
    expect(widths[0]).toBeGreaterThan(result.width);
    expect(reported.at(-1)?.routing).toEqual(result.routing);
    expect(result.width).toBeLessThan((await run(tangle, { method: 'gambit' })).width);
  });

  it('gives the same result for a seed, whatever the number of cores', async () => {
    const onPool = (size: number, seed: number) =>
      placeAndRoute(small, { effort: 0.05, seed }, inlinePool(tasks, size));
    expect(await onPool(1, 5)).toEqual(await onPool(8, 5));
    expect((await onPool(1, 5))?.placement).not.toEqual((await onPool(1, 6))?.placement);
  });

  it('moves nothing in a given placement, and does better when blocks may move', async () => {
    const placement = placeForRouting(tangle, defaultArchitecture(tangle), { seed: 1, sweeps: 800 });
    const [fixed, free] = [await run(tangle, { placement, effort: 0.1 }), await run(tangle, { effort: 0.1 })];
    expectLegal(fixed);
    expect(fixed.placement).toEqual(placement);
    expect(free.width).toBeLessThanOrEqual(fixed.width);
    expect(free.wirelength).toBeLessThan(fixed.wirelength);
  });

  it('shortens the critical path when timing-driven', async () => {
    const circuit = circuitOf(multiplyAccumulate(5));
    const driven = await run(circuit, { width: 6, timingDriven: true });
    expectLegal(driven);
    expect(driven.delay).toBeLessThan(0.95 * (await run(circuit, { width: 6 })).delay);
  });

  it('spreads out on a roomy array to save tracks, but no further than a given width calls for', async () => {
    const architecture = { nx: 30, ny: 30, layers: 1 };
    const [narrowest, given] = [await run(tangle, { architecture }), await run(tangle, { architecture, width: 8 })];
    expect(narrowest.width).toBeLessThan((await run(tangle)).width);
    expect(given.wirelength).toBeLessThan(0.8 * narrowest.wirelength);
  });

  it('routes between the layers of a stack', async () => {
    const result = await run(tangle, { architecture: defaultArchitecture(tangle, 3) });
    expectLegal(result);
    expect(writeRoute(tangle, result)).toMatch(/CHANZ \(\d+,\d+,[01]\) {2}Track/);
  });

  it('gives undefined once its pool is closed', async () => {
    const pool = inlinePool(tasks);
    expect(await placeAndRoute(tangle, { effort: 0.05 }, pool, () => pool.close())).toBeUndefined();
  });
});

describe.each(METHODS)('%s', (method) => {
  it('keeps to a width that is given', async () => {
    const result = await run(small, { method, width: 5 });
    expectLegal(result);
    expect(result.width).toBeLessThanOrEqual(5);
  });

  it('says why a width is too small, and shows where', async () => {
    const result = await run(tangle, { method, width: 2 });
    expect(result.failure).toMatch(/did not route with 2 tracks a channel: .*it is known to route with \d+/);
    expect(writeSvg(result)).toMatch(/too crowded for width 2[^]*Nets in a channel[^]*No room/);
  });

  it('says why a circuit does not fit, and still gives a chip', async () => {
    const result = await run(tangle, { method, architecture: { nx: 7, ny: 8, layers: 1 } });
    expect(result.failure).toMatch(/60 logic blocks but a 7 x 8 array has room for 56; 8 x 8 would hold it/);
    expect(findFault(tangle, result.placement, result.routing)).toBeUndefined();
  });

  it.each([
    ['a bare wire', circuitOf('.inputs a\n.outputs a')],
    ['a constant', circuitOf('.outputs y\n.names y\n1')],
    ['a block that reads itself', circuitOf(TOGGLE_BLIF)],
    ['a lone pad', readNet(textFile('c.net', '.input a\npinlist: a'))],
    ['one net on four pins', readNet(textFile('c.net', '.input a\npinlist: a\n.clb y\npinlist: a a a a y open'))],
    ['a clock that is an output', circuitOf('.inputs c d\n.outputs c q\n.latch d q re c 0')],
  ])('routes %s', async (_, circuit) => {
    expectLegal(await run(circuit, { method }));
  });

  it('refuses a width or an array past the limits', async () => {
    await expect(run(small, { method, width: 101 })).rejects.toThrow(/1 to 100 tracks/);
    await expect(run(small, { method, architecture: { nx: 900, ny: 900, layers: 1 } })).rejects.toThrow(/limits/);
  });

  it('draws every step and view, with names as text', async () => {
    const circuit = circuitOf(TOGGLE_BLIF.replaceAll(/\bq\b/g, '<script>').replaceAll(/\ba\b/g, '__proto__'));
    const result = await run(circuit, { method, architecture: { nx: 4, ny: 4, layers: 1 } });
    const steps = stepsOf(result);
    expect(steps.length).toBeGreaterThan(4);
    for (const step of steps) expect(step.draw().scene.layers.length).toBeGreaterThan(4);
    for (const view of VIEWS) {
      const svg = writeSvg(result, view, true);
      expect(svg).toContain('&lt;script&gt;');
      expect(svg).not.toMatch(/<script|NaN|undefined/);
    }
  });
});
