import { InputError } from '../errors.ts';
import { formatNumber } from '../format.ts';
import type { LogicNetlist } from './netlist.ts';

/** What one chip may have. A flip-flop counts as a gate, and a function of k bits as k - 1, before constants are folded. */
export const CHIP_LIMITS = { gates: 30_000, 'basic cells': 60_000, 'bits in its ports': 4096 };

export class TooLarge extends InputError {
  /** Such as "MULT(99, 99) has 58,806 gates". */
  readonly count: string;

  constructor(label: string, amount: number, things: keyof typeof CHIP_LIMITS) {
    const count = `${label} has ${formatNumber(amount)} ${things}`;
    super(
      `${count}, and the limit for silicon is ${formatNumber(CHIP_LIMITS[things])}; try a smaller size or word width`,
    );
    this.count = count;
  }
}

export interface DrawnPort {
  name: string;
  dir: 'in' | 'out';
  /** Whether it is declared with a range, even one of a single bit. */
  vector: boolean;
  /** Nets of the netlist, lowest bit first. */
  bits: string[];
}

/** A basic cell of the flat circuit. Its middle is at (x, y) in the unwound layout, where y grows downward. */
export interface DrawnPart {
  /** Instance names from the top down, joined by `/`. */
  path: string;
  cell: string;
  x: number;
  y: number;
}

/** A circuit as gates that still know where they were drawn: each cover's and latch's `owner` is the path of a part. */
export interface DrawnLogic {
  /** `RIPPLE(16)`. */
  label: string;
  about: string;
  /** A Verilog identifier, like the names of the ports. */
  top: string;
  ports: DrawnPort[];
  /** The names for the ports of a clock and a reset, if the circuit is clocked. */
  clocking?: { clock: string; reset: string };
  netlist: LogicNetlist;
  parts: DrawnPart[];
}

/** One call of a cell, and the means to unwind it at other sizes. */
export interface DrawnFamily {
  args: number[];
  wordWidth: number;
  /** Throws InputError for sizes that the cell does not take. */
  at(args: number[], wordWidth: number): DrawnLogic;
}
