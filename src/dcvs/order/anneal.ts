import { tolerance } from '../../common/maths/metropolis.ts';
import type { Random } from '../../common/random.ts';
import { diagramOf, forestOf, reorder, type Forest } from '../bdd/forest.ts';
import { groupsOf } from './groups.ts';
import type { Search } from './problem.ts';
import { siftOnce, siftRun } from '../../common/bdd/sift.ts';

/** Single inputs make short moves only, which is cheap; kicks and groups make the long ones. */
const GROWTH = { input: 0.02, group: 0.1, kick: 8 };
const SHARE_OF_GROUP_KICKS = 0.9;
/** How much larger a result may be, as a share of the size, and still often be the next round's start. */
const TEMPERATURE = 0.03;

/** Reverses or rotates a random stretch of the order, a change that no series of cheap moves makes. */
function kick(forest: Forest, random: Random): void {
  const { bdd } = forest;
  const units = random.next() < SHARE_OF_GROUP_KICKS ? groupsOf(forest, random) : bdd.order.map((input) => [input]);
  const [from, to] = [random.int(units.length), random.int(units.length)].sort((a, b) => a - b);
  const stretch = units.slice(from, to + 1);
  const pivot = random.int(stretch.length);
  const changed = random.next() < 0.5 ? stretch.reverse() : [...stretch.slice(pivot), ...stretch.slice(0, pivot)];
  reorder(bdd, units.toSpliced(from, changed.length, ...changed).flat(), GROWTH.kick * bdd.size);
}

/** Sifts inputs and groups of inputs by turns, until neither gains. */
function settle(forest: Forest, untilWork: number, random: Random): void {
  const { bdd } = forest;
  for (let before = Infinity; bdd.size < before;) {
    before = bdd.size;
    siftOnce(bdd, untilWork, GROWTH.input);
    for (const { length, 0: first } of random.shuffle(groupsOf(forest, random))) {
      const top = Math.min(bdd.order.indexOf(first), bdd.order.length - length);
      if (length > 1 && bdd.work < untilWork) siftRun(bdd, top, length, GROWTH.group, random);
    }
  }
}

/**
 * Annealing over local minima: kick the order, settle it, and go on from there unless it is much worse.
 * It ends when `patience` rounds in a row have gained nothing.
 */
export function annealing(patience: number, random: Random): Search {
  return (problem, budget, tick) => {
    let { diagram, size } = problem;
    let work = 0;
    for (let idle = 0; idle < patience && work < budget && !problem.optimal;) {
      const forest = forestOf(diagram, problem.complementEdges);
      kick(forest, random);
      settle(forest, budget - work, random);
      idle = problem.offer(forest) ? 0 : idle + 1;
      const acceptable = size * (1 + tolerance(TEMPERATURE, random));
      if (forest.bdd.size <= acceptable) [diagram, size] = [diagramOf(forest), forest.bdd.size];
      work += forest.bdd.work;
      tick(Math.min(1, work / budget));
    }
    return work;
  };
}
