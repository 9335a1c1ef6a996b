import { boundsOf, clampTo, type Bounds, type XY } from '../common/geometry/bounds.ts';
import { clamp } from '../common/maths/clamp.ts';
import { boxModule, type Floorplan } from './floorplan.ts';
import { tidy } from './spacing.ts';

export function snap([x, y]: XY, step: number): XY {
  return [tidy(Math.round(x / step) * step), tidy(Math.round(y / step) * step)];
}

/** Moves a module as far as the boundary allows. */
export function moveModule(floorplan: Floorplan, index: number, by: XY): Floorplan {
  const { boundary, modules } = floorplan;
  const { points } = modules[index];
  const box = boundsOf(points);
  const room: Bounds = [boundary[0] - box[0], boundary[1] - box[1], boundary[2] - box[2], boundary[3] - box[3]];
  const shift = clampTo(by, room);
  const inside = (value: number, axis: number): number => clamp(value, boundary[axis], boundary[axis + 2]);
  const moved = points.map((value, i) => inside(tidy(value + shift[i % 2]), i % 2));
  return { ...floorplan, modules: modules.with(index, { ...modules[index], points: moved }) };
}

/** Adds the part of a rectangle that lies within the boundary, if there is one, under a name not yet in use. */
export function addModule(floorplan: Floorplan, from: XY, to: XY): Floorplan {
  const box = boundsOf([from, to].flatMap((corner) => clampTo(corner, floorplan.boundary)));
  if (box[0] === box[2] || box[1] === box[3]) return floorplan;
  const names = new Set(floorplan.modules.map(({ name }) => name));
  let number = 1;
  while (names.has(`M${number}`)) number++;
  return { ...floorplan, modules: [...floorplan.modules, boxModule(`M${number}`, box)] };
}

/** Its pins go with it. */
export function removeModule(floorplan: Floorplan, index: number): Floorplan {
  const nets = floorplan.nets.map(({ name, pins }) => ({
    name,
    pins: pins.flatMap((pin) => {
      if ('at' in pin || pin.module < index) return pin;
      return pin.module === index ? [] : { ...pin, module: pin.module - 1 };
    }),
  }));
  return { ...floorplan, modules: floorplan.modules.toSpliced(index, 1), nets };
}
