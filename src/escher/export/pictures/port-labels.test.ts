import { expect, it } from 'vitest';
import { CHARACTER_WIDTH } from '../../../common/scene.ts';
import { laneNumbers, portNames } from './port-labels.ts';

function northSide(ports) {
  let firstLane = 0;
  const lanePorts = Object.entries(ports).map(([name, { length: lanes }]) => {
    return { name, side: 'north', indexed: lanes > 1, lanes, firstLane: (firstLane += lanes) - lanes };
  });
  return { node: { ports: lanePorts }, laneOffsets: Int32Array.from(Object.values(ports).flat()) };
}

it('thins the numbers of crowded lanes until none touch, keeping the round ones', () => {
  const top = northSide({ x: Array.from({ length: 200 }, (_, i) => i + 1) });
  const labels = laneNumbers(top, 'north', 1.5).sort((a, b) => a.at - b.at);
  expect(labels.map(({ text }) => text)).toEqual(expect.arrayContaining(['0', '64', '128', '192']));
  const half = ({ text }) => (1.5 * text.length * CHARACTER_WIDTH) / 2;
  for (let i = 1; i < labels.length; i++)
    expect(labels[i].at - half(labels[i])).toBeGreaterThan(labels[i - 1].at + half(labels[i - 1]));
});

it('gives one label to ports that interleave, or whose names would touch', () => {
  const top = northSide({ a: [1, 3, 5], b: [2, 4, 6], clock: [30], reset: [31], enable: [60] });
  expect(portNames(top, 'north', 1).map(({ text }) => text)).toEqual(['a, b', 'clock, reset', 'enable']);
});
