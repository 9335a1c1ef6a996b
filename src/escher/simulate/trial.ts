import { Random } from '../../common/random.ts';
import type { Counterexample } from './counterexample.ts';
import type { Simulator } from './simulator.ts';
import { countingValues, randomValues } from './stimulus.ts';
import { real, type Value } from './value.ts';
import type { Holding } from './verdict.ts';

/** The input lanes at each tick from a reset. */
export type Run = Value[][];
export type Breach = Pick<Counterexample, 'ticks' | 'outputs' | 'others'>;

/** A claim about a circuit at one size, in a form that can be tried on inputs. */
export interface Trial {
  label: string;
  simulator: Simulator;
  /** How many ticks the claim is checked for, if there are registers. */
  ticks?: number;
  breachOf(run: Run): Breach | undefined;
}

/** What a prover makes of a claim: how far it holds, or inputs that break it. */
export type Proof = Omit<Holding, 'label'> | { refutation: Run };

/** Up to this many input lanes, every pattern of 0 and 1 is tried. */
const EXHAUSTIVE_LANES = 10;
/** Random words are small at first, since small counterexamples are easier to read. */
const BOUNDS = [2, 10, 100, 2 ** 16];
const RUNS_PER_BOUND = 25;
const CLOCKED_RUNS_PER_BOUND = 2;
const EXTRA_TICKS = 16;
const MOST_USUAL_TICKS = 256;
const MOST_SHRINKING_RUNS = 256;

/** Long enough, unless `stated`, for a value to pass through every register twice. Undefined if there are none. */
export function ticksFor(simulators: Simulator[], stated?: number): number | undefined {
  const registers = Math.max(...simulators.map(({ schedule }) => schedule.registers.length));
  return registers > 0 ? (stated ?? Math.min(MOST_USUAL_TICKS, 2 * registers + EXTRA_TICKS)) : undefined;
}

/** Seeded runs, and whether they cover every input. */
function runsFor({ simulator: { schedule, wordWidth }, ticks }: Trial): { runs: Run[]; exhaustive: boolean } {
  const types = schedule.inputs.map(({ type }) => type);
  const patterns = ticks || types.length > EXHAUSTIVE_LANES ? 0 : 2 ** types.length;
  const runs = Array.from({ length: patterns }, (_, count) => [countingValues(types.length, count)]);
  if (patterns > 0 && types.every((type) => type === 'bit')) return { runs, exhaustive: true };
  const random = new Random(1);
  for (const bound of BOUNDS) {
    for (let i = 0; i < (ticks ? CLOCKED_RUNS_PER_BOUND : RUNS_PER_BOUND); i++) {
      runs.push(Array.from({ length: ticks ?? 1 }, () => randomValues(types, bound, wordWidth, random)));
    }
  }
  // All ones is where carries run furthest, and chance alone never finds it.
  runs.push([types.map(() => real(1))]);
  return { runs, exhaustive: false };
}

/** Sets to 0 each input that the failure does not need. */
function shrunk(breach: Breach, { breachOf }: Trial): Breach {
  let least = breach;
  const places = breach.ticks.flatMap((inputs, tick) =>
    inputs.flatMap(({ re, im }, lane) => (re || im ? [[tick, lane]] : [])),
  );
  for (const [tick, lane] of places.slice(0, MOST_SHRINKING_RUNS)) {
    if (tick < least.ticks.length)
      least = breachOf(least.ticks.with(tick, least.ticks[tick].with(lane, real(0)))) ?? least;
  }
  return least;
}

export type Settlement = { breach: Breach } | { vectors: number; exhaustive: boolean; holding?: Holding };

/** Tries a claim on a sample of inputs, and then asks `prove`. A refutation counts only if the simulator bears it out. */
export function settle(trial: Trial, prove?: () => Proof): Settlement {
  const { runs, exhaustive } = runsFor(trial);
  for (const run of runs) {
    const breach = trial.breachOf(run);
    if (breach) return { breach: shrunk(breach, trial) };
  }
  const tried = { vectors: runs.reduce((sum, run) => sum + run.length, 0), exhaustive };
  const proof = prove && (exhaustive ? {} : prove());
  if (!proof) return tried;
  if (!('refutation' in proof)) return { ...tried, holding: { ...proof, label: trial.label } };
  const breach = trial.breachOf(proof.refutation);
  if (breach) return { breach: shrunk(breach, trial) };
  return { ...tried, holding: { label: trial.label, obstacle: 'rounding' } };
}

/** Whether words pass through a circuit, so that a result depends on their width. */
export function hasWords({ schedule: { inputs, outputs, gates, registers } }: Simulator): boolean {
  const carried = [...inputs, ...outputs, ...[...gates, ...registers].flatMap(({ formula }) => formula ?? [])];
  return carried.some(({ type }) => type === 'word');
}
