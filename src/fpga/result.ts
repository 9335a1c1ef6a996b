import type { Architecture } from './architecture.ts';
import type { Circuit } from './circuit.ts';
import type { GambitOptions } from './gambit/gambit.ts';
import type { Level } from './gambit/level.ts';
import type { Placement } from './placement.ts';
import type { RoutedChip } from './routing.ts';
import type { Delays } from './timing.ts';

export const METHODS = ['best', 'gambit'] as const;
export type Method = (typeof METHODS)[number];

export interface FpgaOptions {
  /** `best` by default. */
  method?: Method;
  /** By default, the smallest square that holds the circuit. */
  architecture?: Architecture;
  /** Tracks in a channel. By default, as few as the method can manage. */
  width?: number;
  seed?: number;
  delays?: Delays;
  /** `best` only: trade wire for a shorter critical path. */
  timingDriven?: boolean;
  /** `best` only: scales the work done; 1 by default. */
  effort?: number;
  /** `best` only: route this placement, and move nothing. */
  placement?: Placement;
  gambit?: Partial<GambitOptions>;
}

/** A moment of a `best` run, kept for stepping through. */
export type Milestone =
  | { kind: 'annealing'; placement: Placement; fraction: number }
  | { kind: 'routed' | 'polished' | 'failed'; layout: RoutedChip };

export interface FpgaResult extends RoutedChip {
  circuit: Circuit;
  method: Method;
  delays: Delays;
  /** The highest track used, plus one; of a failure, the width asked for. */
  width: number;
  /** Wires used. */
  wirelength: number;
  /** Of the critical path, as routed, in ns. */
  delay: number;
  /** Why this is not a solution. The layout is then the nearest thing found. */
  failure?: string;
  milestones: Milestone[];
  levels: Level[];
}

export interface FpgaProgress {
  text?: string;
  fraction?: number;
  /** The placement being worked on. */
  placement?: Placement;
  /** Gambit's latest level. */
  level?: Level;
  /** A verified result that beats all before it. It is a failure while it is wider than was asked. */
  best?: FpgaResult;
}
