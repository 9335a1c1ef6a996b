import type { End, Pair } from '../axis.ts';
import type { ChannelRoute, NetSpec } from '../route/channel-router.ts';
import type { Pin } from './netlist.ts';

/** Every problem in x numbers its variables alike: the left wall is 0, then the right wall, the cells and the lanes. */
export const [RIGHT, FIRST_CELL] = [1, 2];

/** Choices that no rule settles, so the search tries each. */
export interface Habits {
  /** 1 keeps each wire's readers from lying left of its source, and -1 right of it: that sets lanes upright. */
  lean: -1 | 0 | 1;
  /** Whether the cells of a row may leave their drawn order, except within a group. */
  mingles: boolean;
  /** Whether it gives width for straight wires. */
  loose: boolean;
  /** Whether what is free to slide stands in the middle, and not at the left. */
  centred: boolean;
  /** Whether a wire steps aside before the rows that it passes, and not after them. */
  turnsEarly: boolean;
  /** Whether it may also do so between them. */
  weaves: boolean;
  /** Whether the lower pins of a cell's side take the channel below, so that they share columns with the upper ones. */
  splitsSides: boolean;
}

/** A first guess, or the last placement: it decides the order in each row, and where wires pass. */
export interface Sketch {
  /** The left edge of each cell. */
  cells: ArrayLike<number>;
  /** The column of each lane on the top or bottom side. */
  lanes: ArrayLike<number>;
}

/** A column: a variable's position plus an offset. */
export interface Spot {
  variable: number;
  offset: number;
}

/** A cell, a feed or a port: something with a place in the order of a row. */
export interface Item {
  variable: number;
  /** Items stand in the order of their keys. */
  key: number;
  /** The columns that it takes before and after its own. */
  reach: Pair<number>;
}

/** A wire that passes straight through some rows: from channel `from` to channel `to`. */
export interface Feed extends Item {
  net: number;
  from: number;
  to: number;
}

/** A vertical wire that enters a channel from above (bank 0) or below. */
export interface Tap extends Spot {
  bank: End;
  /** Its column in the sketch. */
  sketched: number;
}

/** One net, within one channel. */
export interface Trunk {
  net: number;
  taps: Tap[];
  /** If it leaves for the left or right side: the place there of its first port. Else -1. */
  exits: Pair<number>;
}

/** One net, within one gap. */
export interface Riser {
  net: number;
  gap: Gap;
  pins: Pin[];
  /** Where it enters the channel above, and the one below. */
  taps: Pair<Tap | undefined>;
  /** Whether it runs straight on to the left or right side of the layout. */
  toSide: Pair<boolean>;
}

/** A small vertical channel that serves the side pins of one cell, or of two that face each other. */
export interface Gap {
  row: number;
  /** The cells on its left and right; -1 for none. It moves with the right one, if there is one. */
  cells: Pair<number>;
  risers: Riser[];
  specs: NetSpec[];
  route?: ChannelRoute;
}

export interface Row {
  cells: number[];
  height: number;
  gaps: Gap[];
}

/** Rows of cells with a channel above each and one below the last, and the way that each net takes through them. */
export interface Wiring {
  rows: Row[];
  /** How far each cell lies below the top of its row. */
  drops: Int32Array;
  cells: Item[];
  feeds: Feed[];
  /** By lane; only those of the top and bottom side are used. */
  ports: Item[];
  channels: Trunk[][];
  variables: number;
}
