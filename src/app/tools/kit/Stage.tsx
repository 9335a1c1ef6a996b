import type { ReactNode } from 'react';

/** The frame of a tool's pictures: a bar of controls above, and a Stepper or nothing below. */
export function Stage({
  bar,
  footer,
  children,
}: {
  bar?: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="pane">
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
