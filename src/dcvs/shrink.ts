import { InputError, quote } from '../common/errors.ts';
import { formatNumber } from '../common/format.ts';
import type { Random } from '../common/random.ts';
import { withoutEmptyLevels, type Diagram } from './diagram.ts';
import { completeExactly, completeUnder, searchCompletions } from './dont-cares.ts';
import { hasDontCares, type Interval } from './interval.ts';
import { MAX_DIAGRAM_NODES } from './limits.ts';
import { runStages, stagesOf, type Watcher } from './order/plan.ts';
import { Problem } from './order/problem.ts';
import { controlMatrix } from './paper/matrices.ts';
import { paperControls, rotate, rotateReduced, withPaperLevels } from './paper/rotations.ts';
import type { Gate, Method, SharedCount } from './result.ts';

const ROTATION_WORK = 150_000_000;
const COMPLETION_WORK = 40_000_000;
/** The shared count is only a figure for comparison, so it gets less work than the gates. */
const SHARED = { effort: 0.25, proving: 0.25 };

export interface Settings {
  method: Method;
  effort: number;
  random: Random;
  inputCount: number;
}

function rotateGates(gates: Gate[], { effort, inputCount }: Settings, watch: Watcher): void {
  let budget = ROTATION_WORK * effort;
  gates.forEach((gate, done) => {
    watch('Rotating', done / gates.length);
    const { sizes, best, work } = rotate(withPaperLevels(gate.tree, inputCount), budget);
    if (!best) {
      const why =
        budget > work ? `passes the limit of ${formatNumber(MAX_DIAGRAM_NODES)} nodes` : 'is too large to try';
      throw new InputError(`every rotation of ${quote(gate.output)} ${why}; try the method best`);
    }
    budget -= work;
    const { diagram, optimal } = new Problem(best, false);
    Object.assign(gate, { tree: diagram, optimal, rotations: sizes });
  });
}

/** Reorders the gates' trees in place. Whenever `watch` is called, they are the best so far. */
export function shrinkGates(gates: Gate[], settings: Settings, watch: Watcher): void {
  const { method, effort, random } = settings;
  if (method === 'rotations') return rotateGates(gates, settings, watch);
  const problems = gates.map((gate) => new Problem(gate.tree, false));
  const update = (): void =>
    problems.forEach(({ diagram, optimal }, index) => {
      gates[index].tree = diagram;
      gates[index].optimal = optimal;
    });
  runStages(problems, stagesOf(method, effort, 1, random), (title, fraction) => {
    update();
    watch(title, fraction);
  });
  update();
}

function completion(gate: Gate, interval: Interval, settings: Settings, budget: number): Gate {
  const { method, random, inputCount } = settings;
  const proven = method === 'exact' || method === 'best' ? completeExactly(interval, budget) : undefined;
  if (proven) return { ...gate, tree: proven, optimal: true };
  let tree: Diagram | undefined;
  if (method === 'rotations') {
    const levels = withPaperLevels(interval, inputCount);
    const orders = controlMatrix(paperControls(levels)).map((controls) => controls.toReversed());
    tree = completeUnder(levels, orders, budget);
  } else tree = searchCompletions(interval, gate.tree.order, budget, random);
  return { ...gate, tree: withoutEmptyLevels(tree ?? gate.tree), optimal: false };
}

/** Gives the don't-cares values that shrink the gates further, in place. No gate grows. */
export function spendDontCares(gates: Gate[], intervals: Interval[], settings: Settings, watch: Watcher): void {
  const free = [...gates.keys()].filter((index) => hasDontCares(intervals[index]));
  const title = "Choosing don't-cares";
  const rivals = free.map((index, done) => {
    watch(title, done / free.length / 2);
    return completion(gates[index], intervals[index], settings, (COMPLETION_WORK * settings.effort) / free.length);
  });
  const proven = new Set(rivals.filter((rival) => rival.optimal));
  const unproven = rivals.filter((rival) => !proven.has(rival));
  shrinkGates(unproven, { ...settings, effort: settings.effort / 2 }, (_, part) => watch(title, (1 + part) / 2));
  free.forEach((index, at) => {
    const rival = rivals[at];
    const winner = rival.tree.blocks.length < gates[index].tree.blocks.length ? rival : gates[index];
    gates[index] = { ...winner, optimal: proven.has(rival) || winner.tree.blocks.length === 0 };
  });
}

/** Orders the diagram of all outputs for CUDD's count, by the same method. Undefined if no rotation fits. */
export function sharedCount(shared: Diagram, settings: Settings, watch: Watcher): SharedCount | undefined {
  const { method, effort, random } = settings;
  const rotates = method === 'rotations' && shared.order.length > 0;
  const start = rotates ? rotateReduced(shared, true, SHARED.effort * effort * ROTATION_WORK).best : shared;
  if (!start) return undefined;
  const problem = new Problem(start, true);
  if (method !== 'rotations')
    runStages([problem], stagesOf(method, SHARED.effort * effort, SHARED.proving, random), watch);
  return { nodes: problem.size + 1, order: problem.diagram.order, optimal: problem.optimal };
}
