import { Fragment, useSyncExternalStore, type ReactNode } from 'react';
import { Group, Panel, Separator, type GroupProps, type PanelProps } from 'react-resizable-panels';
import { CellList } from '../editor/CellList.tsx';
import { DrawingPane } from '../editor/DrawingPane.tsx';
import { PanelPart } from '../panels/PanelPart.tsx';
import { panelById } from '../panels/registry.ts';
import { Slot } from '../panels/slots.tsx';
import { usePanes, type PaneName } from '../store/panes.ts';
import { ErrorBoundary } from '../ui/index.ts';
import { ResultView } from '../viewer/ResultView.tsx';
import { useRoom } from './room.ts';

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
      </div>
    )
  );
}

type Sizes = Pick<PanelProps, 'defaultSize' | 'minSize' | 'maxSize' | 'groupResizeBehavior'>;

interface Part extends Sizes {
  name: PaneName | 'pictures';
  label: string;
  content: ReactNode;
}

/** The parts that are not collapsed, with a handle between each two. */
function Split({ parts, upright, ...group }: { parts: Part[]; upright?: boolean } & GroupProps): ReactNode {
  const panes = usePanes((state) => state.hidden);
  const hidden = { ...panes, pictures: panes.drawing && panes.result };
  return (
    <Group className="panes" orientation={upright ? 'vertical' : 'horizontal'} {...group}>
      {parts
        .filter(({ name }) => !hidden[name])
        .map(({ name, label, content, ...sizes }, i) => (
          <Fragment key={name}>
            {i > 0 && <Separator className="pane-separator" aria-label={`Resize: ${label}`} />}
            <Panel id={name} {...sizes}>
              {content}
            </Panel>
          </Fragment>
        ))}
    </Group>
  );
}

function pane(name: PaneName, label: string, inside: ReactNode, sizes: Sizes): Part {
  const content = (
    <section className={`pane ${name}-pane`} aria-label={label} data-pane={name}>
      <ErrorBoundary name={`The ${label.toLowerCase()}`}>{inside}</ErrorBoundary>
    </section>
  );
  return { name, label, content, ...sizes };
}

const PICTURES = [
  pane('drawing', 'Drawing', <DrawingPane />, { minSize: 200 }),
  pane('result', 'Result', <ResultPane />, { minSize: 200 }),
];

const portrait = matchMedia('(orientation: portrait)');

function watchOrientation(listener: () => void): () => void {
  portrait.addEventListener('change', listener);
  return () => portrait.removeEventListener('change', listener);
}

/** In a tall window the drawing stands above the result. */
function Pictures(): ReactNode {
  const upright = useSyncExternalStore(watchOrientation, () => portrait.matches);
  return (
    <div className="pane">
      <div className="pane">
        <Split parts={PICTURES} upright={upright} {...useRoom()} />
      </div>
      <Slot name="under-pictures" />
    </div>
  );
}

const fixed = { groupResizeBehavior: 'preserve-pixel-size' } as const;

const PANES: Part[] = [
  pane('cells', 'Cell list', <CellList />, { ...fixed, defaultSize: 156, minSize: 110, maxSize: 360 }),
  { name: 'pictures', label: 'Drawing and result', content: <Pictures />, minSize: 240 },
  pane('side', 'Side panel', <SidePanel />, { ...fixed, defaultSize: 280, minSize: 220, maxSize: '60%' }),
];

export function Panes(): ReactNode {
  return <Split parts={PANES} />;
}
