import type { ReactNode } from 'react';
import { Empty } from '../ui/index.ts';

export function Side(): ReactNode {
  return <Empty title="Nothing is selected" />;
}
