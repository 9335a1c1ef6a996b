import type { Axis, Pair } from '../axis.ts';
import { artworkOf, type Artwork } from './artwork.ts';
import type { Netlist } from './netlist.ts';
import { firmPattern, meanPattern, unlikeness, type Likeness, type Standing } from './likeness.ts';
import { patternAt, type Pattern } from './pattern.ts';
import { balanced, centred, lopsidedness, type Symmetry } from './symmetry.ts';
import { placeRows, shave } from './place-rows.ts';
import { routeRows, type RoutedRows } from './route-rows.ts';
import { FIRST_CELL, RIGHT, type Habits, type Sketch } from './rows.ts';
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
  /** Whether, in packing, a row whose cells feed each other may become a staircase. */
  tilted: boolean;
}

/** The flat circuit in one reading. */
export interface Arrangement {
  reading: Reading;
  netlist: Netlist;
  /** The cells of each row. */
  rows: number[][];
  /** By cell: a number that its row alone has, and that rises with the rows. */
  rowOf: number[];
  /** Runs of cells that keep their order: the drawn rows, and the groups alone. */
  bands: number[][];
  groups: number[][];
  likenesses: Likeness[];
  /** Along the rows, and from row to row. */
  symmetries: Pair<Symmetry>;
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
const MATCHING_ROUNDS = 8;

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

function standingOf({ arrangement, routed }: Trial): Standing {
  const sizes = arrangement.netlist.cells.map(({ width }) => width);
  return { starts: routed.columns.subarray(FIRST_CELL, FIRST_CELL + sizes.length), sizes };
}

/** The same from top to bottom. */
function levelsOf({ arrangement: { netlist }, routed: { wiring, banks, channels } }: Trial): Standing {
  const starts = Array.from(wiring.drops);
  wiring.rows.forEach(({ cells }, row) => {
    for (const cell of cells) starts[cell] += banks[row] + channels[row].route.tracks;
  });
  return { starts, sizes: netlist.cells.map(({ height }) => height) };
}

function matched(trial: Trial): Trial {
  const { netlist, rows, likenesses, symmetries } = trial.arrangement;
  const { recipe, routed } = trial;
  const standing = standingOf(trial);
  const starts = centred(symmetries[0], standing).moved;
  const lines = symmetries[0].lines.length > 0 ? patternAt(starts, rows) : [];
  const place = (firm: Pattern): Float64Array => shave(netlist, routed, recipe.habits, firm.concat(lines));
  const pattern = firmPattern(likenesses, { ...standing, starts }, MATCHING_ROUNDS, (firm) =>
    place(firm).subarray(FIRST_CELL),
  );
  const columns = place(pattern);
  // Instances whose cells stand in different orders only push each other further apart.
  if (columns[RIGHT] > 2 * routed.inner) return trial;
  return { ...trial, pattern, routed: routeRows(netlist, routed.wiring, columns, false) };
}

/** Starts again, with the cells held near some columns, and equal instances to the mean of them. */
function heldAt(trial: Trial, starts: number[]): Trial {
  const { arrangement, recipe } = trial;
  const alike = meanPattern(arrangement.likenesses, { ...standingOf(trial), starts });
  return trialOf(arrangement, { ...recipe.habits, lean: 0 }, patternAt(starts, arrangement.rows).concat(alike));
}

const REFINEMENTS = {
  /** Chooses the wires' ways again, now that the cells have room for them. */
  rewire: (trial: Trial) => fromSketch(trial, sketchFrom(trial.routed.columns, trial.arrangement.netlist.cells.length)),
  /** Starts again, with equal instances held to one pattern. */
  liken: (trial: Trial) =>
    trialOf(trial.arrangement, trial.recipe.habits, meanPattern(trial.arrangement.likenesses, standingOf(trial))),
  /** Sets each parent of a tree midway between its children. */
  balance: (trial: Trial) =>
    heldAt(trial, balanced(trial.arrangement.netlist, trial.arrangement.rows, standingOf(trial).starts)),
  /** Sets what was drawn on a middle line on it. */
  centre: (trial: Trial) => heldAt(trial, centred(trial.arrangement.symmetries[0], standingOf(trial)).moved),
  /** Makes equal instances exactly alike, with the wires' ways as they are. */
  match: matched,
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
export type Flaws = Record<'unlike' | 'askew' | 'lopsided', number>;

/** Those of a trial as it stands, or as it was finished. */
export function flawsOf(trial: Trial, artwork?: Artwork): Flaws {
  const { rows, rowOf, likenesses, symmetries } = trial.arrangement;
  const standing = standingOf(trial);
  const lopsided = lopsidedness(rows, standing, trial.routed.inner);
  if (artwork) standing.starts = artwork.corners.map(([x]) => x);
  const askew = Math.max(centred(symmetries[0], standing).askew, centred(symmetries[1], levelsOf(trial)).askew);
  return { unlike: unlikeness(likenesses, standing, rowOf), askew, lopsided };
}

/** Routes a trial thoroughly, and squeezes it: in height, and then, if that is worth a look, in width too. */
export function finishes({ arrangement: { netlist, rows }, routed }: Trial): Artwork[] {
  const artwork = artworkOf(netlist, routeRows(netlist, routed.wiring, routed.columns, true));
  if (routed.width * routed.height > SQUEEZED_AREA) return [artwork];
  const lower = squeezed(artwork, netlist, 1, rows);
  const narrower = squeezed(lower, netlist, 0, []);
  return narrower.size[0] <= (1 - WORTH_BENDING) * lower.size[0] ? [lower, narrower] : [lower];
}
