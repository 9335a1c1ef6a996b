import { create } from 'zustand';
import { blankCases } from '../../escher/exercise/blanks.ts';
import { ExpressionError } from '../../escher/expr/syntax.ts';
import type { Call, CaseId, Cell, CellId, Design, ElementId } from '../../escher/model/design.ts';
import { elementIds } from '../../escher/model/elements/elements.ts';
import { requiredArguments, withDefaults } from '../../escher/model/scope.ts';
import type { Site } from '../../escher/unwind/diagnostic.ts';

/** Where the user is in the design. Undo brings it back with the design. */
export interface Place {
  cell?: CellId;
  /** Absent for a basic cell. */
  case?: CaseId;
  /** Elements of the open drawing, or ports of the open basic cell. */
  selection: readonly ElementId[];
}

export interface ViewState extends Place {
  /** What is being unwound. */
  call?: Call;
  /** The instance whose values the open drawing shows, while it does. */
  inspected?: Call;
  compact: boolean;
  /** Levels of the recursion on show: at 1 the top's own subcells are closed boxes. Infinity shows all. */
  depth: number;
  /** The last site that the user was sent to; a new object each time, so the drawing can bring it into view. */
  revealed?: Site;
}

export const useView = create<ViewState>(() => ({ selection: [], compact: true, depth: Infinity }));

/** What a parameter starts at when nothing says otherwise. */
const FIRST_ARGUMENT = 4;

export function select(selection: readonly ElementId[]): void {
  useView.setState({ selection });
}

export function setCall(call: Call): void {
  useView.setState({ call });
}

/** A call of `cell` that keeps as many of the given arguments as it has parameters, and takes its defaults for the rest. */
export function callOf(cell: Cell, args: readonly number[] = []): Call {
  const all = cell.params.map((_, i) => args[i] ?? FIRST_ARGUMENT);
  const given = all.slice(0, Math.max(args.length, requiredArguments(cell)));
  try {
    return { cell: cell.id, args: withDefaults(cell, given) };
  } catch (error) {
    if (error instanceof ExpressionError) return { cell: cell.id, args: all };
    throw error;
  }
}

function selectable(cell: Cell | undefined, caseId: CaseId | undefined): Set<ElementId> {
  const drawing = cell?.kind === 'composite' ? cell.cases.find(({ id }) => id === caseId)?.drawing : undefined;
  const pins = [...(cell?.ports ?? []), ...(drawing?.subcells ?? []).flatMap((subcell) => subcell.pins)];
  return new Set([...pins.map(({ id }) => id), ...(drawing ? elementIds(drawing) : [])]);
}

/** The view with every reference to something that the design lacks mended. What still holds keeps its identity. */
export function reconciled(view: ViewState, design: Design): ViewState {
  const find = (id?: CellId): Cell | undefined => design.cells.find((cell) => cell.id === id);
  const called = find(view.call?.cell) ?? design.cells.find(({ kind }) => kind === 'composite') ?? design.cells.at(0);
  const callHolds = called?.id === view.call?.cell && called?.params.length === view.call?.args.length;
  const cell = find(view.cell) ?? find(design.exercise?.toDraw[0]) ?? called;
  const cases = cell?.kind === 'composite' ? cell.cases : [];
  const blank = blankCases(design.exercise, cell?.id).at(-1);
  // The last case is the general one, which says most about the cell; but a student wants the one that is theirs to draw.
  const usual = cases.find(({ id }) => id === blank?.id) ?? cases.at(-1);
  const open = cases.find(({ id }) => cell?.id === view.cell && id === view.case) ?? usual;
  const present = view.selection.length > 0 ? selectable(cell, open?.id) : undefined;
  const kept = view.selection.filter((id) => present?.has(id));
  return {
    ...view,
    cell: cell?.id,
    case: open?.id,
    selection: kept.length === view.selection.length ? view.selection : kept,
    call: callHolds ? view.call : called && callOf(called, view.call?.args),
  };
}
