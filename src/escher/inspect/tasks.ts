import type { Figures } from '../layout/figures.ts';
import type { Layout } from '../layout/layout.ts';
import { tasks as unwinding, type UnwindRequest } from '../layout/tasks.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import { MAX_SIMULATED_CELLS } from '../limits.ts';
import type { Design } from '../model/design.ts';
import { scheduleOf } from '../simulate/schedule.ts';
import { simulatorOf } from '../simulate/simulator.ts';
import type { Value } from '../simulate/value.ts';
import { truthTable as tableOf } from '../waves/run.ts';
import { criticalPath } from './critical-path.ts';
import type { Culprit } from './culprit.ts';
import { sessionFor, type Question, type Setup, type Simulation } from './session.ts';

/** Both are absent if the circuit has a loop, or is too large to flatten. */
export interface Depth {
  depth?: number;
  /** The flat nets along a critical path. */
  path?: number[];
}

function depthOf(design: Design, layout: Layout | undefined): Depth {
  if (!layout || layout.top.node.cellCount > MAX_SIMULATED_CELLS) return {};
  const schedule = scheduleOf(design, layout);
  return schedule.faults.some(({ kind }) => kind === 'loop')
    ? {}
    : { depth: schedule.depth, path: criticalPath(schedule) };
}

function depth(request: UnwindRequest): Depth {
  return depthOf(request.design, unwinding.unwind(request).layout);
}

export type Measured = Pick<Figures, 'area' | 'wireLength' | 'cells'> & Pick<Depth, 'depth'>;

/** Empty if the call does not unwind. */
function measure(request: UnwindRequest): Partial<Measured> {
  const { ok, layout, figures } = unwinding.unwind(request);
  if (!ok || !figures) return {};
  const { area, wireLength, cells } = figures;
  return { area, wireLength, cells, depth: depthOf(request.design, layout).depth };
}

/** A layout to stand beside another. Throws InputError. */
function exhibit({ design, call, compact }: UnwindRequest): Depth & { layout: Layout } {
  const { layout } = wholeLayout(design, call, compact);
  return { layout, ...depthOf(design, layout) };
}

function simulate({ setup, question }: { setup: Setup; question: Question }): Simulation | undefined {
  return sessionFor(setup)?.answer(question);
}

function culprit({ setup, ticks }: { setup: Setup; ticks: Value[][] }): Culprit | undefined {
  return sessionFor(setup)?.culprit(ticks);
}

/** `rows` is absent if the cell is clocked. */
function truthTable({ design, call, wordWidth }: Omit<Setup, 'compact'>): { rows?: Value[][] } {
  const { layout } = wholeLayout(design, call, false);
  return { rows: tableOf(simulatorOf(design, layout, wordWidth), layout.top.node) };
}

export const tasks = { values: unwinding.values, depth, measure, exhibit, simulate, culprit, truthTable };
