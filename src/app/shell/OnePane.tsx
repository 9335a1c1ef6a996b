import './small.css';
import { useEffect, type ReactNode } from 'react';
import { panelById } from '../panels/registry.ts';
import { Slot } from '../panels/slots.tsx';
import { usePanes, type PanesState } from '../store/panes.ts';
import { useView } from '../store/view.ts';
import { Pane } from './contents.tsx';

type Front = PanesState['front'];

/** The pane in front. The side panel stays mounted behind it, since it may be drawing on the pictures. */
export function OnePane({ side = true }: { side?: boolean }): ReactNode {
  const front = usePanes((panes) => panes.front);
  useEffect(
    () =>
      useView.subscribe(({ cell }, before) => {
        if (cell !== before.cell && usePanes.getState().front === 'cells') usePanes.setState({ front: 'drawing' });
      }),
    [],
  );
  return (
    <>
      {front !== 'side' && <Pane key={front} name={front} />}
      {side && (
        <Pane name="side" hidden={front !== 'side'}>
          <Slot name="under-pictures" />
        </Pane>
      )}
    </>
  );
}

/** Brings one of some panes to the front. `children` stand after the tabs. */
export function PaneTabs({ panes, children }: { panes: Front[]; children?: ReactNode }): ReactNode {
  const front = usePanes((state) => state.front);
  const panel = panelById(usePanes((state) => state.panel));
  const titles = { cells: 'Cells', drawing: 'Drawing', result: panel?.wide ? 'Picture' : 'Layout', side: panel?.title };
  return (
    <nav className="pane-tabs" aria-label="Panes">
      {panes.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === front}
          onClick={() => usePanes.setState({ front: name })}
        >
          {titles[name]}
          {name === 'side' && panel?.Badge && <panel.Badge />}
        </button>
      ))}
      {children}
    </nav>
  );
}
