import type { ReactNode } from 'react';
import { Empty } from '../ui/index.ts';

export function DrawingPane(): ReactNode {
  return <Empty title="No cell is open" />;
}
