import { centreOf, segmentsOf, type Point, type Rect, type Size } from '../../../common/geometry/plane.ts';

/** Something to write on a wire, or at a point if the path has only one. */
export interface Tag extends Size {
  paths: readonly (readonly Point[])[];
}

/** Where along a segment a tag may stand, best first. */
const STATIONS = [0.5, 0.25, 0.75, 0.1, 0.9];
/** What standing beside its wire, and not on it, costs a tag: as a share of its area that is covered. */
const ASIDE_COST = 0.08;
/** To cover another tag is worse than to cover the drawing. */
const TAG_WEIGHT = 4;

function overlap(a: Rect, b: Rect): number {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const down = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return across > 0 && down > 0 ? across * down : 0;
}

function placesOf({ paths, width, height }: Tag): { box: Rect; aside: boolean }[] {
  const segments = paths.flatMap((path) =>
    path.length > 1 ? segmentsOf(path) : [{ ...path[0], width: 0, height: 0 }],
  );
  return segments
    .sort((a, b) => b.width + b.height - a.width - a.height)
    .flatMap((segment) =>
      STATIONS.flatMap((share) => {
        const { x, y } = centreOf({ ...segment, width: 2 * share * segment.width, height: 2 * share * segment.height });
        const [sideways, upward] = [segment.width === 0 ? [-1, 1] : [], segment.height === 0 ? [-1, 1] : []];
        const steps = [[0, 0], ...sideways.map((dx) => [dx, 0]), ...upward.map((dy) => [0, dy])];
        return steps.map(([dx, dy]) => ({
          box: { x: x + ((dx - 1) * width) / 2, y: y + ((dy - 1) * height) / 2, width, height },
          aside: dx !== 0 || dy !== 0,
        }));
      }),
    );
}

/** A box for each tag that touches its wire and covers as little else as it can. Large tags choose first. */
export function placeTags(tags: readonly Tag[], obstacles: readonly Rect[]): Rect[] {
  const placed = new Map<Tag, Rect>();
  for (const tag of tags.toSorted((a, b) => b.width * b.height - a.width * a.height)) {
    let best = { box: { x: 0, y: 0, width: 0, height: 0 }, cost: Infinity };
    for (const { box, aside } of placesOf(tag)) {
      let cost = aside ? ASIDE_COST * box.width * box.height : 0;
      for (const other of obstacles) cost += overlap(box, other);
      for (const other of placed.values()) cost += TAG_WEIGHT * overlap(box, other);
      if (cost < best.cost) best = { box, cost };
      if (cost === 0) break;
    }
    placed.set(tag, best.box);
  }
  return tags.map((tag) => placed.get(tag) as Rect);
}
