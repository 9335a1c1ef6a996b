import type { Settled, Simulator } from '../simulate/simulator.ts';
import { UNKNOWN, type Value } from '../simulate/value.ts';
import type { Values } from '../simulate/kernel.ts';

/** A net's value; unknown for a number that is no net's. */
export function valueAt({ re, im }: Values, net: number): Value {
  return net >= 0 ? { re: re[net], im: im[net] } : UNKNOWN;
}

interface Tick {
  inputs: readonly Value[];
  next: Value[];
  watched: Value[];
}

function same<T>(a: readonly T[], b: readonly T[], equal: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, i) => equal(item, b[i]));
}

/** Runs a circuit from a reset again and again, redoing only the ticks from the first whose inputs have changed. */
export class Recorder {
  private ticks: Tick[] = [];
  private watched: readonly number[] = [];

  constructor(private readonly simulator: Simulator) {}

  /** The values of some nets at each tick. */
  record(ticks: readonly Value[][], watched: readonly number[]): Value[][] {
    const kept = same(watched, this.watched, Object.is) ? this.ticks : [];
    const holds = (inputs: Value[], tick: number): boolean =>
      tick < kept.length && same(inputs, kept[tick].inputs, (a, b) => Object.is(a.re, b.re) && a.im === b.im);
    const changed = ticks.findIndex((inputs, tick) => !holds(inputs, tick));
    [this.ticks, this.watched] = [kept.slice(0, changed < 0 ? ticks.length : changed), watched];
    for (const inputs of ticks.slice(this.ticks.length)) {
      const { nets, next } = this.simulator.run(inputs, this.ticks.at(-1)?.next);
      this.ticks.push({ inputs, next, watched: watched.map((net) => valueAt(nets, net)) });
    }
    return this.ticks.map((tick) => tick.watched);
  }

  /** Every net at one tick of the last recording. */
  settledAt(tick: number): Settled {
    return this.simulator.run(this.ticks[tick].inputs, this.ticks[tick - 1]?.next);
  }
}
