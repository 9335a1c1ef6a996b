import { DELAY_WEIGHT } from '../model/library.ts';
import type { Literal } from './graph.ts';
import type { Choice, Match } from './matches.ts';

/** By literal, the cell that computes it, if it is needed and is not an input. */
export type Covering = (Match | undefined)[];

type Goal = 'delay' | 'flow' | 'area';

interface Rating {
  match?: Match;
  arrival: number;
  cost: number;
}

/** How far down exact area looks. The bound keeps long chains from taking quadratic time. */
const CONE_DEPTH = 10;
/** The weight of a literal that nothing reads yet, and of delay where costs are equal. */
const TRIFLE = 1e-3;
/** A ns past the deadline outweighs any area. */
const LATENESS = 1e7;
/** The deadline to try, as a share of the way from the least delay to that of the least area. */
const DEADLINE = 0.25;

/** Chooses a cell for both polarities of each node, by area flow and then exact area (Mishchenko, Chatterjee and Brayton). */
class Coverer {
  readonly chosen: Covering = [];
  readonly readers: Int32Array;
  private readonly matches: Match[][];
  private readonly roots: Literal[];
  private readonly inverters: Match[];
  private readonly arrival: Float64Array;
  private readonly required: Float64Array;
  /** A literal's share of the area below it. */
  private readonly flow: Float64Array;
  private readonly expectedReaders: Float64Array;

  constructor(matches: Match[][], roots: Literal[], inverter: Choice, fanOuts: number[]) {
    this.matches = matches;
    this.roots = roots;
    this.inverters = matches.map((_, literal) => ({ choice: inverter, inputs: [literal ^ 1] }));
    this.readers = new Int32Array(matches.length);
    this.arrival = new Float64Array(matches.length);
    this.flow = new Float64Array(matches.length);
    this.required = new Float64Array(matches.length).fill(Infinity);
    this.expectedReaders = Float64Array.from(matches, (_, literal) => fanOuts[literal >> 1]);
  }

  /** Adds or removes one reader of each input. Returns the cost that this brings in or frees. */
  private reference({ choice, inputs }: Match, change: number, depth: number): number {
    let cost = choice.cost;
    for (let i = 0; i < inputs.length; i++) {
      const input = inputs[i];
      const before = this.readers[input];
      this.readers[input] += change;
      const below = this.chosen[input];
      if (below && depth < CONE_DEPTH && (before === 0 || before + change === 0))
        cost += this.reference(below, change, depth + 1);
    }
    return cost;
  }

  private score(literal: Literal, arrival: number, cost: number, goal: Goal): number {
    if (goal === 'delay') return arrival + TRIFLE * TRIFLE * cost;
    return LATENESS * Math.max(0, arrival - this.required[literal] - 1e-9) + cost + TRIFLE * arrival;
  }

  private bestCell(literal: Literal, goal: Goal): Rating {
    // An input has no cells: it is free, and its inverse needs an inverter.
    const isInput = literal % 2 === 0 && this.matches[literal].length + this.matches[literal + 1].length === 0;
    let best: Rating = { match: undefined, arrival: isInput ? 0 : LATENESS, cost: isInput ? 0 : LATENESS };
    let least = Infinity;
    for (const match of this.matches[literal]) {
      const { choice, inputs } = match;
      let arrival = 0;
      let cost = choice.cost;
      for (let i = 0; i < inputs.length; i++) {
        arrival = Math.max(arrival, this.arrival[inputs[i]]);
        cost += this.flow[inputs[i]];
      }
      arrival += choice.delay;
      if (goal === 'area') {
        if (this.score(literal, arrival, choice.cost, goal) >= least) continue;
        cost = this.reference(match, 1, 0);
        this.reference(match, -1, 0);
      }
      const score = this.score(literal, arrival, cost, goal);
      if (score >= least) continue;
      least = score;
      best = { match, arrival, cost };
    }
    return best;
  }

  /** Makes the node's cells read their inputs, or cease to. An inverter goes first when they cease, and last otherwise. */
  private engage(literals: Literal[], change: number): void {
    const isInverter = (literal: Literal): boolean => this.chosen[literal] === this.inverters[literal];
    for (const literal of literals)
      if (isInverter(literal) && this.readers[literal] > 0 && change > 0) this.readers[literal ^ 1]++;
    for (const literal of literals) {
      const match = this.chosen[literal];
      if (match && !isInverter(literal) && this.readers[literal] > 0) this.reference(match, change, 0);
    }
    for (const literal of literals)
      if (isInverter(literal) && this.readers[literal] > 0 && change < 0) this.readers[literal ^ 1]--;
  }

  private choose(node: number, goal: Goal): void {
    const literals = [2 * node, 2 * node + 1];
    this.engage(literals, -1);
    const isRead = literals.map((literal) => this.readers[literal] > 0);
    const cells = literals.map((literal) => this.bestCell(literal, goal));
    const inverted = literals.map((literal, phase): Rating => {
      const [match, other] = [this.inverters[literal], cells[phase ^ 1]];
      const shared = !isRead[phase ^ 1] ? other.cost : 0;
      return { match, arrival: other.arrival + match.choice.delay, cost: match.choice.cost + shared };
    });
    const options = [cells, [cells[0], inverted[1]], [inverted[0], cells[1]]];
    const scores = options.map((pair) =>
      pair.reduce((sum, { arrival, cost }, phase) => {
        const weight = isRead[phase] || goal === 'delay' ? 1 : TRIFLE;
        return sum + weight * this.score(literals[phase], arrival, cost, goal);
      }, 0),
    );
    options[scores.indexOf(Math.min(...scores))].forEach(({ match, arrival, cost }, phase) => {
      const literal = literals[phase];
      this.chosen[literal] = match;
      this.arrival[literal] = arrival;
      this.flow[literal] = cost / Math.max(1, this.expectedReaders[literal]);
    });
    this.engage(literals, 1);
  }

  get delay(): number {
    return this.roots.reduce((most, root) => Math.max(most, this.arrival[root]), 0);
  }

  /** Chooses anew, then walks down from the roots, noting which literals are needed and how late each may be. Returns the cost. */
  pass(goal: Goal, deadline: number): number {
    for (let node = 1; 2 * node < this.matches.length; node++) this.choose(node, goal);
    return this.settle(deadline);
  }

  settle(deadline: number): number {
    const { readers, required, chosen } = this;
    readers.fill(0);
    required.fill(Infinity);
    for (const root of this.roots) [readers[root], required[root]] = [readers[root] + 1, deadline];
    let cost = 0;
    for (let index = this.matches.length - 1; index > 1; index--) {
      const literal = chosen[index & ~1] === this.inverters[index & ~1] ? index ^ 1 : index;
      const match = chosen[literal];
      this.expectedReaders[literal] = (this.expectedReaders[literal] + 2 * Math.max(1, readers[literal])) / 3;
      if (!match || readers[literal] === 0) continue;
      cost += match.choice.cost;
      for (const input of match.inputs) {
        readers[input]++;
        required[input] = Math.min(required[input], required[literal] - match.choice.delay);
      }
    }
    return cost;
  }
}

/** Covers the roots with cells. `fanOuts` guesses how many cells will read each node. */
export function cover(matches: Match[][], roots: Literal[], inverter: Choice, fanOuts: number[]): Covering {
  const start = (): Coverer => new Coverer(matches, roots, inverter, fanOuts);
  function recover(coverer: Coverer, deadline: number): { coverer: Coverer; merit: number } {
    const costs = (['flow', 'area', 'area', 'area'] as const).map((goal) => coverer.pass(goal, deadline));
    return { coverer, merit: costs.at(-1)! * coverer.delay ** DELAY_WEIGHT };
  }
  const smallest = recover(start(), Infinity);
  const timed = start();
  timed.pass('delay', Infinity);
  const deadline = timed.delay + DEADLINE * Math.max(0, smallest.coverer.delay - timed.delay);
  timed.settle(deadline);
  const { chosen, readers } = recover(timed, deadline).merit < smallest.merit ? timed : smallest.coverer;
  return chosen.map((match, literal) => (readers[literal] > 0 ? match : undefined));
}
