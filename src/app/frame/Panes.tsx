import { Fragment, type ReactNode } from 'react';
import { Group, Panel, Separator, type PanelProps } from 'react-resizable-panels';
import { CellList } from '../editor/CellList.tsx';
import { DrawingPane } from '../editor/DrawingPane.tsx';
import { PanelPart } from '../panels/PanelPart.tsx';
import { panelById } from '../panels/registry.ts';
import { useFrame, type PaneName } from '../store/frame.ts';
import { ErrorBoundary } from '../ui/index.ts';
import { ResultView } from '../viewer/ResultView.tsx';

function ResultPane(): ReactNode {
  const panel = panelById(useFrame((frame) => frame.panel));
  if (!panel?.wide) return <ResultView />;
  return (
    <PanelPart panel={panel} part="Picture">
      <ResultView />
    </PanelPart>
  );
}

function SidePanel(): ReactNode {
  const panel = panelById(useFrame((frame) => frame.panel));
  return (
    panel && (
      <div key={panel.id} className="side-panel" role="tabpanel" aria-label={panel.title} tabIndex={0}>
        <PanelPart panel={panel} part="Side" />
      </div>
    )
  );
}

export interface PaneSpec {
  name: PaneName;
  label: string;
  content: ReactNode;
  size: Pick<PanelProps, 'defaultSize' | 'minSize' | 'maxSize' | 'groupResizeBehavior'>;
}

const fixed = { groupResizeBehavior: 'preserve-pixel-size' } as const;

const PANES: PaneSpec[] = [
  {
    name: 'cells',
    label: 'Cell list',
    content: <CellList />,
    size: { ...fixed, defaultSize: 156, minSize: 110, maxSize: 360 },
  },
  { name: 'drawing', label: 'Drawing', content: <DrawingPane />, size: { minSize: 200 } },
  { name: 'result', label: 'Result', content: <ResultPane />, size: { minSize: 200 } },
  {
    name: 'side',
    label: 'Side panel',
    content: <SidePanel />,
    size: { ...fixed, defaultSize: 280, minSize: 220, maxSize: '60%' },
  },
];

/** The panes that are not collapsed, side by side. */
export function Panes(): ReactNode {
  const hidden = useFrame((frame) => frame.hidden);
  return (
    <Group className="panes" orientation="horizontal">
      {PANES.filter(({ name }) => !hidden[name]).map(({ name, label, content, size }, i) => (
        <Fragment key={name}>
          {i > 0 && <Separator className="pane-separator" aria-label={`Resize: ${label}`} />}
          <Panel id={name} {...size}>
            <section className={`pane ${name}-pane`} aria-label={label}>
              <ErrorBoundary name={`The ${label.toLowerCase()}`}>{content}</ErrorBoundary>
            </section>
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
