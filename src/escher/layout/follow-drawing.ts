import type { Drawing, Rect, Subcell } from '../model/design.ts';
import { MEMBERS } from '../model/design.ts';
import { memberRect, subcellRect, wirePath } from '../model/geometry.ts';
import type { DrawnNet } from '../model/nets.ts';
import { AXES, other, spanOf, type Axis, type Pair } from './axis.ts';
import type { Contents } from './dissolve.ts';
import type { Floorplan, Leaf } from './floorplan.ts';
import type { Hint } from './global-route.ts';
import type { SeparationProblem } from './separation.ts';

/** A box of the drawing, and the parts that it stands for. */
interface DrawnBox {
  subcell: Subcell;
  rect: Rect;
  leaves: Leaf[];
}

/** Heavier than any wire. Staying beside a neighbour cannot be a hard rule: a small cell may be drawn beside several large ones. */
const BESIDE = 1e6;

/** What an uncompacted layout keeps of its drawing, beyond the rows and columns: position order, and the side on which wires pass. */
export class DrawnOrder {
  private readonly boxes: DrawnBox[];
  private readonly wholes: DrawnBox[];
  /** By axis, a variable for each coordinate at which a box starts or ends. */
  private readonly lines: Pair<Map<number, number>>;

  constructor(
    private readonly contents: Contents,
    floorplan: Floorplan,
  ) {
    const { drawing, cells } = contents.node;
    const leaves = new Map<string, Leaf[]>(drawing?.subcells.map(({ id }) => [id, []]));
    contents.parts.forEach(({ instance }, i) => leaves.get(instance.subcell)?.push(floorplan.leaves[i]));
    this.wholes = (drawing?.subcells ?? [])
      .map((subcell) => ({ subcell, rect: subcellRect(subcell, cells), leaves: leaves.get(subcell.id) ?? [] }))
      .filter((box) => box.leaves.length > 0);
    this.boxes = this.wholes.flatMap((whole) => {
      // A forced cut moves a group as one, so it cannot keep each member's order too.
      if (!whole.subcell.group || contents.forced) return [whole];
      const members = [whole.leaves.slice(0, 1), whole.leaves.slice(1, -1), whole.leaves.slice(-1)];
      const boxes = MEMBERS.map((member, i) => ({
        ...whole,
        rect: memberRect(whole.subcell, cells, member),
        leaves: members[i],
      }));
      return boxes.filter((box) => box.leaves.length > 0);
    });
    this.lines = AXES.map((axis) => {
      const edges = [...new Set(this.boxes.flatMap(({ rect }) => spanOf(rect, axis)))].sort((a, b) => a - b);
      return new Map(edges.map((edge) => [edge, floorplan.newVariable(axis)]));
    }) as Pair<Map<number, number>>;
  }

  /** Whatever is drawn wholly above or left of something else stays so. */
  constrain(problem: SeparationProblem, axis: Axis): void {
    const lines = this.lines[axis];
    let previous = 0;
    for (const line of lines.values()) {
      problem.separate(previous, line, 0);
      previous = line;
    }
    for (const { rect, leaves } of this.boxes) {
      const [from, to] = spanOf(rect, axis).map((edge) => lines.get(edge) as number);
      for (const { stations } of leaves) {
        problem.separate(from, stations[axis].variable, 0);
        problem.separate(stations[axis].variable, to, stations[axis].size);
      }
    }
    if (axis === 1) this.keepBeside(problem);
  }

  /** A box never drops wholly below one that it is drawn beside and left of, or it would come later in position order. */
  private keepBeside(problem: SeparationProblem): void {
    const notBelow = ({ stations: [, left] }: Leaf, { stations: [, right] }: Leaf, weight: number): void =>
      problem.separate(left.variable, right.variable, 2 - right.size, weight);
    for (const a of this.boxes) {
      const inRow = a.subcell.group?.axis === 'row';
      if (inRow) a.leaves.forEach((leaf, i) => i > 0 && notBelow(a.leaves[i - 1], leaf, BESIDE));
      for (const b of this.boxes) {
        if (a === b || a.rect.y >= b.rect.y + b.rect.height || b.rect.y >= a.rect.y + a.rect.height) continue;
        const [top, bottom] = [
          inRow ? a.leaves.length - 1 : 0,
          b.subcell.group?.axis === 'row' ? 0 : b.leaves.length - 1,
        ];
        notBelow(a.leaves[top], b.leaves[bottom], a.rect.x < b.rect.x ? BESIDE : 1);
      }
    }
  }

  /** Call once the plan is placed. */
  hintFor(net: DrawnNet): Hint {
    const { drawing, cells } = this.contents.node;
    const paths = net.wires.map((wire) => wirePath(wire, drawing as Drawing, cells));
    const strokes = paths.flatMap((path) =>
      path.slice(1).map((to, i): Rect => {
        const from = path[i];
        return {
          x: Math.min(from.x, to.x),
          y: Math.min(from.y, to.y),
          width: Math.abs(to.x - from.x),
          height: Math.abs(to.y - from.y),
        };
      }),
    );
    return [this.passingSide(strokes, 0), this.passingSide(strokes, 1)];
  }

  /** Just outside the box that the wire passes closest, on the side where it is drawn. */
  private passingSide(strokes: Rect[], axis: Axis): number | undefined {
    let [best, closest]: [number | undefined, number] = [undefined, Infinity];
    for (const stroke of strokes) {
      const [at, end] = spanOf(stroke, axis);
      const [from, to] = spanOf(stroke, other(axis));
      for (const { rect, leaves } of at === end ? this.wholes : []) {
        const [[low, high], [start, stop]] = [spanOf(rect, axis), spanOf(rect, other(axis))];
        if (from > start || to < stop) continue;
        // Between the members of a group, each copy finds its own way.
        if (at > low && at < high) return undefined;
        const distance = Math.max(low - at, at - high);
        const { plan, size } = leaves[at <= low ? 0 : leaves.length - 1].stations[axis];
        if (distance < closest) [best, closest] = [at <= low ? plan - 0.5 : plan + size - 0.5, distance];
      }
    }
    return best;
  }
}
