import type { Placement } from '../fpga/placement.ts';
import { statistics, type Field } from './grid.ts';
import { Conduction } from './model/conduction.ts';
import { powerIn, wattsByBlock } from './model/power.ts';
import type { Analysis } from './analysis.ts';

/** In °C. */
export interface Drop {
  expected: number;
  /** The standard deviation that comes from power which the sensors could not see. */
  uncertainty: number;
}

/** Predicts an analysed chip's temperatures under other placements. */
export class Forecaster {
  readonly model: Conduction;
  private readonly analysis: Analysis;
  private readonly watts: Float64Array;
  private readonly errors: Float64Array[];
  private readonly peaksBefore: Float64Array;

  constructor(analysis: Analysis) {
    this.analysis = analysis;
    this.model = new Conduction(analysis.network);
    this.watts = wattsByBlock(analysis.start, analysis.power.moving);
    this.errors = analysis.errors.map((error) => wattsByBlock(analysis.start, error));
    this.peaksBefore = this.plausiblePeaks(analysis.start.placement);
  }

  map(placement: Placement): Field {
    const { start, power } = this.analysis;
    return this.model.temperatures(powerIn({ ...start, placement }, this.watts, power.fixed));
  }

  /** The peak under each sampled error of the power, and under its opposite, which is as likely. */
  private plausiblePeaks(placement: Placement): Float64Array {
    const map = this.map(placement);
    const peaks = this.errors.flatMap((error) => {
      const shift = this.model.rise(
        powerIn({ ...this.analysis.start, placement }, error, new Float64Array(map.length)),
      );
      return [1, -1].map((sign) => statistics(map.map((celsius, tile) => celsius + sign * shift[tile])).peak);
    });
    return Float64Array.from(peaks.length > 0 ? peaks : [statistics(map).peak]);
  }

  /** How far the real peak should fall. A flat map gives errors more tiles to peak at, so this is less than the maps show. */
  drop(placement: Placement): Drop {
    const { mean, deviation } = statistics(this.plausiblePeaks(placement).map((peak, i) => this.peaksBefore[i] - peak));
    return { expected: mean, uncertainty: deviation };
  }
}
