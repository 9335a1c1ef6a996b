import type { Bounds } from '../common/geometry/bounds.ts';
import { Random } from '../common/random.ts';
import { boxModule, type Floorplan, type Module, type Net } from './floorplan.ts';

/** Nets among modules that are close in the list, which the generators below also make close in the plane. */
function localNets(modules: number, count: number, random: Random): Net[] {
  return Array.from({ length: count }, (_, i) => {
    const first = random.int(modules);
    const others = Array.from(
      { length: 1 + random.int(3) },
      () => first + 1 + Math.floor(random.next() ** 3 * (modules - 1)),
    );
    const ends = new Set([first, ...others].map((module) => module % modules));
    return { name: `n${i + 1}`, pins: [...ends].map((module) => ({ module })) };
  });
}

export function fourModules(): Floorplan {
  const modules = [
    boxModule('A', [10, 50, 35, 70]),
    boxModule('B', [50, 42, 85, 62]),
    boxModule('C', [18, 10, 42, 32]),
    boxModule('D', [62, 16, 92, 26]),
  ];
  const net = (name: string, ...ends: number[]): Net => ({ name, pins: ends.map((module) => ({ module })) });
  return {
    boundary: [0, 0, 100, 80],
    modules,
    nets: [net('A to D', 0, 3), net('B to C', 1, 2), net('all', 0, 1, 2, 3)],
  };
}

/** An L, a U, modules that abut, one on the perimeter, and two that touch at a corner. */
export function smallProcessor(): Floorplan {
  const modules: Module[] = [
    { name: 'Cache', points: [8, 52, 26, 52, 26, 70, 50, 70, 50, 88, 8, 88] },
    { name: 'Registers', points: [62, 58, 72, 58, 72, 76, 94, 76, 94, 58, 104, 58, 104, 88, 62, 88] },
    boxModule('Fetch', [34, 46, 54, 62]),
    boxModule('ALU', [76, 40, 90, 68]),
    boxModule('Decode', [30, 22, 52, 36]),
    boxModule('ROM', [30, 8, 44, 22]),
    boxModule('Bus', [0, 14, 18, 40]),
    boxModule('Multiply', [62, 8, 98, 28]),
    boxModule('Shift', [98, 28, 112, 46]),
  ];
  return { boundary: [0, 0, 120, 96], modules, nets: localNets(modules.length, 40, new Random(1)) };
}

/** A square cut again and again, with no space left over, as a floorplanner would pack it. */
export function packedFloorplan(count: number, seed: number): Floorplan {
  const random = new Random(seed);
  const boundary: Bounds = [0, 0, 100 * Math.ceil(Math.sqrt(count)), 100 * Math.ceil(Math.sqrt(count))];
  function slice([x0, y0, x1, y1]: Bounds, parts: number): Bounds[] {
    if (parts === 1) return [[x0, y0, x1, y1]];
    const first = Math.ceil(parts / 2);
    const share = first / parts + (random.next() - 0.5) * 0.3;
    const [x, y] = [Math.round(x0 + (x1 - x0) * share), Math.round(y0 + (y1 - y0) * share)];
    const wide = x1 - x0 > y1 - y0;
    const [near, far]: Bounds[] = [wide ? [x0, y0, x, y1] : [x0, y0, x1, y], wide ? [x, y0, x1, y1] : [x0, y, x1, y1]];
    return [...slice(near, first), ...slice(far, parts - first)];
  }
  const modules = slice(boundary, count).map((box, i) => boxModule(`b${i + 1}`, box));
  return { boundary, modules, nets: localNets(count, 3 * count, random) };
}

/** Rectangles that never touch, one in each cell of a grid, with hardly a coordinate in common. */
export function scatteredRectangles(count: number, seed: number): Floorplan {
  const random = new Random(seed);
  const [columns, cell] = [Math.ceil(Math.sqrt(count)), 100_000];
  const margin = (): number => 1 + random.int(0.4 * cell);
  const modules = Array.from({ length: count }, (_, i) => {
    const [x, y] = [(i % columns) * cell, Math.floor(i / columns) * cell];
    return boxModule(`r${i + 1}`, [x + margin(), y + margin(), x + cell - margin(), y + cell - margin()]);
  });
  return { boundary: [0, 0, columns * cell, Math.ceil(count / columns) * cell], modules, nets: [] };
}
