import { InputError } from '../../common/errors.ts';
import type { Layout } from '../layout/layout.ts';
import { unwind } from '../layout/unwinder.ts';
import type { Call, Design } from '../model/design.ts';
import { checkDesign } from './check.ts';
import { problemKey, type Problem } from './problem.ts';

function describe({ cells }: Design, { cell, chain, message, advice, fix }: Problem): string {
  const place = chain.length > 0 ? chain.join(' > ') : cells.find(({ id }) => id === cell)?.name;
  const guard = fix?.changes.find((change) => change.kind === 'add-case')?.guard;
  return `${place}: ${message}${advice ? `. ${advice}` : ''}${guard ? ` (try the guard ${guard})` : ''}`;
}

/**
 * Unwinds a call, and warns of every problem of its design. Only an error in the call itself stands in the way of a layout:
 * the first of those is thrown as an InputError, and nothing else is said.
 */
export function checkedLayout(design: Design, call: Call, compact: boolean, warn: (text: string) => void): Layout {
  const { layout, diagnostics } = unwind(design, call, { compact });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const problems = checkDesign({ design, call, diagnostics });
  const fatal = error && problems.find((problem) => problemKey(problem) === problemKey(error));
  if (fatal || !layout) throw new InputError(describe(design, fatal ?? diagnostics[0]));
  for (const problem of problems) warn(describe(design, problem));
  return layout;
}
