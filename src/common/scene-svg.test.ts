import { expect, test } from 'vitest';
import { RAMPS, scaleColour, textColourOn } from './colour.ts';
import { sceneToSvg } from './scene-svg.ts';
import { rectShape, type Scene } from './scene.ts';

const scene = (rest: Partial<Scene>): Scene => ({ title: 'test', bounds: [0, 0, 10, 10], layers: [], ...rest });

test('y runs either way', () => {
  const layers = [{ shapes: [rectShape([0, 0, 5, 2])] }];
  expect(sceneToSvg(scene({ layers }), 100)).toContain('<rect x="24" y="24" width="50" height="20"/>');
  expect(sceneToSvg(scene({ layers, yUp: true }), 100)).toContain('<rect x="24" y="104" width="50" height="20"/>');
});

test('names stay text', () => {
  const name = '<script>"&';
  const shapes = [
    rectShape([0, 0, 9, 9], { label: name, tip: name }),
    { kind: 'text', x: 0, y: 0, size: 1, text: name } as const,
  ];
  const legends = [{ title: name, keys: [{ label: name, colour: 'ink' as const }] }];
  const svg = sceneToSvg(scene({ title: name, layers: [{ shapes }], legends }));
  expect(svg).not.toContain('<script');
  expect(svg.split('&lt;script&gt;&quot;&amp;')).toHaveLength(7);
});

test('a scale clamps to its ends, and labels contrast with them', () => {
  const scale = { ramp: 'heat', min: 40, max: 80 } as const;
  expect([0, 60, 99].map((value) => scaleColour(scale, value))).toEqual([0, 4, 8].map((i) => RAMPS.heat[i]));
  expect([0, 99].map((value) => textColourOn(scaleColour(scale, value)))).toEqual(['#ffffff', '#11151c']);
});
