import type { BasicPort, BusPort, Case, CaseId, CellId, CompositeCell, ElementId, Expression } from './design.ts';
import type { ElementKind, Items } from './elements/items.ts';

/** One step of a fix. `set` gives fields their new values, and takes away those that it leaves undefined. */
export type Change = { cell: CellId } & (
  | { kind: 'cell'; set: Partial<CompositeCell> }
  | { kind: 'port'; port: ElementId; set: Partial<BusPort | BasicPort> }
  | { kind: 'case'; case: CaseId; set: Partial<Case> }
  | { kind: 'element'; case: CaseId; element: ElementId; set: Partial<Items[ElementKind]> }
  | { kind: 'add-case'; guard: Expression }
  | { kind: 'move-case'; case: CaseId; before: CaseId }
  | { kind: 'add-parameter'; name: string }
);

/** What mends a problem. It is plain data, so that it can leave a worker, and goes by ids, so that it outlasts a move. */
export interface Fix {
  /** The text of its button. */
  label: string;
  changes: Change[];
}
