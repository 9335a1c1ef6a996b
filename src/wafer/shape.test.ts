import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkFits, shapeCurveOf } from './shape-curves.ts';
import { EXAMPLES } from './examples.ts';
import { createKernel, DEFAULT_PARAMETERS, type Kernel } from './network.ts';
import { adaptersBetween, leastK, memoryOf, shapeOf, sized } from './shape.ts';

const upTo = (max: number) => fc.integer({ min: 1, max });
const convs = fc
  .tuple(upTo(20), upTo(20), upTo(12), upTo(12), upTo(3), upTo(3), upTo(3))
  .map((formals) => createKernel('a', 'conv', [...formals, 1]));
const blocks = fc
  .tuple(fc.constantFrom('dblock', 'cblock'), upTo(6), upTo(4))
  .map(([kind, size, f]) => createKernel('a', kind, [2 * size, 2 * size, 4 * f]));

describe('a kernel', () => {
  it('takes the sum of its widths and the greatest height, time and memory', () => {
    const block = createKernel('a', 'cblock', [8, 8, 16]);
    const execution = { h: 2, w: 3, c: [2, 4, 1, 8], k: [1, 2, 3, 4] };
    // The first conv is the slowest: 4 x 3 x 4 x 4. The third has 4 x 16 / 3 weights and 2 x 4 / 3 x 16 / 3 pixels.
    expect(shapeOf(block, execution)).toMatchObject({ dx: 30, dy: 54, time: 192 });
    expect(shapeOf(block, execution, true)).toMatchObject({ dx: 54, dy: 30 });
    expect(memoryOf(block, execution)).toBeCloseTo(16 + (64 / 6) * 4);
  });

  it('needs an adapter for each of h, w and the c at the joint', () => {
    const from = { h: 2, w: 3, c: [9, 9, 4], k: [1, 1, 1] };
    expect(adaptersBetween(from, { h: 2, w: 3, c: [4, 9, 9], k: [5, 5, 5] })).toBe(0);
    expect(adaptersBetween(from, { h: 3, w: 2, c: [9], k: [1] })).toBe(3);
  });

  it("meets the target where the slides' k would miss it", () => {
    // The slides give ceil(10 x 10 / 25) = 4, whose three passes take 30.
    const kernel = createKernel('a', 'conv', [10, 1, 1, 10, 1, 1, 1, 1]);
    expect(sized(kernel, 1, 1, 1, { time: 25, memory: 1e6 })).toMatchObject({ k: [5], time: 20 });
  });

  it('gets the least k that meets both time and memory', () => {
    const property = fc.property(
      convs,
      upTo(5),
      upTo(5),
      upTo(5),
      upTo(3000),
      upTo(300),
      (kernel, h, w, c, time, memory) => {
        const meets = (k: number) => {
          const execution = { h, w, c: [c], k: [k] };
          return shapeOf(kernel, execution).time <= time && memoryOf(kernel, execution) <= memory;
        };
        const k = leastK(kernel.convs[0], h, w, c, { time, memory });
        if (k === Infinity) expect(meets(1e6)).toBe(false);
        else expect([meets(k), k > 1 && meets(k - 1)]).toEqual([true, false]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

function narrowestByTrial(kernel: Kernel, time: number, memory: number, side: number): number[] {
  const widths = new Array<number>(side + 1).fill(Infinity);
  for (let h = 1; h <= side; h++) {
    for (let w = 1; h * w <= side; w++) {
      for (let c = 1; h * w * (c + 1) <= side; c++) {
        const { dx, dy } = sized(kernel, h, w, c, { time, memory });
        for (let at = 1; at <= side && dx <= side; at++) {
          widths[at] = Math.min(widths[at], dy <= at ? dx : Infinity, dx <= at ? dy : Infinity);
        }
      }
    }
  }
  return widths;
}

describe('optimal shapes', () => {
  it('are the narrowest at every height, in either rotation', () => {
    const property = fc.property(fc.oneof(convs, blocks), upTo(2000), upTo(400), (kernel, time, memlimit) => {
      const { within, shapes } = shapeCurveOf(kernel, time, { ...DEFAULT_PARAMETERS, width: 60, height: 45, memlimit });
      expect(within.map((shape) => shape?.dx ?? Infinity)).toEqual(narrowestByTrial(kernel, time, memlimit, 60));
      expect(shapes.every((shape) => shape.time <= time && memoryOf(kernel, shape) <= memlimit)).toBe(true);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it('name the kernel and the limit if none fits', () => {
    const resnet = EXAMPLES[0].build();
    const on = (side: number) => () =>
      checkFits({ ...resnet, parameters: { ...resnet.parameters, width: side, height: side } });
    expect(on(60)).toThrow(
      'kernel "conv5_1" has no shape that fits the 60 x 60 fabric within the memory limit of 24576',
    );
    expect(on(100)).toThrow(
      /limit of 24576 the kernels need \d+ tiles, and the 100 x 100 fabric has 10000; the largest is "conv5_1"/,
    );
    expect(on(633)).not.toThrow();
  });
});
