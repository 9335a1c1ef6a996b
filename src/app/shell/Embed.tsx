import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { DrawingPane } from '../editor/DrawingPane.tsx';
import { openCell, useDesign } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { ErrorBoundary, Select } from '../ui/index.ts';
import { Toasts } from '../ui/Toasts.tsx';
import { ResultView } from '../viewer/ResultView.tsx';

/** The read-only page for an iframe: the drawing and its unwinding. */
export function Embed(): ReactNode {
  const { name, cells } = useDesign();
  const open = useView((view) => view.cell);
  return (
    <div className="window embed">
      <header className="top-bar">
        <h1 className="truncate">{name}</h1>
        {open && (
          <Select
            label="Cell to show"
            value={open}
            options={cells.map((cell) => ({ value: cell.id, label: cell.name }))}
            onChange={(id) => openCell(id)}
          />
        )}
        <span className="grow" />
        <a className="row" href={location.href.replace(/(?<=[#&])embed(&|$)/, '')} target="_blank" rel="noreferrer">
          Open in Escher
          <ExternalLink aria-hidden />
        </a>
      </header>
      <main>
        <section className="pane drawing-pane" aria-label="Drawing">
          <ErrorBoundary name="The drawing">
            <DrawingPane />
          </ErrorBoundary>
        </section>
        <section className="pane result-pane" aria-label="Result">
          <ErrorBoundary name="The result">
            <ResultView />
          </ErrorBoundary>
        </section>
      </main>
      <Toasts />
    </div>
  );
}
