import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../common/errors.ts';
import { Random } from '../common/random.ts';
import { placeByAnnealing } from './baselines/anneal.ts';
import { placeBySlicing } from './baselines/slicing.ts';
import { TwinTrees } from './baselines/twin-trees.ts';
import { shorterOrder } from './best/arrange.ts';
import { placeBest } from './best/best.ts';
import { Budget } from './budget.ts';
import { sizeKernels } from './shape-curves.ts';
import { moveKernel, reshapeKernel } from './edit.ts';
import { EXAMPLES } from './examples.ts';
import { smallKernels, unhurriedSearch } from './fixtures.ts';
import { createKernel, type Network } from './network.ts';
import { cutSizes, topologicalOrder } from './order.ts';
import { placePoker } from './poker/poker.ts';
import { matchChannels, unifyPairs } from './poker/protocols.ts';
import { placeInRows } from './poker/rows.ts';
import { placeNetwork } from './run.ts';
import { centreOf, scoreOf, violationsOf } from './score.ts';
import type { Search } from './search.ts';
import { rotate, shapeOf, type Placement } from './shape.ts';
import { slide } from './slide.ts';

const endless = () => new Budget(Infinity);
const upTo = (max: number, min = 1) => fc.integer({ min, max });

function solve(place: (search: Search) => void, network: Network, seconds: number, seed?: number) {
  const search = unhurriedSearch(network, seconds, seed);
  place(search);
  return search;
}

/** Any acyclic graph, perhaps in several parts, of convs and blocks, on any fabric and with any weights. */
const networks = fc
  .record({
    count: upTo(12),
    seed: fc.nat(),
    links: fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 16 }),
    parameters: fc.record({
      width: upTo(120, 50),
      height: upTo(120, 50),
      wdeltat: fc.constantFrom(0, 1, 0.5),
      wlength: fc.constantFrom(0, 1, 40),
      wadapter: fc.constantFrom(0, 400),
      memlimit: fc.constantFrom(2000, 24576),
    }),
  })
  .map(({ count, seed, links, parameters }): Network => {
    const base = smallKernels(count, seed, parameters);
    const kernels = base.kernels.map((kernel, i) =>
      (seed + i) % 3 ? kernel : createKernel(kernel.name, i % 2 ? 'dblock' : 'cblock', [6, 10, 16]),
    );
    const pairs = links.map(([a, b]) => [a % count, b % count]).filter(([a, b]) => a !== b);
    return { ...base, kernels, edges: pairs.map(([a, b]) => [Math.max(a, b), Math.min(a, b)]) };
  });

describe.each([placeBest, placePoker, placeByAnnealing, placeBySlicing].map((place) => ({ place, name: place.name })))(
  '$name',
  ({ place }) => {
    it('gives a legal placement whose shapes follow from their arguments', () => {
      const property = fc.property(networks, (network) => {
        const { placement, score } = solve(place, network, 0.02).best!;
        expect(violationsOf(network, placement)).toEqual([]);
        const recomputed = placement.map((site, i) => ({
          ...site,
          shape: shapeOf(network.kernels[i], site.shape, site.shape.rotated),
        }));
        expect(recomputed).toEqual(placement);
        expect(scoreOf(network, recomputed)).toEqual(score);
      });
      fc.assert(property, { seed: 4, numRuns: 30 });
    });

    it('keeps each argument within its formal under the stricter rules', () => {
      const property = fc.property(networks, (free) => {
        const network = { ...free, parameters: { ...free.parameters, memlimit: 24576 }, capped: true };
        solve(place, network, 0.02).best!.placement.forEach(({ shape: { h, w, c, k } }, kernel) => {
          const { convs } = network.kernels[kernel];
          expect(convs.filter(({ H, W, C, K }, i) => h > H || w > W || c[i] > C || k[i] > K)).toEqual([]);
        });
      });
      fc.assert(property, { seed: 4, numRuns: 15 });
    });

    it('repeats itself for a seed', () => {
      const network = smallKernels(10, 5, { width: 80, height: 80 });
      expect(solve(place, network, 0.03, 7).best).toEqual(solve(place, network, 0.03, 7).best);
    });
  },
);

describe('CU.POKer', () => {
  const network = smallKernels(24, 3, { width: 120, height: 120 });
  const order = topologicalOrder(network);

  it('lays the data path back and forth on floors', () => {
    const rows = placeInRows(network, order, sizeKernels(network, 2500), endless())!;
    expect(rows.floors.flatMap((floor) => floor.kernels)).toEqual(order);
    const directions = rows.floors.map(({ kernels }) =>
      Math.sign(rows.placement[kernels.at(-1)!].x - rows.placement[kernels[0]].x),
    );
    expect(directions.slice(0, 2)).toEqual([1, -1]);
  });

  it('saves adapters in each protocol step, within the target and the rules', () => {
    const loose = sizeKernels(network, 6000);
    const rows = placeInRows(network, order, loose, endless())!;
    const unified = unifyPairs(network, rows, loose.target, endless());
    const matched = matchChannels(network, { ...rows, placement: unified }, loose.target, endless());
    const [raw, afterPairs, afterChannels] = [rows.placement, unified, matched].map((each) => scoreOf(network, each));
    expect(afterPairs.adapters).toBeLessThan(raw.adapters);
    expect(afterChannels.adapters).toBeLessThan(afterPairs.adapters);
    expect(afterChannels.maxTime).toBeLessThanOrEqual(6000);
    expect(violationsOf(network, matched)).toEqual([]);
  });

  it('tells its phases in order, and ends on its result', () => {
    const { phases, best } = solve(placePoker, network, 1);
    expect(phases.map(({ title }) => title).join()).toMatch(
      /^Binary search,Neighbour-range search,(Floor \d+,)+Unify \(h, w\),Match c,Refine wires$/,
    );
    expect(phases.at(-1)!.placement).toBe(best!.placement);
  });
});

describe('best', () => {
  it('beats CU.POKer, which beats its baselines', () => {
    const network = smallKernels(24, 3, { width: 120, height: 120 });
    const [best, poker, ...baselines] = [placeBest, placePoker, placeBySlicing, placeByAnnealing].map(
      (place) => solve(place, network, 0.5).bestTotal,
    );
    expect(best).toBeLessThan(poker);
    expect(poker).toBeLessThan(Math.min(...baselines));
  });

  it('lays the data path from left to right', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const { placement } = solve(placeBest, smallKernels(6, seed, { width: 80, height: 80 }), 0.02, seed).best!;
      expect(centreOf(placement[0])[0]).toBeLessThanOrEqual(centreOf(placement[5])[0]);
    }
  });

  it("folds a U-Net's arms together", () => {
    const unet = EXAMPLES.find(({ id }) => id === 'unet')!.build();
    const widest = (order: number[]) => Math.max(...cutSizes(unet, order));
    expect(widest(shorterOrder(unhurriedSearch(unet, 1), 2e6)!)).toBeLessThan(widest(topologicalOrder(unet)));
  });
});

it('twin trees pack without overlap after any rotations, each of which can be undone', () => {
  const random = new Random(1);
  const [widths, heights] = [0, 1].map(() => Array.from({ length: 11 }, () => 1 + random.int(9)));
  const trees = new TwinTrees(11, 4);
  const layouts = new Set<string>();
  const pack = () => structuredClone(trees.pack(widths, heights));
  for (let move = 0; move < 1500; move++) {
    const [before, which, room] = [pack(), random.int(2), random.int(11)];
    const back = trees.rotate(which, room);
    const { xs, ys, width, height } = pack();
    const tiles = widths.flatMap((w, i) =>
      Array.from({ length: w * heights[i] }, (_, t) => (ys[i] + Math.floor(t / w)) * width + xs[i] + (t % w)),
    );
    expect(new Set(tiles).size).toBe(tiles.length);
    expect(Math.max(...tiles)).toBeLessThan(width * height);
    layouts.add(`${xs} ${ys}`);
    if (back === undefined || move % 3) continue;
    trees.rotate(which, back);
    expect(pack()).toEqual(before);
  }
  expect(layouts.size).toBeGreaterThan(300);
});

describe('three 6 x 4 kernels in a chain', () => {
  const network = smallKernels(3, 1, { width: 100, height: 60 });
  const shape = shapeOf(network.kernels[0], { h: 1, w: 1, c: [3], k: [2] });
  const at = (...corners: number[][]): Placement => corners.map(([x, y]) => ({ x, y, shape }));

  it('slide from across the fabric into a stack', () => {
    const slid = slide(network, at([0, 0], [47, 28], [94, 56]), endless());
    expect(scoreOf(network, slid).wirelength).toBe(8);
    expect(violationsOf(network, slid)).toEqual([]);
  });

  it('are dragged onto whole tiles, within the fabric, and cling to a near edge', () => {
    const moved = (x: number, y: number) => moveKernel(network, at([0, 0], [40, 20], [80, 0]), 0, { x, y }, 2)[0];
    expect(moved(10.4, 99)).toMatchObject({ x: 10, y: 56 });
    expect(moved(32.2, 21)).toMatchObject({ x: 34, y: 21 });
  });

  it('keep their centre when reshaped', () => {
    expect(reshapeKernel(network, at([0, 0], [40, 20], [80, 0]), 1, rotate(shape))[1]).toMatchObject({ x: 41, y: 19 });
  });
});

describe('placeNetwork', () => {
  it('reports a falling score that ends at its result', async () => {
    const reported: number[] = [];
    const { score, history } = await placeNetwork(smallKernels(8, 2), { seconds: 0.2 }, undefined, ({ best }) =>
      reported.push(best?.score.total ?? Infinity),
    );
    expect(reported).toEqual(reported.toSorted((a, b) => b - a));
    expect([reported.at(-1), history.at(-1)!.total]).toEqual([score.total, score.total]);
  });

  it('says so if the kernels have room but cannot be packed', async () => {
    // Four kernels of 3 x 2 tiles fit on 5 x 5 only as a pinwheel, which no slicing gives.
    const jammed = smallKernels(4, 1, { width: 5, height: 5, memlimit: 1e6 });
    const failure = placeNetwork(jammed, { method: 'slicing', seconds: 0.05 });
    await expect(failure).rejects.toThrow(InputError);
    await expect(failure).rejects.toThrow('slicing found no way to pack these kernels into the 5 x 5 fabric');
  });
});
