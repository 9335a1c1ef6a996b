import type { Random } from '../../common/random.ts';
import { dot, sum, type Field } from '../grid.ts';
import type { Readings } from '../profile/reading.ts';
import type { Conduction } from './conduction.ts';
import { IDLE_SHARE, totalPower, type Power } from './power.ts';
import { Sensors } from './sensors.ts';
import { SmoothFields } from './smooth.ts';

/** The standard error of a reading, in °C: sensors are good to half a degree. */
const SENSOR_ERROR = 0.25;
/** Variances of a block's power, over its square: the part shared with the blocks around it, and its own. */
const REGIONAL_VARIANCE = 0.5;
const OWN_VARIANCE = 0.1;
/** The size of a busy or quiet region, as a fraction of each side of the die. */
const REGION_SIZE = 0.07;
/** Past this RMS difference from the readings, in °C, the blocks alone do not explain the profile. */
const POOR_FIT = 3 * SENSOR_ERROR;
const MAX_ITERATIONS = 300;

/** Standard deviations of the unknown power, in watts. */
interface Prior {
  regional: Field;
  own: Field;
  background: number;
}

/** Solves A·x = b for a symmetric positive A, until the RMS residual is under `tolerance`. */
function conjugateGradients(
  apply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  tolerance: number,
): Float64Array {
  const x = new Float64Array(b.length);
  const [residual, direction] = [b.slice(), b.slice()];
  let squares = dot(b, b);
  for (let i = 0; i < MAX_ITERATIONS && squares > tolerance ** 2 * b.length; i++) {
    const image = apply(direction);
    const step = squares / dot(direction, image);
    for (let k = 0; k < x.length; k++) {
      x[k] += step * direction[k];
      residual[k] -= step * image[k];
    }
    const previous = squares;
    squares = dot(residual, residual);
    for (let k = 0; k < x.length; k++) direction[k] = residual[k] + (squares / previous) * direction[k];
  }
  return x;
}

/**
 * The likeliest power behind some readings, as a Gaussian process: power is expected where blocks sit, and to vary
 * both by region and from block to block. Nothing is stored densely, so any number of readings will do.
 */
export class PowerRecovery {
  readonly power: Power;
  /** The RMS difference between the readings and the model, in °C. */
  readonly misfit: number;
  /** Whether some heat had to be put down to something other than the blocks. */
  readonly unexplained: boolean;
  private readonly model: Conduction;
  private readonly sensors: Sensors;
  private readonly smooth: SmoothFields;
  /** Of each reading over the air. */
  private readonly rises: Float64Array;
  private readonly prior: Prior;

  constructor(model: Conduction, { readings, averaged }: Readings, occupied: Field) {
    const { network } = model;
    this.model = model;
    this.sensors = new Sensors(readings, averaged, network);
    this.smooth = new SmoothFields(network, REGION_SIZE);
    this.rises = Float64Array.from(readings, ({ celsius }) => celsius - network.ambient);

    const expected = this.expectedPower(occupied);
    const blockWatts = sum(expected.moving) / sum(occupied);
    const scaled = (field: Field, variance: number): Field => field.map((watts) => watts * Math.sqrt(variance));
    const regional = scaled(expected.moving, REGIONAL_VARIANCE);
    this.prior = { regional, own: scaled(expected.moving, OWN_VARIANCE), background: 0 };
    const rough = this.fit(expected);
    // Busy blocks differ by more watts than quiet ones do.
    this.prior.own = scaled(
      rough.moving.map((watts, tile) => (3 * watts + expected.moving[tile]) / 4),
      OWN_VARIANCE,
    );
    this.unexplained = this.misfitOf(rough) > POOR_FIT;
    if (this.unexplained) this.prior.background = blockWatts * Math.sqrt(REGIONAL_VARIANCE);
    this.power = this.fit(expected);
    this.misfit = this.misfitOf(this.power);
  }

  /** Equal blocks, with as much power in all as gives the readings' mean. */
  private expectedPower(occupied: Field): Power {
    const [idle, active] = [IDLE_SHARE / occupied.length, (1 - IDLE_SHARE) / sum(occupied)];
    const watts = sum(this.rises) / sum(this.sense(occupied.map((used) => idle + used * active)));
    return { moving: occupied.map((used) => used * active * watts), fixed: occupied.map(() => idle * watts) };
  }

  private sense(power: Field): Float64Array {
    return this.sensors.read(this.model.rise(power));
  }

  private residuals(power: Power): Float64Array {
    return this.sense(totalPower(power)).map((rise, s) => this.rises[s] - rise);
  }

  private misfitOf(power: Power): number {
    const residuals = this.residuals(power);
    return Math.sqrt(dot(residuals, residuals) / residuals.length);
  }

  /** The covariance between power and a weighted sum of readings. */
  private covariance(weights: Float64Array): Power {
    const { regional, own, background } = this.prior;
    const pull = this.model.rise(this.sensors.spread(weights));
    const shared = this.smooth.correlate(pull.map((value, tile) => value * regional[tile]));
    return {
      moving: shared.map((value, tile) => value * regional[tile] + pull[tile] * own[tile] ** 2),
      fixed: background
        ? this.smooth.correlate(pull).map((value) => value * background ** 2)
        : new Float64Array(pull.length),
    };
  }

  /** The likeliest change of power, given a change of the readings. */
  private explain(change: Float64Array, tolerance: number): Power {
    const apply = (weights: Float64Array): Float64Array =>
      this.sense(totalPower(this.covariance(weights))).map((value, s) => value + SENSOR_ERROR ** 2 * weights[s]);
    return this.covariance(conjugateGradients(apply, change, tolerance));
  }

  private fit(expected: Power): Power {
    const change = this.explain(this.residuals(expected), SENSOR_ERROR / 20);
    const signed = expected.moving.map((watts, tile) => watts + change.moving[tile]);
    // No block cools the chip. With a background, what is cut off goes there, so that the readings are still met.
    const excess = (tile: number): number => (this.prior.background ? Math.min(0, signed[tile]) : 0);
    return {
      moving: signed.map((watts) => Math.max(0, watts)),
      fixed: expected.fixed.map((watts, tile) => watts + change.fixed[tile] + excess(tile)),
    };
  }

  /** A random way in which the blocks' true power could differ from `power` without the sensors showing it. */
  sampleError(random: Random): Field {
    const normal = (): number => Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
    const { regional, own } = this.prior;
    const guess = this.smooth.sample(normal).map((value, tile) => value * regional[tile] + normal() * own[tile]);
    const seen = this.explain(
      this.sense(guess).map((rise) => rise + SENSOR_ERROR * normal()),
      SENSOR_ERROR / 4,
    );
    return guess.map((watts, tile) => watts - seen.moving[tile]);
  }
}
