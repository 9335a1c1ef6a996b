import { ORIENTATIONS, type Orientation, type Point, type Side, type Size } from './design.ts';

/** [a, b, c, d] takes (x, y) to (a x + b y, c x + d y). */
export type Matrix = readonly [number, number, number, number];

export const MATRICES: Record<Orientation, Matrix> = {
  R0: [1, 0, 0, 1],
  R90: [0, -1, 1, 0],
  R180: [-1, 0, 0, -1],
  R270: [0, 1, -1, 0],
  M0: [-1, 0, 0, 1],
  M90: [0, -1, -1, 0],
  M180: [1, 0, 0, -1],
  M270: [0, 1, 1, 0],
};

const NORMALS: Record<Side, Point> = {
  north: { x: 0, y: -1 },
  west: { x: -1, y: 0 },
  south: { x: 0, y: 1 },
  east: { x: 1, y: 0 },
};

/** The unit step out of a box through a side. */
export function outward(side: Side): Point {
  return NORMALS[side];
}

/** North and south. */
export function isHorizontal(side: Side): boolean {
  return side === 'north' || side === 'south';
}

export function swapsAxes(orientation: Orientation): boolean {
  return MATRICES[orientation][0] === 0;
}

function multiply([a, b, c, d]: Matrix, [e, f, g, h]: Matrix): Orientation {
  const product = [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
  return ORIENTATIONS.find((o) => MATRICES[o].every((entry, i) => entry === product[i])) as Orientation;
}

const PRODUCTS = Object.fromEntries(
  ORIENTATIONS.map((outer) => [
    outer,
    Object.fromEntries(ORIENTATIONS.map((inner) => [inner, multiply(MATRICES[outer], MATRICES[inner])])),
  ]),
);

/** `inner` first, then `outer`. */
export function compose(outer: Orientation, inner: Orientation): Orientation {
  return PRODUCTS[outer][inner];
}

export function invert(orientation: Orientation): Orientation {
  return ORIENTATIONS.find((other) => compose(other, orientation) === 'R0') as Orientation;
}

export function orientSize({ width, height }: Size, orientation: Orientation): Size {
  return swapsAxes(orientation) ? { width: height, height: width } : { width, height };
}

/** Where a point of a box lands when the box is oriented and its top left corner is put back at the origin. */
export function orientPoint({ x, y }: Point, { width, height }: Size, orientation: Orientation): Point {
  const [a, b, c, d] = MATRICES[orientation];
  return {
    x: a * x + b * y + (a < 0 ? width : 0) + (b < 0 ? height : 0),
    y: c * x + d * y + (c < 0 ? width : 0) + (d < 0 ? height : 0),
  };
}

export function orientSide(side: Side, orientation: Orientation): Side {
  const [a, b, c, d] = MATRICES[orientation];
  const { x, y } = NORMALS[side];
  const east = a * x + b * y;
  if (east !== 0) return east > 0 ? 'east' : 'west';
  return c * x + d * y > 0 ? 'south' : 'north';
}

/** Whether the lanes of a source's side lie against the reading order once it is oriented. */
export function reversesSide(side: Side, orientation: Orientation): boolean {
  const [a, b, c, d] = MATRICES[orientation];
  return (isHorizontal(side) ? a + c : b + d) < 0;
}

/** The point at `offset` along a side of a box at the origin. */
export function pointOnSide({ width, height }: Size, side: Side, offset: number): Point {
  if (isHorizontal(side)) return { x: offset, y: side === 'north' ? 0 : height };
  return { x: side === 'west' ? 0 : width, y: offset };
}
