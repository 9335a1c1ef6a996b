import type { ReactNode } from 'react';
import type { CaseId, CellId } from '../../escher/model/design.ts';
import { useProblems } from '../store/problems.ts';

/** Shows that a cell, or one case of it, has a problem. */
export function FaultDot({ cell, caseId }: { cell: CellId; caseId?: CaseId }): ReactNode {
  const severity = useProblems(({ problems }) => {
    const here = problems.filter((one) => one.cell === cell && (caseId === undefined || one.case === caseId));
    return (here.find((one) => one.severity === 'error') ?? here.at(0))?.severity;
  });
  return (
    severity && (
      <span className={`fault-dot ${severity}`} title={`Has ${severity === 'error' ? 'an error' : 'a warning'}`} />
    )
  );
}
