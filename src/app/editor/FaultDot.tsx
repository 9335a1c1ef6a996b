import type { ReactNode } from 'react';
import type { CaseId, CellId } from '../../escher/model/design.ts';
import { useUnwound } from '../store/unwound.ts';

/** Shows that a cell, or one case of it, has a problem. */
export function FaultDot({ cell, caseId }: { cell: CellId; caseId?: CaseId }): ReactNode {
  const severity = useUnwound(({ diagnostics }) => {
    const here = diagnostics.filter((one) => one.cell === cell && (caseId === undefined || one.case === caseId));
    return (here.find((one) => one.severity === 'error') ?? here.at(0))?.severity;
  });
  return (
    severity && (
      <span className={`fault-dot ${severity}`} title={`Has ${severity === 'error' ? 'an error' : 'a warning'}`} />
    )
  );
}
