import { clamp } from '../../common/maths/clamp.ts';
import type { Parameters } from '../network.ts';
import { rotate, type Placement, type Shape } from '../shape.ts';

/** Consecutive kernels side by side, peeled off one edge of the rectangle that earlier runs left free. */
export interface Run {
  /** The position after its last kernel. */
  end: number;
  /** Along x (0) or along y (1). */
  axis: number;
  /** Whether it runs towards lower coordinates. */
  backward: boolean;
  /**
   * A run at the low or the high side takes the free rectangle's whole length and leaves the rest of its thickness.
   * A full one takes the whole thickness and leaves the rest of its length.
   */
  side: 'low' | 'high' | 'full';
}

/** A placement as a path of runs. Shapes are by kernel, with dx along their run. */
export interface Plan {
  order: number[];
  runs: Run[];
  shapes: Shape[];
}

/** Turns plans into coordinates, reusing its arrays, since annealing does so for every move. */
export class PlanDecoder {
  /** Each kernel's centre, along x and along y. */
  readonly centres: [Float64Array, Float64Array];
  /** The area by which the runs exceed the room left for them; 0 if the plan is legal. */
  overflow = 0;
  /** For each run, the thickness that it takes. */
  readonly thicknesses: number[] = [];
  private readonly low = [0, 0];
  private readonly high = [0, 0];

  constructor(
    private readonly fabric: Parameters,
    size: number,
  ) {
    this.centres = [new Float64Array(size), new Float64Array(size)];
  }

  arrange(plan: Plan): void {
    this.low[0] = this.low[1] = this.overflow = 0;
    this.high[0] = this.fabric.width;
    this.high[1] = this.fabric.height;
    for (let r = 0; r < plan.runs.length; r++) this.peel(plan, r);
  }

  /** Each kernel goes as near to the one before it as its run allows. */
  private peel({ order, runs, shapes }: Plan, r: number): void {
    const { end, axis, backward, side } = runs[r];
    const { low, high } = this;
    const start = r === 0 ? 0 : runs[r - 1].end;
    const cross = 1 - axis;
    let length = 0;
    let thickness = 0;
    for (let i = start; i < end; i++) {
      length += shapes[order[i]].dx;
      thickness = Math.max(thickness, shapes[order[i]].dy);
    }
    const spare = high[axis] - low[axis] - length;
    const room = high[cross] - low[cross];
    this.overflow += Math.max(0, -spare) * thickness + Math.max(0, thickness - room) * length;
    if (side === 'full') thickness = Math.max(thickness, room);
    this.thicknesses[r] = thickness;

    const along = this.centres[axis];
    const across = this.centres[cross];
    const floor = side === 'high' ? high[cross] - thickness : low[cross];
    const sign = backward ? -1 : 1;
    let at = backward ? high[axis] : low[axis];
    if (side !== 'full' && start > 0) {
      at += sign * clamp(Math.floor(sign * (along[order[start - 1]] - at) - shapes[order[start]].dx / 2), 0, spare);
    }
    let aim = start > 0 ? across[order[start - 1]] : floor + thickness / 2;
    for (let i = start; i < end; i++) {
      const { dx, dy } = shapes[order[i]];
      along[order[i]] = at + (sign * dx) / 2;
      at += sign * dx;
      const lowest = floor + dy / 2;
      aim = clamp(aim, lowest, floor + thickness - dy / 2);
      across[order[i]] = lowest + Math.floor(aim - lowest);
    }

    if (side === 'low') low[cross] += thickness;
    else if (side === 'high') high[cross] -= thickness;
    else if (backward) high[axis] -= length;
    else low[axis] += length;
  }

  placement(plan: Plan): Placement {
    this.arrange(plan);
    const placement: Placement = new Array(plan.order.length);
    let r = 0;
    plan.order.forEach((kernel, i) => {
      while (i >= plan.runs[r].end) r++;
      const shape = plan.runs[r].axis === 0 ? plan.shapes[kernel] : rotate(plan.shapes[kernel]);
      placement[kernel] = {
        x: this.centres[0][kernel] - shape.dx / 2,
        y: this.centres[1][kernel] - shape.dy / 2,
        shape,
      };
    });
    return placement;
  }
}
