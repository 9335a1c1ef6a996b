import type { Placement } from '../fpga/placement.ts';
import { statistics, type Field } from './grid.ts';
import { Conduction } from './model/conduction.ts';
import { powerIn, wattsByBlock } from './model/power.ts';
import type { Study } from './study.ts';

/** In °C. */
export interface Drop {
  expected: number;
  /** The standard deviation that comes from power which the sensors could not see. */
  uncertainty: number;
}

/** Predicts a studied chip's temperatures under other placements. */
export class Forecaster {
  readonly model: Conduction;
  private readonly study: Study;
  private readonly watts: Float64Array;
  private readonly errors: Float64Array[];
  private readonly peaksBefore: Float64Array;

  constructor(study: Study) {
    this.study = study;
    this.model = new Conduction(study.network);
    this.watts = wattsByBlock(study.start, study.power.moving);
    this.errors = study.errors.map((error) => wattsByBlock(study.start, error));
    this.peaksBefore = this.plausiblePeaks(study.start.placement);
  }

  map(placement: Placement): Field {
    const { start, power } = this.study;
    return this.model.temperatures(powerIn({ ...start, placement }, this.watts, power.fixed));
  }

  /** The peak under each sampled error of the power, and under its opposite, which is as likely. */
  private plausiblePeaks(placement: Placement): Float64Array {
    const map = this.map(placement);
    const peaks = this.errors.flatMap((error) => {
      const shift = this.model.rise(powerIn({ ...this.study.start, placement }, error, new Float64Array(map.length)));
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
