import type { CaseId, CellId, ElementId } from '../model/design.ts';
import type { Fix } from '../model/fix.ts';

export type DiagnosticCode =
  | 'no-base-case'
  | 'contains-itself'
  | 'no-guard'
  | 'small-group'
  | 'lane-totals'
  | 'width-conflict'
  | 'group-conflict'
  | 'arguments'
  | 'bad-pin'
  | 'bad-tap'
  | 'pin-names'
  | 'syntax'
  | 'unknown-name'
  | 'fraction'
  | 'negative'
  | 'arithmetic'
  | 'unconnected-input'
  | 'undriven-output'
  | 'two-drivers'
  | 'type-mismatch'
  | 'budget';

/** Where a fault is drawn. With no element, it is the case's or the cell's as a whole. */
export interface Site {
  cell: CellId;
  case?: CaseId;
  /** An element of the drawing, or a port. */
  element?: ElementId;
  /** A pin of the subcell `element`. */
  pin?: ElementId;
}

export interface Finding extends Site {
  code: DiagnosticCode;
  /** After an error the layout is incomplete. After a warning it is whole, but the circuit is suspect. */
  severity: 'error' | 'warning';
  message: string;
  /** Present if a base case would mend it: the cell that needs one, and a guard for it. */
  baseCase?: { cell: CellId; guard: string };
  /** Present if there is one obvious way to mend it. */
  fix?: Fix;
}

export interface Diagnostic extends Finding {
  /** The calls from the top down to the fault, such as SORT(6), SORT(3). The middle of a long chain is "...". */
  chain: string[];
  /** The arguments of the last call. */
  args: number[];
}

export const lanesText = (count: number): string => `${count} lane${count === 1 ? '' : 's'}`;

export function describeDiagnostic({ chain, message }: Diagnostic): string {
  return chain.length > 0 ? `${chain.join(' > ')}: ${message}` : message;
}
