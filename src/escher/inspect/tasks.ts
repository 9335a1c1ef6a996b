import { figuresOf, type Figures } from '../layout/figures.ts';
import type { Layout } from '../layout/layout.ts';
import { tasks as unwinding, type UnwindRequest } from '../layout/tasks.ts';
import { Unwinder } from '../layout/unwinder.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import { MAX_SIMULATED_CELLS } from '../limits.ts';
import type { Design } from '../model/design.ts';
import { scheduleOf } from '../simulate/schedule.ts';
import { simulatorOf } from '../simulate/simulator.ts';
import type { Value } from '../simulate/value.ts';
import { CircuitBuilder } from '../unwind/circuit.ts';
import { truthTable as tableOf } from '../waves/run.ts';
import { criticalPath } from './critical-path.ts';
import type { Culprit } from './culprit.ts';
import { Session, type Question, type Setup, type Simulation } from './session.ts';

/** Both are absent if the circuit has a loop, or is too large to flatten. */
export interface Depth {
  depth?: number;
  /** The flat nets along a critical path. */
  path?: number[];
}

/** Their caches last as long as the worker. */
const [unwinder, circuits] = [new Unwinder(), new CircuitBuilder()];
let kept: { id: number; session: Session } | undefined;

function depth({ design, layout }: { design: Design; layout: Layout }): Depth {
  if (layout.top.node.cellCount > MAX_SIMULATED_CELLS) return {};
  const schedule = scheduleOf(design, layout);
  return schedule.faults.some(({ kind }) => kind === 'loop')
    ? {}
    : { depth: schedule.depth, path: criticalPath(schedule) };
}

/** What no layout changes, and so needs no compaction. Empty if the call does not unwind. */
function measureLogic({ design, call }: UnwindRequest): { cells?: number; depth?: number } {
  const { ok, layout } = unwinder.unwind(design, call, { compact: false });
  return ok && layout ? { cells: layout.top.node.cellCount, depth: depth({ design, layout }).depth } : {};
}

/** Empty if the call does not unwind. */
function measureLayout({ design, call, compact }: UnwindRequest): Partial<Pick<Figures, 'area' | 'wireLength'>> {
  const { ok, layout } = unwinder.unwind(design, call, { compact });
  if (!ok || !layout) return {};
  const { area, wireLength } = figuresOf(layout);
  return { area, wireLength };
}

/** A layout to stand beside another. Throws InputError. */
function exhibit({ design, call, compact }: UnwindRequest): Depth & { layout: Layout } {
  const { layout } = wholeLayout(design, call, compact, unwinder);
  return { layout, ...depth({ design, layout }) };
}

/** A layout is costly to send, so `id` stands for a setup sent before. The answer is null if this worker lacks it. */
function simulate({ id, setup, question }: { id: number; setup?: Setup; question: Question }): Simulation | null {
  if (setup) kept = { id, session: new Session(setup, circuits) };
  return kept?.id === id ? kept.session.answer(question) : null;
}

type Unlaid = Omit<Setup, 'layout'>;

function culprit({ setup, ticks }: { setup: Unlaid; ticks: Value[][] }): Culprit | undefined {
  const { layout } = wholeLayout(setup.design, setup.call, false, unwinder);
  return new Session({ ...setup, layout }, circuits).culprit(ticks);
}

/** `rows` is absent if the cell is clocked. */
function truthTable({ design, call, wordWidth }: Unlaid): { rows?: Value[][] } {
  const { layout } = wholeLayout(design, call, false, unwinder);
  return { rows: tableOf(simulatorOf(design, layout, wordWidth), layout.top.node) };
}

export const tasks = {
  values: unwinding.values,
  depth,
  measureLogic,
  measureLayout,
  exhibit,
  simulate,
  culprit,
  truthTable,
};
