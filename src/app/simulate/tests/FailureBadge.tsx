import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { useRerunTests, useTestResults } from './test-results.ts';

/** On the panel's tab, so that an edit that breaks a test is seen from any panel. */
export function FailureBadge(): ReactNode {
  useRerunTests();
  const failures = useTestResults(
    ({ results }) => [...results.values()].flat().filter(({ status }) => status !== 'passed').length,
  );
  if (failures === 0) return null;
  return (
    <span className="rail-badge" role="img" aria-label={counted(failures, 'failing test')}>
      {failures}
    </span>
  );
}
