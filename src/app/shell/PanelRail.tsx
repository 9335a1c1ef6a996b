import type { KeyboardEvent, ReactNode } from 'react';
import { allPanels, isTool, openPanel } from '../panels/registry.ts';
import { usePanes } from '../store/panes.ts';

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = event.key === 'ArrowDown' ? 1 : event.key === 'ArrowUp' ? -1 : 0;
  if (step === 0) return;
  event.preventDefault();
  const tabs = [...event.currentTarget.querySelectorAll('button')];
  tabs.at((tabs.indexOf(event.target as HTMLButtonElement) + step) % tabs.length)?.focus();
}

/** The tabs of the side panel, which stay while it is collapsed. */
export function PanelRail(): ReactNode {
  const open = usePanes((panes) => panes.panel);
  const collapsed = usePanes((panes) => panes.hidden.side);
  const firstTool = allPanels().find(isTool)?.id;
  return (
    <div className="rail" role="tablist" aria-label="Panels" aria-orientation="vertical" onKeyDown={moveFocus}>
      {allPanels().map(({ id, title, icon: Icon, Badge }) => (
        <button
          key={id}
          type="button"
          role="tab"
          className={id === firstTool ? 'first-tool' : undefined}
          aria-selected={id === open && !collapsed}
          tabIndex={id === open ? 0 : -1}
          onClick={() => openPanel(id)}
        >
          <Icon aria-hidden />
          {title}
          {Badge && <Badge />}
        </button>
      ))}
    </div>
  );
}
