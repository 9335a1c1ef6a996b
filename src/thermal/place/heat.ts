import { statistics, sum, type Field } from '../grid.ts';
import { Conduction } from '../model/conduction.ts';

/** Tiles further apart than this, along either axis, are taken to warm each other as little as at this distance. */
const REACH = 12;

/** By dx and dy: the sum over an endless die of the products of the rises from two watts that are so far apart. */
function overlapTable({ network }: Conduction): Float64Array {
  const side = 8 * REACH + 1;
  const wide = new Conduction({ ...network, nx: side, ny: side });
  const source = new Float64Array(side * side);
  const centre = source.length >> 1;
  source[centre] = 1;
  const overlap = wide.localRise(wide.localRise(source));
  const at = (i: number): number => overlap[centre + Math.floor(i / (REACH + 1)) * side + (i % (REACH + 1))];
  return Float64Array.from({ length: (REACH + 1) ** 2 }, (_, i) => at(i));
}

/**
 * A smooth maximum of the die's temperature, softness · log mean exp(T / softness), and what moving power does to it.
 * Conduction is symmetric, so one more solution gives its slope at every tile at once. A trial swap then costs a few
 * multiplications, whatever the array's size, and the slopes are refreshed every so often.
 */
export class SmoothPeak {
  private readonly model: Conduction;
  private readonly power: Field;
  private readonly overlaps: Float64Array;
  private readonly rise: Field;
  private readonly weights: Field;
  private readonly slope: Field;
  private curvature = 0;

  /** `power` is in watts by tile, and `move` changes it. */
  constructor(model: Conduction, power: Field) {
    this.model = model;
    this.power = power;
    this.overlaps = overlapTable(model);
    [this.rise, this.weights, this.slope] = [1, 2, 3].map(() => new Float64Array(power.length));
    this.solve();
  }

  /** Brings the temperatures up to date with the moves. */
  solve(): void {
    this.model.localRise(this.power, this.rise);
  }

  /** The peak over the mean: the most that any placement could gain. */
  excess(): number {
    const { peak, mean } = statistics(this.rise);
    return peak - mean;
  }

  value(softness: number): number {
    const { rise, weights } = this;
    const { peak } = statistics(rise);
    for (let i = 0; i < rise.length; i++) weights[i] = Math.exp((rise[i] - peak) / softness);
    return peak + softness * Math.log(sum(weights) / rise.length);
  }

  /** Makes `change` answer for the temperatures as last solved. */
  takeSlopes(softness: number): void {
    const { weights } = this;
    this.value(softness);
    const total = sum(weights);
    for (let i = 0; i < weights.length; i++) weights[i] /= total;
    this.model.localRise(weights, this.slope);
    this.curvature = this.model.network.vertical / (2 * softness);
  }

  /** To second order, the change in °C if `watts` move between two tiles that are dx, dy apart. */
  change(watts: number, from: number, to: number, dx: number, dy: number): number {
    const { slope, overlaps } = this;
    const overlap = overlaps[Math.min(dy, REACH) * (REACH + 1) + Math.min(dx, REACH)];
    const stiffness = this.curvature * (slope[to] + slope[from]) * (overlaps[0] - overlap);
    return watts * (slope[to] - slope[from] + watts * stiffness);
  }

  move(watts: number, from: number, to: number): void {
    this.power[from] -= watts;
    this.power[to] += watts;
  }
}
