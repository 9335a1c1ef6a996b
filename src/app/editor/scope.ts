import { useMemo } from 'react';
import { sampleScope, takesCase } from '../../escher/edit/cases.ts';
import { scopeOf, type Scope } from '../../escher/expr/evaluate.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import type { Open } from './open.ts';

/** The arguments at which the open drawing's values are shown: the outermost at which the layout uses it. */
export function useScope({ cell, address }: Open): Scope | undefined {
  const call = useView((view) => view.call);
  const used = useUnwound((unwound) => {
    const node = unwound.shown?.layout.nodes.findLast((one) => one.cell === cell.id && one.case === address.case);
    return node?.args.length === cell.params.length ? node.args.join() : undefined;
  });
  const called = call?.cell === cell.id ? call.args : [];
  const caseId = address.case ?? '';
  const sample = cell.kind === 'composite' && sampleScope(cell, caseId);
  const direct =
    cell.kind === 'composite' && called.length > 0 && takesCase(cell, caseId, scopeOf(cell.params, called));
  const args = direct ? called.join() : (used ?? (sample ? [...sample.values()].join() : undefined));
  const params = cell.params.join();
  return useMemo(
    () => (args === undefined ? undefined : scopeOf(params ? params.split(',') : [], args.split(',').map(Number))),
    [params, args],
  );
}
