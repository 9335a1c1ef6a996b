import type { ReactNode } from 'react';
import type { Shown } from '../../store/unwound.ts';
import { useView } from '../../store/view.ts';
import { Segmented, Slider } from '../../ui/index.ts';
import { openUnwound } from './inputs.ts';

const LEVELS = [
  { value: 'cells', label: 'Basic cells' },
  { value: 'instances', label: 'Instances' },
] as const;

/** Which parts of the design are the modules. */
export function DesignChoice({ shown, depth }: { shown: Shown; depth: number }): ReactNode {
  const deepest = Math.max(1, shown.layout.top.node.height);
  function choose(level: string): void {
    const viewed = useView.getState().depth;
    void openUnwound(shown, level === 'cells' ? Infinity : viewed < deepest ? Math.max(1, viewed) : 1);
  }
  return (
    <>
      <Segmented
        label="Modules"
        options={LEVELS}
        value={depth === Infinity ? 'cells' : 'instances'}
        onChange={choose}
      />
      {depth < Infinity && (
        <Slider label="Depth" min={1} max={deepest} value={depth} onChange={(to) => openUnwound(shown, to)} />
      )}
    </>
  );
}
