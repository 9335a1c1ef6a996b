import { InputError } from '../../common/errors.ts';
import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import { RAIL_WIDTH, ROW, type Shapes } from './process.ts';

/** A value for a rising edge and one for a falling edge. */
export type ByEdge<T> = readonly [rise: T, fall: T];

/**
 * Times in ns. A delay or slew is by input slew (rows) and load in pF (columns); a setup or hold time is by the slew of
 * the clock and that of the data.
 */
export interface Table {
  rows: number[];
  columns: number[];
  values: number[];
}

/** How an edge at an input reaches the output. */
export interface Arc {
  input: number;
  sense: 'follows' | 'inverts' | 'either' | 'clocks';
  delay: ByEdge<Table>;
  slew: ByEdge<Table>;
}

/** A node of the routing grid, counted within the cell, where a wire on met1 can reach a pin. */
export interface Access {
  column: number;
  track: number;
  /** Where the contact stands, from the node. Absent if the cell has its own pad there. */
  contact?: XY;
  /** The side on which a contact far off the grid needs the next node too; otherwise 0. */
  reach: number;
}

export interface Pin {
  name: string;
  layer: 'li1' | 'met1';
  boxes: Bounds[];
  accesses: Access[];
  /** In pF. */
  capacitance: ByEdge<number>;
  /** In nm². */
  gateArea: number;
}

/** What any standard cell has, taps and fill included. */
export interface Macro {
  name: string;
  sites: number;
  shapes: Shapes;
  /** Its records in the GDS file, which are copied as they are. */
  gds: Uint8Array;
}

/** A cell that computes. One with two outputs, such as a tie to both supplies, is two of these. */
export interface Cell extends Macro {
  /** A flip-flop's are its data and its clock. */
  inputs: Pin[];
  output: Pin;
  spareOutputs: Pin[];
  /** Bit m is the output when input i is bit i of m. */
  truth: number;
  arcs: Arc[];
  /** Only a flip-flop has these, by the edge of its data. */
  checks?: { setup: ByEdge<Table>; hold: ByEdge<Table> };
  /** Its group in the Liberty file. */
  liberty: string;
}

export interface Library {
  name: string;
  /** The statements of the Liberty file that are not cells. */
  libertyHead: string;
  /** Narrowest first, like the next two. */
  gates: Cell[];
  flipFlops: Cell[];
  fills: Macro[];
  tap: Macro;
  /** The inverter that drives each input when the circuit is timed. */
  driver: Cell;
  /** Cells that could not be used, and why. */
  warnings: string[];
}

/** The most inputs that a gate may have. */
export const MAX_INPUTS = 4;
/** The truth table of each input. */
export const INPUT_TABLES = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
export const ALWAYS = 0xffff;

/** The flow minimises area times delay to this power: a tenth off the delay is worth about 5% more area. */
export const DELAY_WEIGHT = 0.5;
/** How much of a gate's output slew shows up as delay in the next. */
export const SLEW_COST = 0.3;

/** Says what the library lacks, and why if a cell whose name matches `hint` was left out. */
export function missingCell(warnings: readonly string[], what: string, hint: RegExp): InputError {
  const why = warnings.find((warning) => hint.test(warning));
  return new InputError(`the library has no usable ${what}${why ? `; ${why}` : ''}`);
}

/** A cell's met1, without its rails. */
export function innerMetal({ shapes }: Macro): Bounds[] {
  return shapes.met1.filter(([, y0, , y1]) => y1 > RAIL_WIDTH / 2 && y0 < ROW - RAIL_WIDTH / 2);
}

export function isBuffer({ inputs, truth }: Cell): boolean {
  return inputs.length === 1 && truth === INPUT_TABLES[0];
}

export function isInverter({ inputs, truth }: Cell): boolean {
  return inputs.length === 1 && truth === (INPUT_TABLES[0] ^ ALWAYS);
}

/** The function `truth` of several words of bits at once. */
export function applyTruth(truth: number, inputs: readonly number[]): number {
  let result = 0;
  for (let minterm = 0; minterm < 1 << inputs.length; minterm++) {
    if (!((truth >> minterm) & 1)) continue;
    let term = -1;
    for (let i = 0; i < inputs.length; i++) term &= (minterm >> i) & 1 ? inputs[i] : ~inputs[i];
    result |= term;
  }
  return result;
}

/** A truth table with one input held at a value. */
export function cofactor(truth: number, input: number, value: number): number {
  const half = truth & (value ? INPUT_TABLES[input] : ~INPUT_TABLES[input]);
  return (half | (value ? half >> (1 << input) : half << (1 << input))) & ALWAYS;
}

export function supportOf(truth: number): number[] {
  return [0, 1, 2, 3].filter((input) => cofactor(truth, input, 0) !== cofactor(truth, input, 1));
}

/** Linear between the entries, and past the last ones. */
export function lookUp({ rows, columns, values }: Table, row: number, column: number): number {
  let i = 0;
  let j = 0;
  while (i < rows.length - 2 && row > rows[i + 1]) i++;
  while (j < columns.length - 2 && column > columns[j + 1]) j++;
  const u = (row - rows[i]) / (rows[i + 1] - rows[i]);
  const v = (column - columns[j]) / (columns[j + 1] - columns[j]);
  const low = i * columns.length + j;
  const high = low + columns.length;
  return (values[low] * (1 - v) + values[low + 1] * v) * (1 - u) + (values[high] * (1 - v) + values[high + 1] * v) * u;
}
