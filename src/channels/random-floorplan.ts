import type { Random } from '../common/random.ts';
import type { Floorplan } from './floorplan.ts';

/**
 * For tests and benchmarks: a small floorplan on a coarse grid, so that every tie occurs. Its modules are closed walks that
 * overlap, abut, cross themselves and repeat points.
 */
export function tangledFloorplan(random: Random): Floorplan {
  const size = [4 + random.int(16), 4 + random.int(16)];
  const modules = Array.from({ length: random.int(12) }, (_, index) => {
    const turns = random.pick([2, 2, 2, 3, 4, 6]);
    const [xs, ys] = size.map((length) => {
      const span = 1 + random.int(Math.min(length, 8));
      const least = random.int(length - span + 1);
      return Array.from({ length: turns }, () => least + random.int(span + 1));
    });
    return { name: `m${index}`, points: xs.flatMap((x, i) => [x, ys[i], xs[(i + 1) % turns], ys[i]]) };
  });
  return { boundary: [0, 0, size[0], size[1]], modules, nets: [] };
}
