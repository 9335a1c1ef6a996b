import { create } from 'zustand';
import { Random } from '../../common/random.ts';
import type { CellId } from '../../escher/model/design.ts';
import type { Lane } from '../../escher/simulate/lanes.ts';
import { randomValues } from '../../escher/simulate/stimulus.ts';
import { rangeOf, real, wrap, type Value } from '../../escher/simulate/value.ts';

/** Values by the name of their lane, so that they outlast edits and changes of size. */
export type Inputs = ReadonlyMap<string, Value>;

export interface Controls {
  /** The cell that the inputs are for. */
  cell?: CellId;
  /** Lanes that are not here are random. */
  inputs: Inputs;
  seed: number;
  /** The inputs at each clock tick since the reset. */
  past: readonly Inputs[];
  /** Values are shown up to this stage; Infinity shows them all. */
  stage: number;
  playing: boolean;
}

const START: Controls = { inputs: new Map(), seed: 1, past: [], stage: Infinity, playing: false };
/** Two digits are easy to compare at a glance, and one is enough for each part of a complex number. */
const RANDOM_BOUNDS = { word: 100, complex: 10 };

export const useControls = create<Controls>(() => START);

export function resetControls(cell: CellId, change: Partial<Controls> = {}): void {
  useControls.setState({ ...START, cell, ...change });
}

export function inputsByName(lanes: readonly { name: string }[], values: readonly Value[]): Inputs {
  return new Map(values.map((value, i) => [lanes[i].name, value]));
}

export function laneValues(lanes: readonly Lane[], inputs: Inputs, seed: number, wordWidth: number): Value[] {
  const types = lanes.map(({ type }) => type);
  const chance = randomValues(
    types,
    RANDOM_BOUNDS[types.includes('complex') ? 'complex' : 'word'],
    wordWidth,
    new Random(seed),
  );
  return lanes.map(({ name, type }, i) => {
    const value = inputs.get(name) ?? chance[i];
    return type === 'complex' ? value : real(wrap(value.re, rangeOf(type, wordWidth)));
  });
}

/** Sets as many of the lanes as there are values. */
export function setInputs(lanes: readonly Lane[], values: readonly Value[]): void {
  useControls.setState(({ inputs }) => ({ inputs: new Map([...inputs, ...inputsByName(lanes, values)]) }));
}

export function randomise(): void {
  useControls.setState(({ seed }) => ({ inputs: new Map(), seed: seed + 1 }));
}
