import { create } from 'zustand';
import { applyEdit } from '../../escher/edit/apply.ts';
import type { CaseId, CellId, Design } from '../../escher/model/design.ts';
import type { Site } from '../../escher/unwind/diagnostic.ts';
import { toast } from '../ui/toast.ts';
import { NO_HISTORY, recorded, travelled, type History } from './history.ts';
import { reconciled, useView, type Place, type ViewState } from './view.ts';

/** A design that undo or redo can bring back, with the name of the edit that lies between. */
interface Step {
  label: string;
  design: Design;
  place: Place;
}

export interface DocumentState extends History<Step> {
  design: Design;
  /** While a gesture lasts: how things stood when it began. */
  gesture?: Step;
  /** Goes up each time another design is opened. */
  opened: number;
  /** In an embedded page: edits are ignored. */
  readOnly: boolean;
}

export const useDocument = create<DocumentState>(() => ({
  design: { name: 'Untitled', cells: [] },
  ...NO_HISTORY,
  opened: 0,
  readOnly: false,
}));

export function currentDesign(): Design {
  return useDocument.getState().design;
}

export function useDesign(): Design {
  return useDocument((state) => state.design);
}

/** The design as it was when any drag under way began. All but the canvas show this, so that a drag renders little. */
export function useSettledDesign(): Design {
  return useDocument(({ gesture, design }) => gesture?.design ?? design);
}

function moveView(change: Partial<ViewState>): void {
  useView.setState((view) => reconciled({ ...view, ...change }, currentDesign()));
}

function change(state: Partial<DocumentState>, view: Partial<ViewState> = {}): void {
  useDocument.setState(state);
  moveView(view);
}

function stepHere(label: string): Step {
  const { cell, case: caseId, selection } = useView.getState();
  return { label, design: currentDesign(), place: { cell, case: caseId, selection } };
}

/** An edit that takes time, such as a drag. Once it has ended, by whatever means, its methods do nothing. */
export interface Gesture {
  /** The design when it began. Compute each update from this, so that errors do not pile up. */
  readonly base: Design;
  update(design: Design): void;
  /** Makes it one undo step, unless it changed nothing. */
  commit(): void;
  cancel(): void;
}

function commitGesture(): void {
  const { gesture, design, past, future } = useDocument.getState();
  if (!gesture) return;
  const history = design === gesture.design ? {} : recorded({ past, future }, gesture);
  useDocument.setState({ gesture: undefined, ...history });
}

function cancelGesture(): void {
  const { gesture } = useDocument.getState();
  if (gesture) change({ gesture: undefined, design: gesture.design }, gesture.place);
}

/** The design after an edit. If that is refused, the user is told why. */
function accepted(apply: (design: Design) => Design): Design | undefined {
  const outcome = applyEdit(currentDesign(), apply);
  if (outcome.ok) return outcome.design;
  toast(outcome.reason, { tone: 'danger' });
  return undefined;
}

export function beginGesture(label: string): Gesture {
  commitGesture();
  const step = stepHere(label);
  useDocument.setState({ gesture: step });
  const live = (): boolean => useDocument.getState().gesture === step;
  return {
    base: step.design,
    update: (next) => {
      const design = live() && !useDocument.getState().readOnly && accepted(() => next);
      if (design) change({ design });
    },
    commit: () => void (live() && commitGesture()),
    cancel: () => void (live() && cancelGesture()),
  };
}

/** One undo step. `apply` is pure; if it is refused, or returns the design it was given, nothing happens. */
export function edit(label: string, apply: (design: Design) => Design): void {
  const design = accepted(apply);
  if (!design) return;
  const gesture = beginGesture(label);
  gesture.update(design);
  gesture.commit();
}

function travel(to: keyof History<Step>): void {
  const state = useDocument.getState();
  const step = state[to].at(-1);
  if (step) change({ design: step.design, ...travelled(state, to, stepHere(step.label)) }, step.place);
}

export function undo(): void {
  if (useDocument.getState().gesture) cancelGesture();
  else travel('past');
}

export function redo(): void {
  if (!useDocument.getState().gesture) travel('future');
}

/** Puts a design in the window with an empty history. To open one and keep the user's work, see `openDesign`. */
export function loadDesign(design: Design): void {
  change(
    { design, ...NO_HISTORY, gesture: undefined, opened: useDocument.getState().opened + 1 },
    { call: design.top, cell: undefined, case: undefined, selection: [], revealed: undefined },
  );
}

/** Changes the design from outside, as when another tab saves it: no undo step, and the view stays. */
export function replaceDesign(design: Design, { forgetHistory = false } = {}): void {
  change({ design, gesture: undefined, ...(forgetHistory && NO_HISTORY) });
}

/** The design as it is saved: with the call on show as its top. */
export function designToKeep(): Design {
  return { ...currentDesign(), top: useView.getState().call };
}

/** Opens a cell in the drawing pane, at its last case if none is given. */
export function openCell(cell: CellId, caseId?: CaseId): void {
  moveView({ cell, case: caseId, selection: [] });
}

/** Opens the drawing that holds a site, and selects its element. */
export function reveal(site: Site): void {
  moveView({ cell: site.cell, case: site.case, selection: site.element ? [site.element] : [], revealed: { ...site } });
}
