import { BookOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand } from '../commands/table.ts';
import { CellList } from '../editor/CellList.tsx';
import { DrawingPane } from '../editor/DrawingPane.tsx';
import { topicOfPanel } from '../manual/topics.ts';
import { PanelPart } from '../panels/PanelPart.tsx';
import { panelById } from '../panels/registry.ts';
import { usePanes, type PanesState } from '../store/panes.ts';
import { Button, ErrorBoundary } from '../ui/index.ts';
import { ResultView } from '../viewer/ResultView.tsx';

function ResultPane(): ReactNode {
  const panel = panelById(usePanes((panes) => panes.panel));
  if (!panel?.wide) return <ResultView />;
  return (
    <PanelPart panel={panel} part="Picture">
      <ResultView />
    </PanelPart>
  );
}

function SidePanel(): ReactNode {
  const panel = panelById(usePanes((panes) => panes.panel));
  return (
    panel && (
      <div key={panel.id} className="side-panel" role="tabpanel" aria-label={panel.title} tabIndex={0}>
        <PanelPart panel={panel} part="Side" />
        <Button
          variant="quiet"
          className="panel-manual"
          icon={BookOpen}
          onClick={() => void runCommand('help.manual', topicOfPanel(panel.id))}
        >
          In the manual
        </Button>
      </div>
    )
  );
}

export const PANES = {
  cells: { label: 'Cell list', Inside: CellList },
  drawing: { label: 'Drawing', Inside: DrawingPane },
  result: { label: 'Result', Inside: ResultPane },
  side: { label: 'Side panel', Inside: SidePanel },
};

/** One of the window's panes. `children` stand under its own content. */
export function Pane(props: { name: PanesState['front']; hidden?: boolean; children?: ReactNode }): ReactNode {
  const { name, hidden, children } = props;
  const { label, Inside } = PANES[name];
  return (
    <section className={`pane ${name}-pane`} aria-label={label} data-pane={name} hidden={hidden}>
      <ErrorBoundary name={`The ${label.toLowerCase()}`}>
        <Inside />
      </ErrorBoundary>
      {children}
    </section>
  );
}
