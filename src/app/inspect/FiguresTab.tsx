import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { counted, formatNumber } from '../../common/format.ts';
import { levelsOf } from '../../escher/inspect/copies.ts';
import { netDetails } from '../../escher/inspect/nets.ts';
import type { Depth } from '../../escher/inspect/tasks.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { Shown } from '../store/unwound.ts';
import { Figures, Section, Switch } from '../ui/index.ts';
import { useViewerOverlay } from '../viewer/overlay.ts';
import { litPath } from './critical-path.ts';
import { pool } from './pool.ts';

const usePathLit = create<boolean>(() => false);

/** Logic depth needs the flat circuit, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

function useLogicDepth(shown: Shown): { depth: ReactNode; path?: Depth['path'] } {
  const [found, setFound] = useState<{ shown: Shown; depth: ReactNode; path?: Depth['path'] }>();
  useEffect(() => {
    let cancel: (() => void) | undefined;
    const timer = setTimeout(() => {
      const running = pool.start('depth', { design: shown.design, layout: shown.layout });
      cancel = running.cancel;
      running.result.then(
        (result) => result && setFound({ shown, path: result.path, depth: result.depth ?? 'has a loop, or too large' }),
        (error: Error) => setFound({ shown, depth: <span title={error.message}>unknown</span> }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      cancel?.();
    };
  }, [shown]);
  return found?.shown === shown ? found : { depth: '…' };
}

function CriticalPath({ layout, path }: { layout: Layout; path: number[] }): ReactNode {
  useViewerOverlay(useMemo(() => ({ lit: litPath(layout, path) }), [layout, path]));
  const [from, to] = useMemo(
    () => [path[0], path[path.length - 1]].map((net) => netDetails(layout, net).name),
    [layout, path],
  );
  return (
    <p className="hint" role="status" aria-label="Critical path">
      From {from} through {counted(path.length - 1, 'cell')} to {to}.
    </p>
  );
}

export function FiguresTab({ shown }: { shown: Shown }): ReactNode {
  const { layout, figures } = shown;
  const { depth, path = [] } = useLogicDepth(shown);
  const lit = usePathLit();
  const byType = [...figures.cellsByType].sort((a, b) => b[1] - a[1]).map(([label, value]) => ({ label, value }));
  return (
    <>
      <Section title={layout.top.node.label + (layout.draft ? ' (draft)' : '')}>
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
        <Switch label="Light the critical path" checked={lit} onChange={(on) => usePathLit.setState(on)} />
        {lit && path.length > 0 && <CriticalPath layout={layout} path={path} />}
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
