import { problemKey } from '../../escher/check/problem.ts';
import type { tasks } from '../../escher/check/tasks.ts';
import { isUntouchedExample } from '../designs/session.ts';
import { useDocument } from '../store/document.ts';
import { reportProblems, type Checked } from '../store/problems.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { messageOf } from '../ui/toast.ts';
import { workerPool } from '../workers/pool.ts';
import { circuitText } from './circuit-text.ts';

const pool = workerPool<typeof tasks>('escher/check');
const CLEAN: Checked = { problems: [], given: new Set() };

/** What the answer on show, or the one on its way, is for. */
let asked: string | undefined;
let running = false;

function question(): string {
  const { design, opened } = useDocument.getState();
  return JSON.stringify([opened, useUnwound.getState().diagnostics]) + circuitText(design);
}

async function check(): Promise<Checked> {
  const { design } = useDocument.getState();
  const { diagnostics } = useUnwound.getState();
  // The examples are checked when they are built, which spares a first visit the checker.
  if (diagnostics.length === 0 && (isUntouchedExample(design) || design.cells.length === 0)) return CLEAN;
  try {
    const problems = await pool.start('check', { design, call: useView.getState().call, diagnostics }).result;
    return { problems: problems ?? [], given: new Set(diagnostics.map(problemKey)) };
  } catch (error) {
    return { ...CLEAN, failure: messageOf(error) };
  }
}

/** One check runs at a time, once the unwinding has had the processor and no drag is under way. */
async function follow(): Promise<void> {
  if (useDocument.getState().gesture) return;
  const now = question();
  if (now === asked && !running) return reportProblems({ checking: false });
  reportProblems({ checking: true });
  if (running || useUnwound.getState().busy) return;
  const { opened } = useDocument.getState();
  [asked, running] = [now, true];
  const checked = await check();
  running = false;
  if (opened === useDocument.getState().opened) reportProblems({ checked });
  return follow();
}

export function startChecking(): void {
  useDocument.subscribe((now, before) => {
    if (now.opened !== before.opened) reportProblems({ checked: undefined, tests: [] });
    queueMicrotask(() => void follow());
  });
  useUnwound.subscribe((now, before) => before.busy && !now.busy && void follow());
}
