import type { Fix } from '../model/fix.ts';
import type { Diagnostic, DiagnosticCode } from '../unwind/diagnostic.ts';

/** Beside what unwinding finds: faults of a behaviour, of a type, of the cases' order, and a test that does not pass. */
export type ProblemCode = DiagnosticCode | 'behaviour' | 'words-cut' | 'hidden-case' | 'test' | 'unchecked';

/** Something known to be wrong with a design. */
export interface Problem extends Omit<Diagnostic, 'code'> {
  code: ProblemCode;
  /** What to do about it, where the message does not say. */
  advice?: string;
  /** For a warning that may be what the user means: the change that says so. */
  meant?: Fix;
}

/** Equal for problems that are one fault, at whatever size it was met. */
export function problemKey({ code, cell, case: caseId, element, pin }: Problem): string {
  return JSON.stringify([code, cell, caseId, element, pin]);
}

/** Faults of the text, which no size is free of. */
const OF_TEXT = new Set<ProblemCode>(['syntax', 'unknown-name', 'arguments', 'bad-pin']);

/** Faults that say that a cell was not meant for a size: a number that makes no sense there, or a recursion that does not end. */
const OF_SIZE = new Set<ProblemCode>([
  'fraction',
  'negative',
  'arithmetic',
  'bad-tap',
  'no-guard',
  'small-group',
  'no-base-case',
  'contains-itself',
  'budget',
]);

export function isOfText({ code }: Pick<Problem, 'code'>): boolean {
  return OF_TEXT.has(code);
}

export function isOfSize({ code }: Pick<Problem, 'code'>): boolean {
  return OF_SIZE.has(code);
}
