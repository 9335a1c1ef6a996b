import type { ResultOf } from '../../common/job.ts';
import { samePlan } from '../../escher/layout/plan/same-plan.ts';
import type { tasks, UnwindRequest } from '../../escher/layout/tasks.ts';
import { useDocument } from '../store/document.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { messageOf } from '../ui/toast.ts';
import { unwindingPool } from './pool.ts';

interface Request extends UnwindRequest {
  opened: number;
}

/**
 * How long an outdated unwinding may hold up the next. Ending its worker loses the cache, which is worth a wait after
 * an edit, and hardly any once another call is wanted.
 */
const PATIENCE_MS = { edit: 2500, call: 300 };

/** The search for the tight layout starts once there has been no edit for this long. */
const QUIET_MS = 120;
/** A new call with so few basic cells is searched at once: a draft would only flash. */
const SEARCHED_CELLS = 100;

/** Drafts come from one worker and searches from another, so that no edit waits for a search. */
const [pool, searchPool] = [unwindingPool(), unwindingPool()];
let stopSearch: (() => void) | undefined;
let latest: Request | undefined;
let running: { request: Request; started: number; cancel(): void } | undefined;
let impatience: number | undefined;
/** The request behind the layout on show, if that layout is whole and has anything in it. */
let lastGood: Request | undefined;

function wanted(): Request | undefined {
  const { design, opened } = useDocument.getState();
  const { call, compact } = useView.getState();
  return call && { design, call, compact, opened };
}

function show(request: Request, { layout, figures, diagnostics, ok }: ResultOf<typeof tasks.unwind>): void {
  const { design, call, opened } = request;
  const keepsLast = !ok && lastGood?.opened === opened && lastGood.call.cell === call.cell;
  if (!keepsLast) lastGood = ok && figures && figures.cells + figures.wireLength > 0 ? request : undefined;
  const shown = keepsLast ? useUnwound.getState().shown : layout && figures && { layout, figures, design, call };
  useUnwound.setState({ shown, diagnostics, broken: !ok, failure: undefined });
}

function fail(error: unknown): void {
  useUnwound.setState({ broken: true, diagnostics: [], failure: messageOf(error) });
}

/** Replaces the draft on show by the tight layout, unless another request comes first. */
function tighten(request: Request): void {
  const timer = window.setTimeout(async () => {
    // A drag's next move would only end the search, and its worker with it.
    if (useDocument.getState().gesture) return tighten(request);
    const { result, cancel } = searchPool.start('unwind', request);
    stopSearch = cancel;
    const unwound = await result.catch((error: unknown) => void (request === latest && fail(error)));
    if (request !== latest) return;
    stopSearch = undefined;
    if (unwound) show(request, unwound);
    useUnwound.setState({ busy: false });
  }, QUIET_MS);
  stopSearch = () => clearTimeout(timer);
}

async function run(request: Request): Promise<void> {
  const before = useUnwound.getState().shown;
  const recipe = before?.call.cell === request.call.cell ? before.layout.recipe : undefined;
  const searchedCells = before?.call === request.call ? 0 : SEARCHED_CELLS;
  const { result, cancel } = pool.start('unwind', { ...request, draft: true, searchedCells, recipe });
  running = { request, started: performance.now(), cancel };
  try {
    const unwound = await result;
    if (unwound && request.opened === latest?.opened) show(request, unwound);
  } catch (error) {
    if (request === latest) fail(error);
  }
  clearTimeout(impatience);
  running = undefined;
  const { shown } = useUnwound.getState();
  if (latest && latest !== request) void run(latest);
  else if (latest && shown?.layout.draft && shown.design === request.design && shown.call === request.call)
    tighten(request);
  else useUnwound.setState({ busy: false });
}

/** After a mere move, the layout on show is a better draft than a new one, and the picture holds still. */
function keptAsDraft(request: Request): boolean {
  const { shown, broken } = useUnwound.getState();
  const { design, call, compact } = request;
  const current = shown && !broken && shown.call === call && shown.layout.compact && compact;
  if (!current || !samePlan(shown.design, design)) return false;
  const layout = shown.layout.draft ? shown.layout : { ...shown.layout, draft: true };
  useUnwound.setState({ shown: { ...shown, design, layout } });
  return true;
}

/** Unwinds what is wanted now. One request runs at a time, and of those that come meanwhile only the last is kept. */
export function unwindAgain(): void {
  const before = latest;
  latest = wanted();
  stopSearch?.();
  stopSearch = undefined;
  if (!latest || latest.opened !== before?.opened) {
    lastGood = undefined;
    useUnwound.setState({ shown: undefined, diagnostics: [], broken: false, failure: undefined });
  }
  useUnwound.setState({ busy: latest !== undefined });
  if (!running) return void (latest && (keptAsDraft(latest) ? tighten(latest) : run(latest)));
  const sameCall = latest?.call === running.request.call && latest.compact === running.request.compact;
  clearTimeout(impatience);
  impatience = window.setTimeout(
    running.cancel,
    running.started + PATIENCE_MS[sameCall ? 'edit' : 'call'] - performance.now(),
  );
}

/** A drag is followed this often at most, which leaves the processor to its frames. Its end is followed at once. */
const DRAG_INTERVAL_MS = 200;
let pause: number | undefined;

function follow(): void {
  const now = wanted();
  const dragging = useDocument.getState().gesture !== undefined;
  if (dragging && pause !== undefined) return;
  if ((['design', 'call', 'compact', 'opened'] as const).every((key) => now?.[key] === latest?.[key])) return;
  unwindAgain();
  if (!dragging) return;
  pause = window.setTimeout(() => {
    pause = undefined;
    follow();
  }, DRAG_INTERVAL_MS);
}

export function startUnwinding(): void {
  // An edit changes the document and then the view; wait until both have settled.
  for (const store of [useDocument, useView]) store.subscribe(() => queueMicrotask(follow));
}
