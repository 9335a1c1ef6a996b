import { InputError } from '../../common/errors.ts';
import type { Layout } from './layout.ts';
import type { Call, Design } from '../model/design.ts';
import { describeDiagnostic } from '../unwind/diagnostic.ts';
import { Unwinder } from './unwinder.ts';

/** Unwinds a call for a use that needs all of it. Throws the first error as an InputError. */
export function wholeLayout(
  design: Design,
  call: Call,
  compact: boolean,
  unwinder = new Unwinder(),
): { layout: Layout; warnings: string[] } {
  const { layout, diagnostics } = unwinder.unwind(design, call, { compact });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error || !layout) throw new InputError(describeDiagnostic(error ?? diagnostics[0]));
  return { layout, warnings: diagnostics.map(describeDiagnostic) };
}
