import { InputError, listNames } from '../common/errors.ts';
import { formatNumber } from '../common/format.ts';
import { boundsOf, type Bounds, type XY } from '../common/geometry/bounds.ts';
import { MAX_COORDINATE, MAX_CORNERS, MAX_MODULES } from './limits.ts';

/** A rectilinear polygon, filled even-odd. */
export interface Module {
  name: string;
  /** x0, y0, x1, y1 and so on, in either winding. */
  points: readonly number[];
  /** Of the instance that it stands for, if it comes from a design. */
  path?: string;
}

/**
 * A pad at a point, or a pin of a module. Its offset is from the centre of the module's box, in shares of that box's
 * size, so that it follows the module. With no offset, it may be anywhere on the module's outline.
 */
export type Pin = { at: XY } | { module: number; offset?: XY };

export interface Net {
  name: string;
  pins: readonly Pin[];
}

/** y grows upward. */
export interface Floorplan {
  boundary: Bounds;
  modules: readonly Module[];
  nets: readonly Net[];
  unit?: string;
}

/** Why a floorplan cannot be decomposed, with the modules to blame. */
export interface Fault {
  reason: string;
  modules: number[];
}

export function boxModule(name: string, [x0, y0, x1, y1]: Bounds): Module {
  return { name, points: [x0, y0, x1, y0, x1, y1, x0, y1] };
}

export function boundsOfModules(modules: readonly Module[]): Bounds {
  return boundsOf(modules.flatMap((module) => boundsOf(module.points)));
}

export function pinPoint({ modules }: Floorplan, pin: Pin): XY {
  if ('at' in pin) return pin.at;
  const [x0, y0, x1, y1] = boundsOf(modules[pin.module].points);
  const [u, v] = pin.offset ?? [0, 0];
  return [x0 + (x1 - x0) * (u + 0.5), y0 + (y1 - y0) * (v + 0.5)];
}

export function listModules({ modules }: Floorplan, indices: readonly number[]): string {
  return listNames(indices.map((index) => modules[index].name));
}

export function checkCount(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw new InputError(`there are ${formatNumber(count)} ${what}; the limit is ${formatNumber(limit)}`);
}

export function slantedEdge({ points }: Module): string | undefined {
  for (let i = 0; i < points.length; i += 2) {
    const j = (i + 2) % points.length;
    if (points[i] === points[j] || points[i + 1] === points[j + 1]) continue;
    return `from (${points[i]}, ${points[i + 1]}) to (${points[j]}, ${points[j + 1]})`;
  }
  return undefined;
}

function strayCorner({ points }: Module, [x0, y0, x1, y1]: Bounds): string | undefined {
  for (let i = 0; i < points.length; i += 2) {
    const inside = points[i] >= x0 && points[i] <= x1 && points[i + 1] >= y0 && points[i + 1] <= y1;
    if (!inside) return `at (${points[i]}, ${points[i + 1]})`;
  }
  return undefined;
}

function blame(floorplan: Floorplan, what: string, where: (module: Module) => string | undefined): Fault | undefined {
  const modules: number[] = [];
  floorplan.modules.forEach((module, index) => where(module) && modules.push(index));
  if (modules.length === 0) return undefined;
  const names = listModules(floorplan, modules);
  const first = where(floorplan.modules[modules[0]]);
  const reason =
    modules.length === 1
      ? `module ${names} has ${what}, ${first}`
      : `modules ${names} have ${what}, the first ${first}`;
  return { reason, modules };
}

/** Throws if the floorplan is too large or has no sound boundary; otherwise gives the modules at fault, if any. */
export function findFault(floorplan: Floorplan): Fault | undefined {
  const { boundary, modules } = floorplan;
  checkCount(modules.length, MAX_MODULES, 'modules');
  const corners = modules.reduce((sum, module) => sum + module.points.length / 2, 0);
  checkCount(corners, MAX_CORNERS, 'corners');
  if (!boundary.every((value) => Math.abs(value) <= MAX_COORDINATE)) {
    throw new InputError(`the boundary has a coordinate beyond ${MAX_COORDINATE.toExponential()}`);
  }
  if (boundary[0] >= boundary[2] || boundary[1] >= boundary[3]) {
    throw new InputError('the boundary must be [x0, y0, x1, y1] with x0 < x1 and y0 < y1');
  }
  return (
    blame(floorplan, 'a slanted edge', slantedEdge) ??
    blame(floorplan, 'a corner outside the boundary', (module) => strayCorner(module, boundary))
  );
}
