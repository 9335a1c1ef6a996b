import type { Random } from '../../common/random.ts';
import type { Bdd } from '../bdd/bdd.ts';
import { reorder } from '../bdd/forest.ts';
import type { Problem, Search } from './problem.ts';
import { sift, siftingSlack, Slider } from './sift.ts';

const MOVES_PER_LEVEL = 6;
const LONGEST_RUN = 8;
/** Temperatures, in average level widths. */
const HOTTEST = 1.5;
const COLDEST = 0.02;

/** Sifts from the present order, and from the file's order read both ways, since designers often list inputs well. */
export function siftFromSeveralStarts(problem: Problem, budget: number): number {
  const { order } = problem.diagram;
  const listed = order.toSorted((a, b) => a - b);
  let work = 0;
  for (const start of [order, listed, listed.toReversed()]) {
    if (problem.optimal || work >= budget) break;
    const forest = problem.open();
    if (reorder(forest.bdd, start, 4 * problem.size + 1000)) {
      sift(forest.bdd, budget - work);
      problem.offer(forest);
    }
    work += forest.bdd.work;
  }
  return work;
}

/** Slides a random run of levels, and leaves it at a position drawn with Boltzmann's weights. */
function heatBathMove(bdd: Bdd, temperature: number, random: Random): void {
  const levels = bdd.order.length;
  const length = 1 + Math.floor(random.next() ** 3 * Math.min(LONGEST_RUN, levels / 2));
  const slider = new Slider(bdd, random.int(levels - length + 1), length);
  const sizes = slider.explore(siftingSlack(bdd.size));
  // The least of the sizes after Gumbel noise is a draw from that distribution.
  const scores = sizes.map((size) => size + temperature * Math.log(-Math.log(1 - random.next()) + Number.MIN_VALUE));
  slider.moveTo(scores.indexOf(Math.min(...scores)));
}

/** Turns a random stretch of levels upside down, a change that no series of cheap slides makes. */
function reverseStretch(bdd: Bdd, random: Random): void {
  const { order } = bdd;
  const length = 2 + random.int(order.length - 1);
  const top = random.int(order.length - length + 1);
  const target = order.toSpliced(top, length, ...order.slice(top, top + length).reverse());
  reorder(bdd, target, 8 * bdd.size);
}

/** Heats a copy of the best order, cools it and sifts it. Returns the work. */
function annealOnce(problem: Problem, budget: number, random: Random): number {
  const forest = problem.open();
  const { bdd } = forest;
  const moves = MOVES_PER_LEVEL * bdd.order.length;
  const width = problem.size / bdd.order.length;
  const peak = HOTTEST * random.next() ** 2 + COLDEST;
  if (random.next() < 0.5) reverseStretch(bdd, random);
  for (let move = 0; move < moves && bdd.work < budget; move++) {
    heatBathMove(bdd, width * peak * (COLDEST / peak) ** (move / moves), random);
    problem.offer(forest);
  }
  sift(bdd, budget);
  problem.offer(forest);
  return bdd.work;
}

/** Anneals again and again, until `patience` rounds in a row gain nothing. */
export function annealing(patience: number, random: Random): Search {
  return (problem, budget, tick) => {
    let work = 0;
    for (let idle = 0; idle < patience && work < budget && !problem.optimal;) {
      const before = problem.size;
      work += annealOnce(problem, budget - work, random);
      idle = problem.size < before ? 0 : idle + 1;
      tick(Math.min(1, work / budget));
    }
    return work;
  };
}
