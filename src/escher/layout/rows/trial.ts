import type { Axis } from '../axis.ts';
import { artworkOf, type Artwork } from './artwork.ts';
import type { Netlist } from './netlist.ts';
import { balancedPattern, lopsidedness, patternOf, unlikeness, type Likeness, type Pattern } from './pattern.ts';
import { placeRows, shave } from './place-rows.ts';
import { routeRows, type RoutedRows } from './route-rows.ts';
import { FIRST_CELL, type Habits, type Sketch } from './rows.ts';
import { sketchFrom, sketchOf } from './sketch.ts';
import { squeezed } from './squeeze.ts';
import { wireRows } from './wire-rows.ts';

/** How the drawing is read as rows. */
export interface Reading {
  /** The axis along which rows follow each other. */
  flow: Axis;
  /** Whether a cell that calls itself once stands beside that call. */
  folded: boolean;
  /** Whether cells move up into free rows. */
  packed: boolean;
}

/** The flat circuit in one reading. */
export interface Arrangement {
  reading: Reading;
  netlist: Netlist;
  /** The cells of each row. */
  rows: number[][];
  /** Runs of cells that keep their order: the drawn rows, and the groups alone. */
  bands: number[][];
  groups: number[][];
  likenesses: Likeness[];
  /** Those made so far with no pattern, by the habits that shape them. */
  sketches: Map<string, Sketch>;
}

/** All that it takes to make a layout again, for this circuit or for one like it. */
export interface Recipe {
  reading: Reading;
  habits: Habits;
  refinements: Refinement[];
}

export interface Trial {
  arrangement: Arrangement;
  recipe: Recipe;
  pattern: Pattern;
  routed: RoutedRows;
}

/** Squeezing paints every wire on a grid, so it stops at this area. */
const SQUEEZED_AREA = 2e6;
/** Squeezing the width bends the columns, so it must gain this share. */
const WORTH_BENDING = 0.02;

function fromSketch(trial: Omit<Trial, 'routed'>, sketch: Sketch): Trial {
  const { netlist, rows } = trial.arrangement;
  const { habits } = trial.recipe;
  const middle = (cell: number): number => sketch.cells[cell] + netlist.cells[cell].width / 2;
  const wiring = wireRows(
    netlist,
    rows.map((row) => row.toSorted((a, b) => middle(a) - middle(b))),
    sketch,
    habits,
  );
  return { ...trial, routed: routeRows(netlist, wiring, placeRows(netlist, wiring, habits, trial.pattern), false) };
}

export function trialOf(arrangement: Arrangement, habits: Habits, pattern: Pattern = []): Trial {
  const { netlist, bands, groups, reading, sketches } = arrangement;
  const key = `${habits.lean} ${habits.mingles}`;
  const known = pattern.length === 0 ? sketches.get(key) : undefined;
  const sketch = known ?? sketchOf(netlist, habits.mingles ? groups : bands, habits, pattern);
  if (pattern.length === 0) sketches.set(key, sketch);
  return fromSketch({ arrangement, recipe: { reading, habits, refinements: [] }, pattern }, sketch);
}

function shaved(trial: Trial, share: number): Trial {
  const { arrangement, recipe, routed, pattern } = trial;
  const columns = shave(arrangement.netlist, routed, recipe.habits, pattern, share);
  return { ...trial, routed: routeRows(arrangement.netlist, routed.wiring, columns, false) };
}

function cellColumns({ routed }: Trial): Float64Array {
  return routed.columns.subarray(FIRST_CELL);
}

const REFINEMENTS = {
  /** Chooses the wires' ways again, now that the cells have room for them. */
  rewire: (trial: Trial) => fromSketch(trial, sketchFrom(trial.routed.columns, trial.arrangement.netlist.cells.length)),
  /** Starts again, with equal instances held to one pattern. */
  liken: (trial: Trial) =>
    trialOf(trial.arrangement, trial.recipe.habits, patternOf(trial.arrangement.likenesses, cellColumns(trial))),
  /** Starts again, with each parent of a tree midway between its children. */
  balance: (trial: Trial) => {
    const { arrangement, recipe } = trial;
    return trialOf(
      arrangement,
      { ...recipe.habits, lean: 0 },
      balancedPattern(arrangement.netlist, arrangement.rows, cellColumns(trial)),
    );
  },
  shaveQuarter: (trial: Trial) => shaved(trial, 1 / 4),
  shaveTrack: (trial: Trial) => shaved(trial, 0),
};

export type Refinement = keyof typeof REFINEMENTS;

export function refined(trial: Trial, refinement: Refinement): Trial {
  const recipe = { ...trial.recipe, refinements: [...trial.recipe.refinements, refinement] };
  return { ...REFINEMENTS[refinement](trial), recipe };
}

/** The area that a trial should come to. Routed thoroughly, a channel seldom needs more than one track over its density. */
export function likelyArea({ routed: { width, height, channels } }: Trial): number {
  return width * channels.reduce((rest, { route }) => rest - Math.max(0, route.tracks - route.density - 1), height);
}

/** Each from 0 to 1. */
export function flawsOf(trial: Trial): { unlike: number; lopsided: number } {
  const { netlist, rows, likenesses } = trial.arrangement;
  const columns = cellColumns(trial);
  return {
    unlike: unlikeness(likenesses, columns),
    lopsided: lopsidedness(netlist, rows, columns, trial.routed.inner),
  };
}

/** Routes a trial thoroughly, and squeezes it. */
export function finished({ arrangement: { netlist, rows }, routed }: Trial): Artwork {
  const artwork = artworkOf(netlist, routeRows(netlist, routed.wiring, routed.columns, true));
  if (routed.width * routed.height > SQUEEZED_AREA) return artwork;
  const lower = squeezed(artwork, netlist, 1, rows);
  const narrower = squeezed(lower, netlist, 0, []);
  return narrower.size[0] <= (1 - WORTH_BENDING) * lower.size[0] ? narrower : lower;
}
