// The settings of `best`. They were set by hand, and no sweep over them is on record. The ISPD 2020 cases were the
// benchmark while they were chosen and none was held out, so docs/benchmarks/wafer.md does not measure them on unseen
// networks. Only the bounds on the beam and the menus have a recorded cause: networks of a hundred kernels and more.
// A change to any of them changes the result of a seed.

/** Shares of the budget. */
export const SHARE = {
  order: 0.01,
  sweep: 0.15,
  polish: 0.25,
  polishWithAdapters: 0.35,
  onePolish: 0.04,
  oneMenu: 0.04,
};

/** The line of kernels: how it is annealed, and the share of the data-flow order's wire that it must get under. */
export const ORDER = { movesPerKernel: 1500, reach: 6, leastLength: 0.1, worthKeeping: 0.995 };

/** The first legal plan: a target that starts loose and grows ever faster, then ever wider beams at the loosest. */
export const FIRST = { slack: 1.5, growth: 1.3, acceleration: 1.5, grades: 2, moreGrades: 4, mostGrades: 32 };

export const EXPLORE = {
  /** The chance of a new target time, in place of one near a good plan. */
  afresh: 0.25,
  elites: 16,
  /** How strongly the best elites are favoured at the start, and how much more by the end. */
  greed: 1.5,
  greedGain: 4,
  /** One die picks the target near a plan: under the first its own time, under the second the next below, else a jump. */
  sameTime: 0.4,
  nextTime: 0.6,
  timeJump: 0.3,
  /** Plans up to this factor above the best may still overtake it once they are polished. */
  margin: 1.04,
  /** Sliding seldom saves more than this share of the wires. */
  slidingGain: 0.05,
  /** Sizings are kept for reuse up to this many shape curves in all. */
  cachedCurves: 4000,
};

export const BEAM = {
  /** Grades of spare area in the sweep, and the least and the range of them near a good plan. */
  sweepGrades: 6,
  nearGrades: 8,
  nearGradesRange: 32,
  /** Free rectangles of equal area are also told apart by their longer side, in this many classes. */
  aspects: 4,
  /** A line is broken only at some number of places in this range, unless nothing else fits. */
  fewBreaks: 12,
  manyBreaks: 128,
  /** A model's break may move by this many kernels. */
  play: 2,
  noise: 0.1,
  /** The beam overestimates wires at turns, by at most about this factor. */
  overestimate: 1.3,
  /** How many plans of one beam are scored. */
  finalists: 6,
};

/** Sizing for few adapters. */
export const MATCH = {
  /** How many outlines lend their thicknesses to a menu, and how far each entry may stray from one. */
  outlines: 3,
  spreads: [0, 0, 0, 0, 0.02, 0.04, 0.06, 0.1, 0.2, 0.3],
  /** The prices of a tile, as multiples of its worth, and the least of the random factor on them. */
  prices: [0, 0.5, 2],
  leastThrift: 0.5,
  /** A menu gets at least this many steps, however short the run. */
  leastSteps: 8e6,
  /** A large network gets fewer (h, w) pairs, which are ranked on a sample of its kernels. */
  pairsTimesKernels: 20_000,
  sample: 100,
};

export const POLISH = {
  /** Steps for n kernels: steps * n * (n + extraKernels), doubled each time that a plan comes back. */
  steps: 150,
  extraKernels: 40,
  doublings: 4,
  /** The first temperature, in units of one adapter and `heatTiles` of wire, and the share of it that is left at the end. */
  leastHeat: 0.15,
  heatRange: 0.6,
  heatTiles: 6,
  lastHeat: 0.08,
  /** Moves between adjustments of the temperature and of the price of overflow. */
  batch: 100,
  /** That price's factor after an illegal and after a legal batch, and how many times it may fall and rise in all. */
  dearer: 1.02,
  cheaper: 0.98,
  mostFall: 20,
  mostRise: 50,
  /** A protocol is kept under a new target, or tried on a stretch, while the length stays within factor * old + tiles. */
  keep: { factor: 1.2, tiles: 3 },
  share: { factor: 1.5, tiles: 9 },
};

/** The moves of the polish. In each set of odds one die is thrown, and the first entry that it falls under wins. */
export const MOVES = {
  /** The chance of a move on protocols, in place of one on the plan. */
  protocol: 0.3,
  protocolWithAdapters: 0.8,
  protocolOdds: { share: 0.85 },
  planOdds: { reshape: 0.2, thicken: 0.4, reorder: 0.7, moveBreak: 0.85, resizeRun: 0.93 },
  /** A stretch is a few kernels, or all those alike: before a kernel, on both sides, or else after it. */
  stretchOdds: { few: 0.6, before: 0.7, around: 0.9 },
  /** A stretch takes its (h, w) from a neighbour, from an optimal shape, or else keeps its own. */
  sourceOdds: { neighbour: 0.45, optimal: 0.65 },
  /** The chances that h and w then swap, and that each is changed. */
  swap: 0.1,
  mutate: 0.2,
  longestStretch: 7,
  /** The most that a new shape is thicker than its run, as a factor, and that an optimal one is thinner, as a share. */
  thicker: 1.05,
  thinner: 0.5,
  /** How far a kernel moves along the path, a break between runs, and a run's thickness. */
  reorderReach: 3,
  breakShifts: [-3, -2, -1, -1, 1, 1, 2, 3],
  resizeReach: 12,
};

/** What each piece of work takes from the budget, in its steps. */
export const STEPS = {
  beam: { fixed: 1000, kernel: 10, band: 3, candidate: 3, fitting: 8, kept: 20 },
  match: { protocol: 60, length: 8, transition: 5, kernel: 60 },
  polish: { kernel: 100, move: 20, sizing: 15, conv: 8 },
  admitKernel: 50,
};
