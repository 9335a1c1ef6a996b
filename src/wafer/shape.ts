import type { Conv, Kernel } from './network.ts';

/** A kernel's execution arguments: h and w for the whole kernel, a c and a k for each conv. */
export interface Execution {
  h: number;
  w: number;
  c: number[];
  k: number[];
}

/** An execution with its footprint of dx by dy tiles. Unrotated, k sets dx, and h, w and c set dy. */
export interface Shape extends Execution {
  rotated: boolean;
  dx: number;
  dy: number;
  time: number;
}

/** A kernel on the fabric, by its corner of least x and y. */
export interface Site {
  x: number;
  y: number;
  shape: Shape;
}

/** One site for each kernel of a network, in the network's order. */
export type Placement = Site[];

/** What every kernel must stay within. */
export interface Target {
  time: number;
  memory: number;
  /** No execution argument may exceed its formal. */
  capped?: boolean;
}

export const TILES_PER_K = 3;

/** Lets a target that equals a kernel's time pass, although a division by T * T rounded it. */
const ROUNDING = 1 + 1e-13;

/** The time of one pass over the image and the input channels; a conv makes ceil(K / k) passes. */
function passTime({ H, W, C, R, S, T }: Conv, h: number, w: number, c: number): number {
  return (Math.ceil(H / h) * Math.ceil(W / w) * Math.ceil(C / c) * R * S) / (T * T);
}

/** Memory per tile, times k. It is one division of whole numbers, so a conv exactly at the limit passes. */
function memoryTimesK({ H, W, C, K, R, S }: Conv, h: number, w: number, c: number, divisor: number): number {
  return (K * (C * R * S * h * w + (W + S - 1) * (H + R - 1) * c)) / (h * w * c * divisor);
}

export function memoryOf({ convs }: Kernel, { h, w, c, k }: Execution): number {
  return Math.max(...convs.map((conv, i) => memoryTimesK(conv, h, w, c[i], k[i])));
}

/** The least k that meets the target, or Infinity. Whole passes are counted, which the slides' formula omits. */
export function leastK(conv: Conv, h: number, w: number, c: number, target: Target): number {
  const passes = Math.floor((target.time * ROUNDING) / passTime(conv, h, w, c));
  if (passes === 0) return Infinity;
  const k = Math.max(Math.ceil(conv.K / passes), Math.ceil(memoryTimesK(conv, h, w, c, target.memory)));
  return target.capped && exceeds(conv, h, w, c, k) ? Infinity : k;
}

function exceeds({ H, W, C, K }: Conv, h: number, w: number, c: number, k: number): boolean {
  return h > H || w > W || c > C || k > K;
}

export function exceedsFormals({ convs }: Kernel, { h, w, c, k }: Execution): boolean {
  return convs.some((conv, i) => exceeds(conv, h, w, c[i], k[i]));
}

/** A conv's share of a c that is meant for its whole kernel. */
function ownC(conv: Conv, c: number, target: Target): number {
  return target.capped ? Math.min(c, conv.C) : c;
}

/** The least unrotated width with one c for all convs, or Infinity. */
export function leastWidth({ convs }: Kernel, h: number, w: number, c: number, target: Target): number {
  let sum = 0;
  for (let i = 0; i < convs.length; i++) sum += leastK(convs[i], h, w, ownC(convs[i], c, target), target);
  return TILES_PER_K * sum;
}

/** The greatest c that keeps the unrotated height within `height`; below 1 if there is none. */
export function greatestC(h: number, w: number, height: number): number {
  return Math.floor(height / (h * w)) - 1;
}

export function shapeOf({ convs }: Kernel, { h, w, c, k }: Execution, rotated = false): Shape {
  let [width, height, time] = [0, 0, 0];
  for (let i = 0; i < convs.length; i++) {
    width += TILES_PER_K * k[i];
    height = Math.max(height, h * w * (c[i] + 1));
    time = Math.max(time, passTime(convs[i], h, w, c[i]) * Math.ceil(convs[i].K / k[i]));
  }
  return { h, w, c, k, rotated, dx: rotated ? height : width, dy: rotated ? width : height, time };
}

export function rotate({ h, w, c, k, rotated, dx, dy, time }: Shape): Shape {
  return { h, w, c, k, rotated: !rotated, dx: dy, dy: dx, time };
}

/** The unrotated shape with the least k's for these arguments. Its dx is Infinity if they cannot meet the target. */
export function sized(kernel: Kernel, h: number, w: number, c: number | number[], target: Target): Shape {
  const cs = typeof c === 'number' ? kernel.convs.map((conv) => ownC(conv, c, target)) : c;
  return shapeOf(kernel, { h, w, c: cs, k: kernel.convs.map((conv, i) => leastK(conv, h, w, cs[i], target)) });
}

/** The narrower of a shape's two rotations that is at most `height` high. */
export function upright(shape: Shape, height: number): Shape | undefined {
  const [short, long] = shape.dx < shape.dy ? [shape.dx, shape.dy] : [shape.dy, shape.dx];
  if (short > height || long === Infinity) return undefined;
  return shape.dy === (long <= height ? long : short) ? shape : rotate(shape);
}

/** The adapters on an edge: one for each of h, w and c that differs between its ends. */
export function adaptersBetween(from: Execution, to: Execution): number {
  return Number(from.h !== to.h) + Number(from.w !== to.w) + Number(from.c[from.c.length - 1] !== to.c[0]);
}
