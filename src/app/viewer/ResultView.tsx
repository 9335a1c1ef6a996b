import type { ReactNode } from 'react';
import { Empty } from '../ui/index.ts';

export function ResultView(): ReactNode {
  return <Empty title="Nothing to unwind yet" />;
}
