import { create } from 'zustand';
import type { Culprit } from '../../escher/inspect/culprit.ts';
import type { Trail } from '../../escher/inspect/follow.ts';
import type { PinAddress } from '../../escher/inspect/nets.ts';
import type { CellId } from '../../escher/model/design.ts';
import type { Lane } from '../../escher/simulate/lanes.ts';
import { rangeOf, real, wrap, type Value } from '../../escher/simulate/value.ts';
import type { Radix } from '../../escher/waves/buses.ts';
import type { Pattern, Preset } from '../../escher/waves/presets.ts';

/** Values by the name of their lane, so that they outlast edits and changes of size. */
export type Inputs = ReadonlyMap<string, Value>;

/** An inner wire or bus that has a row among the waveforms. */
export interface Probe {
  name: string;
  pins: PinAddress[];
}

/** All that the user has set for a simulation, as plain data. Nothing in it depends on one layout. */
export interface Controls extends Pattern {
  /** The cell that the inputs are for. */
  cell?: CellId;
  /** What was typed for the latest tick. Lanes that are not here follow the preset. */
  inputs: Inputs;
  /** The tick at which the preset began. */
  since: number;
  /** The inputs at each earlier tick since the reset. */
  past: readonly Inputs[];
  /** The tick on show, if it is not the latest. */
  cursor?: number;
  /** Whether the clock ticks by itself. */
  running: boolean;
  /** Values are shown up to this stage; Infinity shows them all. */
  stage: number;
  playing: boolean;
  radix: Radix;
  /** Whether the drawing's wires carry their values. */
  tagged: boolean;
  probes: readonly Probe[];
  followed?: { way: Trail['way']; name: string; pin: PinAddress };
  /** Where a failing test led. It is dropped when the inputs change. */
  culprit?: Culprit;
}

const START: Omit<Controls, 'radix' | 'tagged'> = {
  ...{ preset: 'random', seed: 1, since: 0, inputs: new Map(), past: [], cursor: undefined, running: false },
  ...{ stage: Infinity, playing: false, probes: [], followed: undefined, culprit: undefined },
};

export const useControls = create<Controls>(() => ({ ...START, radix: 'decimal', tagged: true }));

export function resetControls(cell: CellId, change: Partial<Controls> = {}): void {
  useControls.setState({ ...START, cell, ...change });
}

export function inputsByName(lanes: readonly { name: string }[], values: readonly Value[]): Inputs {
  return new Map(values.map((value, i) => [lanes[i].name, value]));
}

/** The state that holds a whole run from a reset. */
export function runOf(lanes: readonly { name: string }[], ticks: readonly Value[][]): Partial<Controls> {
  const all = ticks.map((values) => inputsByName(lanes, values));
  return { past: all.slice(0, -1), inputs: all[all.length - 1], cursor: undefined, running: false, culprit: undefined };
}

export function laneValues(lanes: readonly Lane[], typed: Inputs, preset: () => Value[], wordWidth: number): Value[] {
  let others: Value[] | undefined;
  return lanes.map(({ name, type }, i) => {
    const value = typed.get(name) ?? (others ??= preset())[i];
    return type === 'complex' ? value : real(wrap(value.re, rangeOf(type, wordWidth)));
  });
}

/** Sets as many of the lanes as there are values, at the tick on show. */
export function setInputs(lanes: readonly Lane[], values: readonly Value[]): void {
  const changed = (old: Inputs): Inputs => new Map([...old, ...inputsByName(lanes, values)]);
  useControls.setState(({ inputs, past, cursor }) => ({
    ...(cursor === undefined ? { inputs: changed(inputs) } : { past: past.with(cursor, changed(past[cursor])) }),
    culprit: undefined,
  }));
}

/** Starts a preset at the tick on show, and drops the ticks after it. The same preset again takes the next seed. */
export function choosePreset(preset: Preset): void {
  useControls.setState((old) => {
    const past = old.past.slice(0, old.cursor);
    const seed = preset === old.preset || preset === 'random' ? old.seed + 1 : 1;
    return { preset, seed, past, since: past.length, inputs: new Map(), cursor: undefined, culprit: undefined };
  });
}

export function randomise(): void {
  choosePreset('random');
}

export function showTick(tick: number): void {
  useControls.setState(({ past }) => ({ cursor: tick < past.length ? Math.max(0, tick) : undefined }));
}

/** Shows a tick, and first runs on to it if it lies ahead. `inputsAt` gives the inputs of a tick that is yet to pass. */
export function goToTick(tick: number, inputsAt: (tick: number) => Inputs): void {
  const { past } = useControls.getState();
  const added = Array.from({ length: Math.max(0, tick - past.length) }, (_, i) => inputsAt(past.length + i));
  if (added.length > 0) useControls.setState({ past: [...past, ...added] });
  showTick(tick);
}

export function resetClock(): void {
  useControls.setState({ past: [], since: 0, cursor: undefined, running: false, culprit: undefined });
}
