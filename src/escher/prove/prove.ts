import type { Literal } from '../export/blif/gates.ts';
import { bitsOf } from '../export/blif/template.ts';
import type { Lane } from '../simulate/lanes.ts';
import type { Proof, Run } from '../simulate/trial.ts';
import { real } from '../simulate/value.ts';
import type { Obstacle } from '../simulate/verdict.ts';
import type { LanePort } from '../unwind/nesting-node.ts';
import { splitGoals } from './cone.ts';
import { decide, type Orders } from './decide.ts';
import { obstacleOf, Signals, type InputBit, type Signal } from './signals.ts';

/** Something that must hold for every input of a circuit. */
export interface Claim {
  ports: LanePort[];
  inputs: Lane[];
  wordWidth: number;
  /** Absent if there are no registers. */
  ticks?: number;
  /** Gives a function that takes the inputs of each tick in turn, and returns literals that hold where the claim fails. */
  start(signals: Signals): (inputs: Signal[]) => Literal[];
}

/**
 * Diagrams of arithmetic stay small if bits of one weight stand together, and those of selection if the selecting bits
 * come first. A port of bits is taken to select if there are words, or a far wider port.
 */
function ordersFor({ ports }: Claim, bits: InputBit[]): Orders {
  const inputs = ports.filter(({ dir }) => dir === 'in');
  const widest = Math.max(...inputs.map(({ type, lanes }) => (type === 'word' ? Infinity : lanes)));
  const lanes = inputs.flatMap(({ type, lanes: length }) =>
    Array.from({ length }, (_, place) => ({ isWord: type === 'word', place, selects: 2 * length < widest })),
  );
  const weight = ({ lane, bit }: InputBit): number =>
    lanes[lane].isWord ? bit : lanes[lane].selects ? Number.MAX_SAFE_INTEGER : lanes[lane].place;
  const byWeight = (a: InputBit, b: InputBit): number => weight(b) - weight(a);
  const byTick = (a: InputBit, b: InputBit): number => b.tick - a.tick;
  return (nodes) => {
    const needed = new Set(nodes);
    const sorted = (...orders: (typeof byTick)[]): number[] =>
      orders
        .reduceRight((list, order) => list.toSorted(order), bits)
        .flatMap(({ node }) => (needed.has(node) ? node : []));
    return [sorted(byWeight, byTick), sorted(byTick, byWeight), sorted((a, b) => byTick(b, a), byWeight)];
  };
}

function runOf(ones: Set<number>, bits: InputBit[], ticks: number, lanes: number): Run {
  const run = Array.from({ length: ticks }, () => Array.from({ length: lanes }, () => real(0)));
  for (const { node, tick, lane, bit } of bits) if (ones.has(node) && tick < ticks) run[tick][lane].re += 2 ** bit;
  return run;
}

/** Proves a claim or refutes it. A clocked circuit is unrolled from its reset, with new inputs at each tick. */
export function prove(claim: Claim, effort: number): Proof {
  const { inputs, wordWidth, ticks } = claim;
  if (claim.ports.some(({ type }) => type === 'complex')) return { obstacle: 'numbers' };
  const signals = new Signals(wordWidth);
  const seen = new Set<Literal>();
  const byTick: Literal[][] = [];
  let obstacle: Obstacle | undefined;
  try {
    const step = claim.start(signals);
    for (let tick = 0; tick < (ticks ?? 1); tick++) {
      const failures = step(inputs.map(({ type }, lane) => signals.input(bitsOf(type, wordWidth), tick, lane)));
      byTick.push(splitGoals(signals.gates, failures, seen));
    }
  } catch (error) {
    obstacle = obstacleOf(error);
  }
  const finding = decide(signals.gates, byTick.flat(), ordersFor(claim, signals.inputs), effort);
  if ('ones' in finding) return { refutation: runOf(finding.ones, signals.inputs, byTick.length, inputs.length) };
  let left = finding.cleared;
  const done = byTick.filter((goals) => (left -= goals.length) >= 0).length;
  return { obstacle: done < byTick.length ? 'budget' : obstacle, ticks: ticks && done };
}
