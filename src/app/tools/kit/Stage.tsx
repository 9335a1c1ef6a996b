import type { KeyboardEvent, ReactNode } from 'react';
import { keyNames } from '../../ui/keyboard.ts';

/** The frame of a tool's pictures: a bar of controls above, and a Stepper or nothing below. */
export function Stage({
  bar,
  footer,
  onUndo,
  children,
}: {
  bar?: ReactNode;
  footer?: ReactNode;
  /** In the stage, the usual keys then undo the tool's last change and not the design's. */
  onUndo?(): void;
  children: ReactNode;
}): ReactNode {
  function undoByKey(event: KeyboardEvent): void {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && keyNames(event).includes('z');
    if (!isUndo || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    onUndo?.();
  }
  return (
    <div className="pane" onKeyDown={onUndo && undoByKey}>
      {bar && <div className="pane-bar stage-bar">{bar}</div>}
      <div className="stage">{children}</div>
      {footer}
    </div>
  );
}

/** Pictures of equal width, each under its title. A lone picture has none. */
export function SideBySide({ panes }: { panes: readonly { title: string; content: ReactNode }[] }): ReactNode {
  return panes.map(({ title, content }, i) => (
    <div key={i} className="pane" role="group" aria-label={title}>
      {panes.length > 1 && <p className="stage-title truncate">{title}</p>}
      {content}
    </div>
  ));
}
