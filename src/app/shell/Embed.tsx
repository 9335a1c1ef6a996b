import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { allPanels, openPanel, panelById } from '../panels/registry.ts';
import { Slot } from '../panels/slots.tsx';
import { openCell, useDesign } from '../store/document.ts';
import { usePanes } from '../store/panes.ts';
import { useView } from '../store/view.ts';
import { DialogHost } from '../ui/dialog.tsx';
import { Button, Select } from '../ui/index.ts';
import { Toasts } from '../ui/Toasts.tsx';
import { Pane } from './contents.tsx';
import { SMALL_SCREEN, useMedia } from '../ui/media.ts';
import { OnePane, PaneTabs } from './OnePane.tsx';

/** Narrower than this, a side panel leaves room for the result alone. */
const THREE_PANES = '(width >= 1000px)';

function CellChoice(): ReactNode {
  const { cells } = useDesign();
  const open = useView((view) => view.cell);
  const options = cells.map((cell) => ({ value: cell.id, label: cell.name }));
  function show(id: string): void {
    openCell(id);
    usePanes.setState({ front: 'drawing' });
  }
  return open && <Select label="Cell to show" value={open} options={options} onChange={show} />;
}

/** Opens a panel, or shuts it again. */
function PanelSwitch({ id, small }: { id: string; small: boolean }): ReactNode {
  const open = usePanes((panes) => panes.panel === id);
  const panel = panelById(id);
  const shut = (): void => usePanes.setState({ panel: allPanels()[0].id, front: 'result' });
  // On a small screen the open panel has a tab of its name, and two buttons must not look alike.
  if (small && open)
    return (
      <Button variant="quiet" onClick={shut}>
        Close {panel?.title}
      </Button>
    );
  return (
    <Button variant="quiet" icon={panel?.icon} aria-pressed={open} onClick={open ? shut : () => openPanel(id)}>
      {panel?.title}
    </Button>
  );
}

function SideBySide({ side }: { side: boolean }): ReactNode {
  const wide = usePanes(({ panel }) => panelById(panel)?.wide);
  const roomy = useMedia(THREE_PANES);
  return (
    <>
      {(!side || (roomy && !wide)) && <Pane name="drawing" />}
      <Pane name="result">{roomy && <Slot name="under-pictures" />}</Pane>
      {side && <Pane name="side" />}
    </>
  );
}

/** The read-only page for an iframe: the drawing and its unwinding, and the `panels` that the link names. */
export default function Embed({ panels }: { panels: string[] }): ReactNode {
  const { name } = useDesign();
  const small = useMedia(SMALL_SCREEN);
  const offered = panels.filter(panelById);
  const side = usePanes(({ panel }) => offered.includes(panel));
  const whole = location.href.replace(/(?<=[#&])embed(=[^&]*)?(&|$)/, '');
  return (
    <div className={`window embed ${small ? 'small' : ''}`}>
      <header className="top-bar">
        <h1 className={small ? 'visually-hidden' : 'truncate'}>{name}</h1>
        <CellChoice />
        <span className="grow" />
        {offered.map((id) => (
          <PanelSwitch key={id} id={id} small={small} />
        ))}
        <a className="row" href={whole} target="_blank" rel="noreferrer">
          <span className={small ? 'visually-hidden' : undefined}>Open in Escher</span>
          <ExternalLink aria-hidden />
        </a>
        {small && <PaneTabs panes={side ? ['drawing', 'result', 'side'] : ['drawing', 'result']} />}
      </header>
      <main>{small ? <OnePane side={side} /> : <SideBySide side={side} />}</main>
      <DialogHost />
      <Toasts />
    </div>
  );
}
