import { expect, test } from 'vitest';
import { centreOf } from '../../common/geometry/bounds.ts';
import { Random } from '../../common/random.ts';
import { routeAllNets } from './congestion.ts';
import { decompose } from '../decompose.ts';
import { packedFloorplan, smallProcessor } from '../examples.ts';
import { measure } from '../graph/figures.ts';
import { channelBox, channelCount, componentsOf } from '../graph/graph.ts';
import { boxModule, type Floorplan } from '../floorplan.ts';
import { tangledFloorplan } from '../random-floorplan.ts';
import { Router } from './router.ts';
import { shrinkModules } from '../spacing.ts';
import { stepAt, stepCount } from '../picture/steps.ts';
import { analyseFloorplan } from '../analysis.ts';

test('two points are joined by adjacent channels just if they are connected', () => {
  const random = new Random(1);
  for (let i = 0; i < 300; i++) {
    const floorplan = tangledFloorplan(random);
    const graph = decompose(floorplan, { k: random.int(3) });
    if (channelCount(graph) === 0) continue;
    const ends = [0, 1].map(() => random.int(channelCount(graph)));
    const [a, b] = ends.map((channel) => centreOf(channelBox(graph, channel)));
    const route = new Router(floorplan, graph).route({ pins: [{ at: a }, { at: b }] });
    const parts = componentsOf(graph);
    expect(route.failure === undefined).toBe(parts[ends[0]] === parts[ends[1]]);
    if (route.failure) continue;
    const [legs] = route.branches;
    expect([legs[0].channel, legs.at(-1)!.channel]).toEqual(ends);
    expect(route.length).toBeGreaterThanOrEqual(Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]));
    const edges = new Set(Array.from(graph.pairs, (channel, at) => `${channel} ${graph.pairs[at ^ 1]}`));
    legs.forEach(({ channel, points }, at) => {
      const box = channelBox(graph, channel);
      expect(points.every((value, j) => value >= box[j % 2] && value <= box[(j % 2) + 2])).toBe(true);
      if (at === 0) return;
      expect(edges.has(`${legs[at - 1].channel} ${channel}`)).toBe(true);
      expect(points.slice(0, 2)).toEqual(legs[at - 1].points.slice(-2));
    });
  }
});

test('a route takes the shorter way round a module', () => {
  const floorplan: Floorplan = { boundary: [0, 0, 30, 30], modules: [boxModule('m', [10, 2, 20, 28])], nets: [] };
  const router = new Router(floorplan, decompose(floorplan, { k: 1 }));
  const heights = (y: number) =>
    router.route({ pins: [{ at: [5, y] }, { at: [25, y] }] }).branches[0].map((leg) => leg.points[1]);
  expect(Math.max(...heights(8))).toBe(8);
  expect(Math.min(...heights(22))).toBe(22);
});

test('a packed floorplan routes nothing until it is shrunk, and then everything', () => {
  const packed = packedFloorplan(30, 1);
  expect(routeAllNets(packed, decompose(packed))).toMatchObject({ routed: 0, unrouted: 90 });
  const floorplan = shrinkModules(packed, 4);
  const graph = decompose(floorplan, { k: 1 });
  const { routed, density, length } = routeAllNets(floorplan, graph);
  expect(routed).toBe(90);
  const carried = density.reduce((sum, value, channel) => {
    const [x0, y0, x1, y1] = channelBox(graph, channel);
    return sum + value * (x1 - x0) * (y1 - y0);
  }, 0);
  expect(carried).toBeCloseTo(length);
});

test('a module that no channel touches is named', () => {
  const modules = [boxModule('outer', [1, 1, 9, 9]), boxModule('inner', [4, 4, 6, 6])];
  const floorplan: Floorplan = { boundary: [0, 0, 10, 10], modules, nets: [] };
  const { failure } = new Router(floorplan, decompose(floorplan)).route({ pins: [{ module: 0 }, { module: 1 }] });
  expect(failure).toBe('no channel touches "inner"');
});

test('shrinking insets a polygon in either winding, and never swallows a module', () => {
  const shrunk = (points: number[], by: number) =>
    shrinkModules({ boundary: [0, 0, 10, 10], modules: [{ name: 'm', points }], nets: [] }, by);
  const ell = [0, 0, 5, 0, 10, 0, 10, 4, 4, 4, 4, 10, 0, 10, 0, 0];
  expect(shrunk(ell, 1).modules[0].points).toEqual([1, 1, 9, 1, 9, 3, 3, 3, 3, 9, 1, 9]);
  expect(measure(decompose(shrunk(ell.toReversed(), 1))).freeArea).toBe(100 - 28);
  expect(shrunk([0, 0, 10, 0, 10, 2, 0, 2], 3).modules[0].points).toEqual([3, 0.9, 7, 0.9, 7, 1.1, 3, 1.1]);
});

test('the steps account for every channel', () => {
  const floorplan = smallProcessor();
  const analysis = analyseFloorplan(
    { floorplan, shrink: 0, k: 1, first: 'vertical', methods: ['cohoon', 'best'] },
    () => {},
  );
  const steps = Array.from({ length: stepCount(analysis) }, (_, i) => stepAt(analysis, i, floorplan.boundary));
  const ended = steps.reduce((sum, { caption }) => sum + Number(/end (\d+) channel/.exec(caption)?.[1] ?? 0), 0);
  expect(ended).toBe(analysis.decompositions[0].figures.channels);
  expect(new Set(steps.map((step) => step.title)).size).toBe(5);
});
