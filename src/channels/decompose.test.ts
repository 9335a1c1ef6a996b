import { describe, expect, test } from 'vitest';
import { Random } from '../common/random.ts';
import { countChannels, saturatingK } from './sweep/channel-counts.ts';
import { sweepChannels } from './sweep/channel-sweep.ts';
import { decompose, METHODS } from './decompose.ts';
import { scatteredRectangles } from './examples.ts';
import { measure } from './graph/figures.ts';
import { channelBox, channelCount, type ChannelGraph } from './graph/graph.ts';
import { boxModule, type Floorplan } from './floorplan.ts';
import { tangledFloorplan } from './random-floorplan.ts';
import { NONE, RankTree } from './structures/rank-tree.ts';
import { DIRECTIONS, routingRegion } from './sweep/region.ts';
import { verifyTiling } from './sweep/verify.ts';

const KS = [0, 1, 2, Infinity];

function floorplanOf(boxes: string): Floorplan {
  const modules = boxes.split(';').map((box, i) => boxModule(`m${i}`, JSON.parse(`[${box}]`)));
  return { boundary: [0, 0, 10, 10], modules, nets: [] };
}

function tangles(seed: number, count: number): Floorplan[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => tangledFloorplan(random));
}

const boxesOf = (graph: ChannelGraph) => Array.from({ length: channelCount(graph) }, (_, i) => channelBox(graph, i));
const within = (inner: readonly number[], outer: readonly number[]) =>
  inner.every((value, i) => (i < 2 ? value >= outer[i] : value <= outer[i]));

/** For each unit cell, the modules over it, by casting a ray. */
function modulesOver({ boundary: [, , width, height], modules }: Floorplan): number[][] {
  return Array.from({ length: width * height }, (_, cell) => {
    const [x, y] = [(cell % width) + 0.5, Math.floor(cell / width) + 0.5];
    return [...modules.keys()].filter((m) => {
      const p = modules[m].points;
      return p.filter((px, i) => i % 2 === 0 && px > x && p[i + 1] > y !== p[(i + 3) % p.length] > y).length % 2;
    });
  });
}

function expectExact(floorplan: Floorplan, graph: ChannelGraph) {
  const boxes = boxesOf(graph);
  const free = modulesOver(floorplan).map((over) => Number(over.length === 0));
  const cover = free.map(() => 0);
  const touching: number[] = [];
  boxes.forEach((a, i) => {
    for (let y = a[1]; y < a[3]; y++) for (let x = a[0]; x < a[2]; x++) cover[y * floorplan.boundary[2] + x]++;
    boxes.forEach((b, j) => {
      const [w, h] = [0, 1].map((axis) => Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]));
      if (i < j && ((w === 0 && h > 0) || (h === 0 && w > 0))) touching.push(i, j);
    });
  });
  expect(cover.join()).toBe(free.join());
  expect(graph.pairs.join()).toBe(touching.join());
  expect(boxes.join()).toBe(boxes.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]).join());
}

test('one module gives four strips', () => {
  const graph = decompose(floorplanOf('3,3,6,6'));
  expect(boxesOf(graph).map(String)).toEqual(['0,0,10,3', '0,3,3,6', '0,6,10,10', '6,3,10,6']);
  expect([...graph.pairs]).toEqual([0, 1, 0, 3, 1, 2, 2, 3]);
});

test.each([
  ['corners that face each other at one y', '2,4,4,6;6,4,8,6', '5/6 13/14 13/14 13/14'],
  ['corners that face each other at one x', '4,2,6,4;4,6,6,8', '7/8 13/14 13/14 13/14'],
  ['modules that abut', '2,4,5,6;5,4,8,6', '4/4 8/8 8/8 8/8'],
  ['modules that touch at a corner', '2,2,5,5;5,5,8,8', '6/6 12/14 14/16 14/16'],
  ['a module on the perimeter', '0,3,4,6', '3/2 5/4 5/4 5/4'],
  ['a wall', '4,0,6,10', '2/0 2/0 2/0 2/0'],
  ['no free space', '0,0,10,10', '0/0 0/0 0/0 0/0'],
  ['a module with no area', '3,3,3,8', '1/0 1/0 1/0 1/0'],
  ['a staircase', '1,1,3,2;5,4,7,5;8,7,9,8', '10/12 22/32 30/48 46/72'],
])('%s', (_, boxes, counts) => {
  const figures = KS.map((k) => measure(decompose(floorplanOf(boxes), { k })));
  expect(figures.map(({ channels, edges }) => `${channels}/${edges}`).join(' ')).toBe(counts);
});

test('n rectangles in general position give 3n + 1 and 7n + 1 channels', () => {
  expect([0, 1].map((k) => channelCount(decompose(scatteredRectangles(200, 1), { k })))).toEqual([601, 1401]);
});

describe('on tangled layouts', () => {
  test.each(METHODS)('%s tiles the free space exactly and finds every adjacency', (method) => {
    for (const floorplan of tangles(1, 120)) {
      for (const k of KS)
        for (const first of DIRECTIONS) expectExact(floorplan, decompose(floorplan, { k, first, method }));
    }
  });

  test('k + 1 refines k until the saturating k', () => {
    for (const floorplan of tangles(2, 150)) {
      const most = saturatingK(routingRegion(floorplan, 'horizontal').counts);
      for (let k = 0; k <= most; k++) {
        const [coarse, fine] = [k, k + 1].map((each) => boxesOf(decompose(floorplan, { k: each })));
        expect(fine.every((box) => coarse.some((outer) => within(box, outer)))).toBe(true);
        expect(fine.length > coarse.length).toBe(k < most);
      }
    }
  });

  test('a mirrored layout gives mirrored channels, and vertical first is the transpose', () => {
    const sorted = (boxes: (readonly number[])[]) => boxes.map(String).sort();
    for (const floorplan of tangles(3, 150)) {
      const [, , w, h] = floorplan.boundary;
      const mapped = (move: (p: readonly number[], i: number) => number) =>
        floorplan.modules.map(({ name, points }) => ({ name, points: points.map((_, i) => move(points, i)) }));
      const mirror = { ...floorplan, modules: mapped((p, i) => (i % 2 ? h : w) - p[i]) };
      const transpose: Floorplan = { boundary: [0, 0, h, w], modules: mapped((p, i) => p[i ^ 1]), nets: [] };
      const boxes = boxesOf(decompose(floorplan, { k: 2 }));
      expect(sorted(boxesOf(decompose(mirror, { k: 2 })))).toEqual(
        sorted(boxes.map(([x0, y0, x1, y1]) => [w - x1, h - y1, w - x0, h - y0])),
      );
      expect(sorted(boxesOf(decompose(transpose, { k: 2, first: 'vertical' })))).toEqual(
        sorted(boxes.map(([x0, y0, x1, y1]) => [y0, x0, y1, x1])),
      );
    }
  });

  test('exactly the modules that share area are reported', () => {
    for (const floorplan of tangles(4, 300)) {
      const sharing = new Set(modulesOver(floorplan).flatMap((over) => (over.length > 1 ? over : [])));
      expect(routingRegion(floorplan, 'horizontal').overlapping).toEqual([...sharing].sort((a, b) => a - b));
    }
  });

  test('merging never worsens the mean or the worst ratio, and pairs keep whole channels', () => {
    for (const floorplan of tangles(5, 150)) {
      const [swept, ...merged] = METHODS.map((method) => decompose(floorplan, { k: Infinity, method }));
      const before = measure(swept).aspect;
      for (const { aspect } of merged.map(measure)) {
        expect(aspect.mean).toBeLessThanOrEqual(before.mean + 1e-9);
        expect(aspect.worst).toBeLessThanOrEqual(before.worst);
      }
      const unions = boxesOf(merged[0]);
      expect(boxesOf(swept).every((box) => unions.some((outer) => within(box, outer)))).toBe(true);
    }
  });
});

test('merging makes scattered modules much squarer', () => {
  const mean = (k: number, method: (typeof METHODS)[number]) =>
    measure(decompose(scatteredRectangles(100, 1), { k, method })).aspect.mean;
  expect(mean(Infinity, 'merge')).toBeLessThan(mean(Infinity, 'cohoon') / 2);
  expect(mean(1, 'best')).toBeLessThan(mean(1, 'merge') / 2);
});

test('too many channels are refused with their count', () => {
  const modules = Array.from({ length: 1000 }, (_, i) => boxModule('', [3 * i + 1, 3 * i + 1, 3 * i + 2, 3 * i + 2]));
  const floorplan: Floorplan = { boundary: [0, 0, 3000, 3000], modules, nets: [] };
  expect(countChannels(routingRegion(floorplan, 'horizontal').counts, Infinity)).toBe(2001 ** 2 - 1000);
  expect(() => decompose(floorplan, { k: Infinity })).toThrow(
    /4,003,001 channels; the limit is 3,000,000.*k up to \d+/,
  );
  for (const k of [-1, 0.5, NaN]) expect(() => decompose(floorplan, { k })).toThrow('whole number');
});

test('a lattice of bars with too long an outline is refused', () => {
  const bars = Array.from({ length: 800 }, (_, i) => [
    boxModule('', [2 * i, 0, 2 * i + 1, 1600]),
    boxModule('', [0, 2 * i, 1600, 2 * i + 1]),
  ]);
  expect(() => decompose({ boundary: [0, 0, 1600, 1600], modules: bars.flat(), nets: [] })).toThrow('outline');
});

test('the verifier catches a wrong channel and a lost edge', () => {
  const region = routingRegion(floorplanOf('3,3,6,6'), 'horizontal');
  const { boxes, pairs } = sweepChannels(region, 1);
  expect(() => verifyTiling(region, { boxes: boxes.with(2, boxes[2] + 1), pairs })).toThrow('tile');
  expect(() => verifyTiling(region, { boxes, pairs: pairs.slice(2) })).toThrow('graph');
});

test('the rank tree agrees with a plain set', () => {
  const [random, tree, set] = [new Random(1), new RankTree(40_000), new Set<number>()];
  for (let i = 0; i < 3000; i++) {
    const key = set.size > 0 && random.next() < 0.45 ? random.pick([...set]) : random.int(40_000);
    if (set.delete(key)) tree.delete(key);
    else if (tree.insert(key)) set.add(key);
    const probe = random.int(40_000);
    const below = Math.max(NONE, ...[...set].filter((each) => each < probe));
    const next = Math.min(...[...set].filter((each) => each >= probe));
    expect([tree.below(probe), tree.successor(below)]).toEqual([below, next === Infinity ? NONE : next]);
  }
});
