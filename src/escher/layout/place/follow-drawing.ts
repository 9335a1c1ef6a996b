import type { Drawing, Rect, Subcell } from '../../model/design.ts';
import { MEMBERS } from '../../model/design.ts';
import { memberRect, subcellRect, wirePath } from '../../model/geometry.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { AXES, other, spanOf, type Axis, type Pair } from '../axis.ts';
import type { Contents } from '../plan/dissolve.ts';
import type { Floorplan, Hint, Leaf } from '../plan/floorplan.ts';
import type { SeparationProblem } from './separation.ts';

/** A box of the drawing, and the parts that it stands for. */
interface DrawnBox {
  subcell: Subcell;
  rect: Rect;
  leaves: Leaf[];
}

/** Heavier than any wire. Staying beside a neighbour cannot be a hard rule: in a staircase of boxes, position order runs in a circle. */
const BESIDE = 1e6;

/** What an uncompacted layout keeps of its drawing, beyond the rows and columns: position order, and the side on which wires pass. */
export class DrawnOrder {
  private readonly wholes: DrawnBox[];
  /** By axis: the boxes whose order is kept, and a variable for each coordinate at which one starts or ends. */
  private readonly boxes: Pair<DrawnBox[]>;
  private readonly lines: Pair<Map<number, number>>;
  /** For each box on the y axis, variables for its parts' lowest top and highest bottom. */
  private readonly waists: Pair<number>[];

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
    const members = this.wholes.flatMap((whole) => {
      if (!whole.subcell.group) return [whole];
      const shares = [whole.leaves.slice(0, 1), whole.leaves.slice(1, -1), whole.leaves.slice(1).slice(-1)];
      const boxes = MEMBERS.map((member, i) => ({
        ...whole,
        rect: memberRect(whole.subcell, cells, member),
        leaves: shares[i],
      }));
      return boxes.filter((box) => box.leaves.length > 0);
    });
    // A forced cut puts a whole group to the left or right of its neighbours.
    this.boxes = [contents.forced ? this.wholes : members, members];
    this.lines = AXES.map((axis) => {
      const edges = [...new Set(this.boxes[axis].flatMap(({ rect }) => spanOf(rect, axis)))].sort((a, b) => a - b);
      return new Map(edges.map((edge) => [edge, floorplan.newVariable(axis)]));
    }) as Pair<Map<number, number>>;
    this.waists = members.map(() => [floorplan.newVariable(1), floorplan.newVariable(1)]);
  }

  /** Whatever is drawn wholly above or left of something else stays so. */
  constrain(problem: SeparationProblem, axis: Axis): void {
    const lines = this.lines[axis];
    let previous = 0;
    for (const line of lines.values()) {
      problem.separate(previous, line, 0);
      previous = line;
    }
    for (const { rect, leaves } of this.boxes[axis]) {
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
    const boxes = this.boxes[1];
    boxes.forEach(({ subcell, rect: a, leaves }, i) => {
      const [top, bottom] = this.waists[i];
      problem.separate(0, bottom, 0);
      for (const { stations } of leaves) {
        problem.separate(stations[1].variable, top, 0);
        problem.separate(bottom, stations[1].variable, 1 - stations[1].size);
      }
      if (subcell.group?.axis === 'row') problem.separate(top, bottom, 1, BESIDE);
      boxes.forEach(({ rect: b }, j) => {
        if (a.x < b.x && a.y < b.y + b.height && b.y < a.y + a.height)
          problem.separate(top, this.waists[j][1], 1, BESIDE);
      });
    });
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
