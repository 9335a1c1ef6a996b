import { useMemo } from 'react';
import { sampleScope, takesCase } from '../../escher/edit/cases.ts';
import type { Scope } from '../../escher/expr/evaluate.ts';
import { cellScope } from '../../escher/model/scope.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import type { Open } from './open.ts';

/** The arguments at which the open drawing's values are shown: the outermost at which the layout uses it. */
function shownArguments({ cell, address }: Open): readonly number[] | undefined {
  const { inspected, call: unwound } = useView.getState();
  const call = inspected ?? unwound;
  const called = call?.cell === cell.id ? call.args : [];
  const caseId = address.case ?? '';
  if (cell.kind === 'composite' && called.length > 0 && takesCase(cell, caseId, cellScope(cell, called))) return called;
  const nodes = useUnwound.getState().shown?.layout.nodes;
  const node = nodes?.findLast((one) => one.cell === cell.id && one.case === address.case);
  if (node?.args.length === cell.params.length) return node.args;
  const sample = cell.kind === 'composite' ? sampleScope(cell, caseId) : undefined;
  return sample && cell.params.map((param) => sample.get(param) ?? 1);
}

export function scopeFor(open: Open): Scope | undefined {
  const args = shownArguments(open);
  return args && cellScope(open.cell, args);
}

/** The same object for as long as the values stay the same. */
export function useScope(open: Open): Scope | undefined {
  useView((view) => view.inspected ?? view.call);
  const args = useUnwound(() => shownArguments(open)?.join());
  const { params, definitions } = open.cell;
  return useMemo(
    () => (args === undefined ? undefined : cellScope({ params, definitions }, args.split(',').map(Number))),
    [params, definitions, args],
  );
}
