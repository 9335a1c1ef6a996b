import { useEffect, useState, type ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';
import type { Shown } from '../store/unwound.ts';
import { Figures, Section } from '../ui/index.ts';
import { levelsOf } from '../../escher/inspect/copies.ts';
import { pool } from './pool.ts';

/** Logic depth needs the flat circuit, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

function useLogicDepth(shown: Shown): ReactNode {
  const [found, setFound] = useState<{ shown: Shown; depth: ReactNode }>();
  useEffect(() => {
    let cancel: (() => void) | undefined;
    const timer = setTimeout(() => {
      const running = pool.start('depth', { design: shown.design, call: shown.call, compact: shown.layout.compact });
      cancel = running.cancel;
      running.result.then(
        (result) => result && setFound({ shown, depth: result.depth ?? 'has a loop, or too large' }),
        (error: Error) => setFound({ shown, depth: <span title={error.message}>unknown</span> }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      cancel?.();
    };
  }, [shown]);
  return found?.shown === shown ? found.depth : '…';
}

export function FiguresTab({ shown }: { shown: Shown }): ReactNode {
  const { layout, figures } = shown;
  const depth = useLogicDepth(shown);
  const byType = [...figures.cellsByType].sort((a, b) => b[1] - a[1]).map(([label, value]) => ({ label, value }));
  return (
    <>
      <Section title={layout.top.node.label}>
        <Figures
          figures={[
            { label: 'Size', value: `${formatNumber(figures.width)} × ${formatNumber(figures.height)}` },
            { label: 'Area', value: figures.area },
            { label: 'Wire length', value: figures.wireLength },
            { label: 'Bends', value: figures.bends },
            { label: 'Nets', value: layout.top.portNets + layout.top.innerNets },
            { label: 'Logic depth', value: depth },
          ]}
        />
        <p className="hint">Lengths are in wire pitches. Logic depth counts the cells on the longest path.</p>
      </Section>
      <Section title="Basic cells">
        <Figures figures={byType.length === 1 ? byType : [...byType, { label: 'In all', value: figures.cells }]} />
      </Section>
      <Section title="Recursion">
        <Figures
          figures={[
            { label: 'Levels', value: levelsOf(layout) },
            { label: 'Distinct calls', value: layout.nodes.length },
            { label: 'Instances', value: [...figures.uses.values()].reduce((sum, uses) => sum + uses, 0) },
          ]}
        />
      </Section>
    </>
  );
}
