import { Suspense, use, type ReactNode } from 'react';
import { Empty, ErrorBoundary } from '../ui/index.ts';
import type { PanelDefinition, PanelModule } from './registry.ts';

const modules = new Map<PanelDefinition, Promise<PanelModule>>();

function moduleOf(panel: PanelDefinition): Promise<PanelModule> {
  const loading = modules.get(panel) ?? panel.load();
  modules.set(panel, loading);
  return loading;
}

interface Props {
  panel: PanelDefinition;
  part: 'Side' | 'Picture';
  /** Shown if the panel has no such part. */
  children?: ReactNode;
}

function Loaded({ panel, part, children }: Props): ReactNode {
  const Part = use(moduleOf(panel))[part];
  return Part ? <Part /> : children;
}

/** One part of a panel, loaded on demand, whose crash stays its own. */
export function PanelPart(props: Props): ReactNode {
  const { panel } = props;
  return (
    <ErrorBoundary key={panel.id} name={`The ${panel.title} panel`} onRetry={() => modules.delete(panel)}>
      <Suspense fallback={<Empty title="Loading…" />}>
        <Loaded {...props} />
      </Suspense>
    </ErrorBoundary>
  );
}
