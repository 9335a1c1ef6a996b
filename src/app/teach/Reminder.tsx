import type { ReactNode } from 'react';
import { Fill } from '../panels/slots.tsx';
import { showPane, usePanes } from '../store/panes.ts';

/** On a small screen the panel is hidden while the student draws, so a line of it stays above the other panes. */
export function Reminder({ title, children }: { title: string; children: ReactNode }): ReactNode {
  if (usePanes(({ front }) => front === 'side')) return null;
  return (
    <Fill slot="above-one-pane">
      <button type="button" className="reminder" onClick={() => showPane('side')}>
        <b>{title}.</b> {children}
      </button>
    </Fill>
  );
}
