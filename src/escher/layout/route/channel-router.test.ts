import { expect, it } from 'vitest';
import { Random } from '../../../common/random.ts';
import { routeChannel } from './channel-router.ts';

const net = (top, bottom) => ({ columns: [[top], [bottom]], exits: [false, false], rank: 0 });

/** The unit steps of a net's wires: `h` along a track and `v` across, with the top bank as row -1. */
function stepsOf({ columns: [[top], [bottom]] }, { tracks: [upper, lower], dogleg }, height) {
  const steps = [];
  const walk = (layer, a, b, at) => {
    for (let i = Math.min(a, b); i <= Math.max(a, b); i++) steps.push(`${layer} ${at} ${i}`);
  };
  if (upper < 0) walk('v', -1, height, top);
  else {
    walk('v', -1, upper, top);
    walk('h', top, dogleg ?? bottom, upper);
    if (dogleg !== undefined) {
      walk('v', upper, lower, dogleg);
      walk('h', dogleg, bottom, lower);
    }
    walk('v', lower, height, bottom);
  }
  return [...new Set(steps)];
}

it('needs no track for wires that go straight across', () => {
  expect(routeChannel([net(0, 0), net(1, 1)], [0, 1]).tracks).toBe(0);
});

it('asks for a spare column where two wires swap, and then uses it', () => {
  const swap = [net(0, 1), net(1, 0)];
  expect(routeChannel(swap, [0, 1]).missing).toBe(1);
  expect(routeChannel(swap, [0, 2])).toMatchObject({ missing: 0, tracks: 3 });
});

it('routes any permutation with no two nets on one line, near its density', () => {
  const random = new Random(1);
  let [tracks, densities] = [0, 0];
  for (let trial = 0; trial < 200; trial++) {
    const size = 2 + random.int(30);
    const columns = () => random.shuffle([...Array(2 * size).keys()]).slice(0, size);
    const bottoms = columns();
    const specs = columns().map((top, i) => net(top, bottoms[i]));
    const route = routeChannel(specs, [0, 2 * size - 1]);
    expect(route.missing).toBe(0);
    const steps = specs.flatMap((spec, i) => stepsOf(spec, route.nets[i], route.tracks));
    expect(new Set(steps).size).toBe(steps.length);

    const spans = specs.map(({ columns }) => columns.flat().sort((a, b) => a - b)).filter(([a, b]) => a < b);
    densities += Math.max(0, ...spans.map(([at]) => spans.filter(([a, b]) => a <= at && at <= b).length));
    tracks += route.tracks;
  }
  expect(tracks).toBeLessThan(1.2 * densities);
});
