import { ChevronsDownUp, ChevronsUpDown, Ruler, Shrink } from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { levelsOf } from '../../escher/inspect/copies.ts';
import { setDepth, useViewer } from './state.ts';

function stepDepth(step: number): void {
  const { shown } = useUnwound.getState();
  const levels = shown ? levelsOf(shown.layout) : 0;
  const depth = Math.max(0, Math.min(useView.getState().depth, levels) + step);
  setDepth(depth < levels ? depth : Infinity);
}

const shared = { group: 'View', viewOnly: true };

export default [
  {
    ...shared,
    id: 'view.deeper',
    label: 'Unwind one level more',
    icon: ChevronsUpDown,
    keys: [']'],
    run: () => stepDepth(1),
  },
  {
    ...shared,
    id: 'view.shallower',
    label: 'Unwind one level less',
    icon: ChevronsDownUp,
    keys: ['['],
    run: () => stepDepth(-1),
  },
  {
    ...shared,
    id: 'view.compact',
    label: 'Compact the layout',
    icon: Shrink,
    checked: () => useView.getState().compact,
    run: () => useView.setState(({ compact }) => ({ compact: !compact })),
  },
  {
    ...shared,
    id: 'view.ruler',
    label: 'Measure the layout with a ruler',
    icon: Ruler,
    checked: () => useViewer.getState().measuring === true,
    run: () => useViewer.setState(({ measuring }) => ({ measuring: !measuring })),
  },
] satisfies Command[];
