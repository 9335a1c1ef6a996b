import { expect, it } from 'vitest';
import { Random } from '../../../common/random.ts';
import { CELL_SHADES, CELLS, Coverage, WIRE_SHADES, WIRES } from './coverage.ts';

it('gives each pixel the area that the rectangles cover of it', () => {
  const [width, height] = [13, 9];
  const random = new Random(1);
  const span = (side) => [0, 1].map(() => random.next() * (side + 4) - 2).sort((a, b) => a - b);
  const rectangles = Array.from({ length: 40 }, (_, i) => ({ layer: i % 2, x: span(width), y: span(height) }));
  const coverage = new Coverage();
  coverage.reset(width, height);
  for (const { layer, x, y } of rectangles) coverage.add(layer, x[0], y[0], x[1], y[1], 0.1);
  const output = new Uint32Array(width * height);
  coverage.develop(
    output,
    Uint32Array.from({ length: WIRE_SHADES * CELL_SHADES }, (_, shade) => shade),
  );

  const overlap = ([from, to], at) => Math.max(0, Math.min(to, at + 1) - Math.max(from, at));
  output.forEach((shade, at) => {
    const exact = (wanted, shades) => {
      const own = rectangles.filter(({ layer }) => layer === wanted);
      const area = own.reduce((sum, { x, y }) => sum + overlap(x, at % width) * overlap(y, Math.floor(at / width)), 0);
      return Math.min(shades - 0.5, 0.1 * area * shades);
    };
    expect(Math.abs((shade % WIRE_SHADES) + 0.5 - exact(WIRES, WIRE_SHADES))).toBeLessThan(0.51);
    expect(Math.abs(Math.floor(shade / WIRE_SHADES) + 0.5 - exact(CELLS, CELL_SHADES))).toBeLessThan(0.51);
  });
});
