import { clamp } from '../common/maths/clamp.ts';
import type { Network } from './network.ts';
import type { Placement, Shape } from './shape.ts';

/** The whole tile nearest to `wanted` within the fabric, or one of `stops` if it is within `magnet` of that. */
function settle(wanted: number, most: number, stops: number[], magnet: number): number {
  const at = clamp(Math.round(wanted), 0, most);
  const near = stops.filter((stop) => Math.abs(stop - at) <= magnet && stop >= 0 && stop <= most);
  return near.sort((a, b) => Math.abs(a - at) - Math.abs(b - at))[0] ?? at;
}

/** Moves a kernel's corner, onto whole tiles of the fabric. Within `magnet` tiles of touching another, it touches it. */
export function moveKernel(
  { parameters }: Network,
  placement: Placement,
  kernel: number,
  to: { x: number; y: number },
  magnet = 0,
): Placement {
  const { shape } = placement[kernel];
  const others = placement.filter((_, i) => i !== kernel);
  const beside = others.filter((other) => other.y < to.y + shape.dy && to.y < other.y + other.shape.dy);
  const inLine = others.filter((other) => other.x < to.x + shape.dx && to.x < other.x + other.shape.dx);
  const xStops = beside.flatMap((other) => [other.x - shape.dx, other.x + other.shape.dx]);
  const yStops = inLine.flatMap((other) => [other.y - shape.dy, other.y + other.shape.dy]);
  const x = settle(to.x, parameters.width - shape.dx, xStops, magnet);
  const y = settle(to.y, parameters.height - shape.dy, yStops, magnet);
  return placement.with(kernel, { x, y, shape });
}

/** Gives a kernel another shape about the same centre, as far as the fabric allows. */
export function reshapeKernel(network: Network, placement: Placement, kernel: number, shape: Shape): Placement {
  const { x, y, shape: old } = placement[kernel];
  // Rounding towards the old corner means that a change and its reverse cancel.
  const to = { x: x + Math.trunc((old.dx - shape.dx) / 2), y: y + Math.trunc((old.dy - shape.dy) / 2) };
  return moveKernel(network, placement.with(kernel, { x, y, shape }), kernel, to);
}
