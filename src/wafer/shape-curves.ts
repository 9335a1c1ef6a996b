import { InputError, quote } from '../common/errors.ts';
import type { Budget } from './budget.ts';
import { formalsKey, type Kernel, type Network, type Parameters } from './network.ts';
import { leastWidth, rotate, sized, TILES_PER_K, type Shape, type Target } from './shape.ts';

/** A kernel's optimal shapes under a target: no other shape, in either rotation, is both narrower and lower. */
export interface ShapeCurve {
  /** By rising dy and falling dx. */
  shapes: Shape[];
  /** For each height, the narrowest shape that is no higher. */
  within: (Shape | undefined)[];
  /** The least area of a shape that fits the fabric, or Infinity. */
  leastArea: number;
}

/** The curves of all kernels under one target. */
export interface Sizing {
  target: Target;
  curves: ShapeCurve[];
  leastArea: number;
}

export function isSquare({ convs }: Kernel): boolean {
  return convs.every(({ H, W, R, S }) => H === W && R === S);
}

/** A shape rules out wider ones up to this much higher at once; the final pruning removes the rest. */
const LOOK_AHEAD = 16;

/** No width times c is less than this, since it ignores memory and the rounding of C / c and K / k. */
export function widthTimesC({ convs }: Kernel, h: number, w: number, time: number): number {
  let work = 0;
  for (const { H, W, C, K, R, S, T } of convs) work += (Math.ceil(H / h) * Math.ceil(W / w) * C * K * R * S) / (T * T);
  return (TILES_PER_K * work) / time;
}

/** Tries every h, w and c, and keeps the narrowest for each height h * w * (c + 1) that improves on lower ones. */
function unrotatedShapes(kernel: Kernel, target: Target, side: number, budget?: Budget): Shape[] {
  // The least width found at each height or a little below it.
  const tooWide = TILES_PER_K * (Math.floor(side / TILES_PER_K) + 1);
  const widths = new Int32Array(side + 1).fill(tooWide);
  const [hs, ws] = [new Int32Array(side + 1), new Int32Array(side + 1)];
  const square = isSquare(kernel);
  let [limit, steps] = [side, 0];
  for (let h = 1; 2 * h <= limit; h++) {
    for (let w = square ? h : 1; 2 * h * w <= limit; w++) {
      const bound = widthTimesC(kernel, h, w, target.time);
      steps += kernel.convs.length + Math.floor(limit / (4 * h * w));
      for (let c = 1, height = 2 * h * w; height <= limit; c++, height += h * w) {
        // A narrower shape is narrower by a whole k. The hundredth is for rounding.
        if (bound > c * (widths[height] - TILES_PER_K + 0.01)) continue;
        steps += 2 * kernel.convs.length;
        const width = leastWidth(kernel, h, w, c, target);
        if (width >= widths[height]) continue;
        const reach = Math.min(limit, height + LOOK_AHEAD);
        for (let above = height; above <= reach && widths[above] > width; above++) widths[above] = width;
        hs[height] = h;
        ws[height] = w;
        // With every k at 1, nothing higher can be narrower.
        if (width === TILES_PER_K * kernel.convs.length) limit = height;
      }
    }
  }
  budget?.spend(steps + 4 * side);
  const shapes: Shape[] = [];
  for (let height = 2, narrowest = side + 1; height <= limit; height++) {
    if (widths[height] >= narrowest) continue;
    narrowest = widths[height];
    shapes.push(sized(kernel, hs[height], ws[height], height / (hs[height] * ws[height]) - 1, target));
  }
  return shapes;
}

/** The boxes that no other beats in both dx and dy, by rising dy. */
export function paretoFront<Box extends { dx: number; dy: number }>(boxes: Box[]): Box[] {
  const front: Box[] = [];
  for (const box of boxes.toSorted((a, b) => a.dy - b.dy || a.dx - b.dx)) {
    if (front.length === 0 || box.dx < front[front.length - 1].dx) front.push(box);
  }
  return front;
}

export function shapeCurveOf(
  kernel: Kernel,
  time: number,
  parameters: Parameters,
  budget?: Budget,
  capped?: boolean,
): ShapeCurve {
  const { width, height, memlimit } = parameters;
  const side = Math.max(width, height);
  const unrotated = unrotatedShapes(kernel, { time, memory: memlimit, capped }, side, budget);
  const shapes = paretoFront([...unrotated, ...unrotated.map(rotate)]);
  const within = new Array<Shape | undefined>(side + 1).fill(undefined);
  for (let at = 1, next = 0; at <= side; at++) within[at] = shapes[next]?.dy === at ? shapes[next++] : within[at - 1];
  budget?.spend(40 * shapes.length);
  const areas = shapes.filter(({ dx, dy }) => dx <= width && dy <= height).map(({ dx, dy }) => dx * dy);
  return { shapes, within, leastArea: Math.min(...areas) };
}

/** `make` for each kernel, called once for all kernels with the same formals. */
export function perKernel<T>(kernels: Kernel[], make: (kernel: Kernel) => T): T[] {
  const made = new Map<string, T>();
  return kernels.map((kernel) => {
    const key = formalsKey(kernel);
    if (!made.has(key)) made.set(key, make(kernel));
    return made.get(key)!;
  });
}

export function sizeKernels({ kernels, parameters, capped }: Network, time: number, budget?: Budget): Sizing {
  const curves = perKernel(kernels, (kernel) => shapeCurveOf(kernel, time, parameters, budget, capped));
  const leastArea = curves.reduce((sum, curve) => sum + curve.leastArea, 0);
  return { target: { time, memory: parameters.memlimit, capped }, curves, leastArea };
}

/** For each position in `order`, the least area of the kernels from there on. */
export function areasFrom({ curves }: Sizing, order: readonly number[]): Float64Array {
  const areas = new Float64Array(order.length + 1);
  for (let i = order.length - 1; i >= 0; i--) areas[i] = areas[i + 1] + curves[order[i]].leastArea;
  return areas;
}

/** The time of each conv on the fewest tiles. */
export function convWorks({ convs }: Kernel): number[] {
  return convs.map(({ H, W, C, K, R, S, T }) => (H * W * C * K * R * S) / (T * T));
}

export function workOf(kernel: Kernel): number {
  return convWorks(kernel).reduce((sum, work) => sum + work);
}

/** No placement is faster than `least`, and no kernel needs longer than `most`. */
export function timeRange({ kernels, parameters: { width, height } }: Network): { least: number; most: number } {
  const work = kernels.reduce((sum, kernel) => sum + workOf(kernel), 0);
  const filters = kernels.flatMap(({ convs }) => convs.map(({ R, S, T }) => (R * S) / (T * T)));
  const least = Math.max((TILES_PER_K * work) / (width * height), ...filters);
  return { least, most: Math.max(least, ...kernels.flatMap(convWorks)) };
}

/** Refuses a network that no target time lets fit, naming the kernel and the limit. */
export function checkFits(network: Network): void {
  const { width, height, memlimit } = network.parameters;
  const { curves, leastArea } = sizeKernels(network, timeRange(network).most);
  if (leastArea <= width * height) return;
  const largest = curves.reduce((best, curve, i) => (curve.leastArea > curves[best].leastArea ? i : best), 0);
  const [name, area] = [quote(network.kernels[largest].name), curves[largest].leastArea];
  const fabric = `the ${width} x ${height} fabric`;
  throw new InputError(
    area === Infinity
      ? `kernel ${name} has no shape that fits ${fabric} within the memory limit of ${memlimit}`
      : `within the memory limit of ${memlimit} the kernels need ${leastArea} tiles, and ${fabric} has ` +
          `${width * height}; the largest is ${name}, with ${area}`,
  );
}
