import { quote } from '../common/errors.ts';
import type { Network } from './network.ts';
import { adaptersBetween, exceedsFormals, memoryOf, type Placement, type Site } from './shape.ts';

export interface Score {
  /** The weighted sum of the three parts; lower is better. */
  total: number;
  maxTime: number;
  wirelength: number;
  adapters: number;
}

export interface Violation {
  kernels: number[];
  message: string;
}

export function centreOf({ x, y, shape }: Site): [x: number, y: number] {
  return [x + shape.dx / 2, y + shape.dy / 2];
}

export function distanceBetween(a: Site, b: Site): number {
  return Math.abs(a.x - b.x + (a.shape.dx - b.shape.dx) / 2) + Math.abs(a.y - b.y + (a.shape.dy - b.shape.dy) / 2);
}

export function scoreOf({ parameters, edges }: Network, placement: Placement): Score {
  let maxTime = 0;
  let wirelength = 0;
  let adapters = 0;
  for (let i = 0; i < placement.length; i++) maxTime = Math.max(maxTime, placement[i].shape.time);
  for (let i = 0; i < edges.length; i++) {
    const from = placement[edges[i][0]];
    const to = placement[edges[i][1]];
    wirelength += distanceBetween(from, to);
    adapters += adaptersBetween(from.shape, to.shape);
  }
  const total = parameters.wdeltat * maxTime + parameters.wlength * wirelength + parameters.wadapter * adapters;
  return { total, maxTime, wirelength, adapters };
}

function overlap(a: Site, b: Site): boolean {
  return a.x < b.x + b.shape.dx && b.x < a.x + a.shape.dx && a.y < b.y + b.shape.dy && b.y < a.y + a.shape.dy;
}

/** The rules that a placement breaks; a kernel that overlaps several earlier ones is reported with the first. */
export function violationsOf({ kernels, parameters, capped }: Network, placement: Placement): Violation[] {
  const { width, height, memlimit } = parameters;
  const violations: Violation[] = [];
  placement.forEach((site, i) => {
    const { x, y, shape } = site;
    const breaks = (rule: string, ...others: number[]): void => {
      violations.push({ kernels: [i, ...others], message: `${quote(kernels[i].name)} ${rule}` });
    };
    if (!Number.isInteger(x) || !Number.isInteger(y)) breaks('is not on whole tiles');
    if (x < 0 || y < 0 || x + shape.dx > width || y + shape.dy > height)
      breaks(`leaves the ${width} x ${height} fabric`);
    const memory = memoryOf(kernels[i], shape);
    if (memory > memlimit) breaks(`needs ${Math.ceil(memory)} of memory; the limit is ${memlimit}`);
    if (capped && exceedsFormals(kernels[i], shape)) breaks('has an execution argument above its formal');
    const other = placement.findIndex((earlier, j) => j === i || overlap(earlier, site));
    if (other < i) breaks(`overlaps ${quote(kernels[other].name)}`, other);
  });
  return violations;
}

/** The share of the fabric that kernels cover. */
export function utilisationOf({ parameters }: Network, placement: Placement): number {
  return placement.reduce((sum, { shape }) => sum + shape.dx * shape.dy, 0) / (parameters.width * parameters.height);
}

/** A score or one of its parts with its halves and quarters, which rounding to whole numbers would lose. */
export function formatExact(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: 2 });
}
