import type { LogicNetlist } from '../common/logic/netlist.ts';
import { Random } from '../common/random.ts';
import { aoiGate } from './aoi/baseline.ts';
import { checkNetlist, functionsOf, withBounds } from './functions.ts';
import { hasDontCares } from './interval.ts';
import type { Watcher } from './order/plan.ts';
import type { DcvsResult, Gate, Method, SharedCount } from './result.ts';
import { sharedCount, shrinkGates, spendDontCares } from './shrink.ts';
import { verifierOf } from './verify.ts';

const AOI_WORK = { total: 40_000_000, each: 8_000_000 };
const REPORT_INTERVAL_MS = 200;

export interface DcvsOptions {
  /** `best` by default. */
  method?: Method;
  /** Whether don't-cares may take either value. By default an output is 1 exactly where it is written as 1. */
  dontCares?: boolean;
  /** Scales the work that a search may do; 1 by default. */
  effort?: number;
  seed?: number;
}

export interface DcvsProgress {
  text: string;
  fraction: number;
  /** The best so far, verified. */
  result: DcvsResult;
}

/** Calls `act` at most five times a second, and seldom enough that it takes a tenth of the time at most. */
function throttled(act: Watcher): Watcher {
  let due = performance.now() + REPORT_INTERVAL_MS;
  return (title, fraction) => {
    const start = performance.now();
    if (start < due) return;
    act(title, fraction);
    due = start + Math.max(REPORT_INTERVAL_MS, 10 * (performance.now() - start));
  };
}

/** Finds a small DCVS gate for each output of a combinational netlist. The same options give the same result. */
export function solveDcvs(
  netlist: LogicNetlist,
  options: DcvsOptions = {},
  report?: (progress: DcvsProgress) => void,
): DcvsResult {
  const { method = 'best', dontCares = false, effort = 1, seed = 1 } = options;
  checkNetlist(netlist);
  const bounded = withBounds(netlist, dontCares);
  const { shared, separate, intervals } = functionsOf(bounded);
  const verify = verifierOf(bounded);
  const aoiWork = Math.min(AOI_WORK.each, AOI_WORK.total / separate.length);
  const gates = separate.map((tree, index): Gate => {
    return { output: netlist.outputs[index], tree, optimal: false, aoi: aoiGate(intervals[index], aoiWork) };
  });
  const usesDontCares = intervals.some(hasDontCares);

  const result = (shown: Gate[], count?: SharedCount): DcvsResult => {
    const checkedExhaustively = verify(shown.map((gate) => gate.tree));
    const { name, inputs } = netlist;
    return { name, inputs, method, usesDontCares, gates: shown, shared: count, checkedExhaustively };
  };
  const publish = throttled((text, fraction) => {
    // Until the don't-cares are spent, a proof holds for one choice of them only.
    const shown = gates.map((gate) => ({ ...gate, optimal: gate.optimal && !usesDontCares }));
    report?.({ text, fraction, result: result(shown) });
  });
  const phase = (from: number, to: number, title?: string): Watcher => {
    return (stage, part) => report && publish(title ?? stage, from + part * (to - from));
  };

  const settings = { method, effort, random: new Random(seed), inputCount: netlist.inputs.length };
  shrinkGates(gates, settings, phase(0, usesDontCares ? 0.4 : 0.8));
  spendDontCares(gates, intervals, settings, phase(0.4, 0.8));
  return result(gates, sharedCount(shared, settings, phase(0.8, 1, 'Ordering for the shared count')));
}
