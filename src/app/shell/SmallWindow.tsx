import { ChevronDown, Menu as MenuIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/controls.tsx';
import { commandsByGroup, isEnabled, runCommand } from '../commands/table.ts';
import { SavedState, StorageWarning } from '../designs/SavedState.tsx';
import { allPanels, openPanel } from '../panels/registry.ts';
import { Slot } from '../panels/slots.tsx';
import { Button, closeDialog, Dialog, IconButton, Menu, showDialog, type MenuEntry } from '../ui/index.ts';
import { OnePane, PaneTabs } from './OnePane.tsx';
import { DesignName } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';

const MENUS = ['Learn', 'File', 'Examples', 'Export', 'View', 'Help'];
/** These show and hide panes, which the tabs do here. */
const OF_PANES = /^view\.(cells|drawing|result|side|fill)$/;

/** The top bar's menus, on one sheet. */
function MenuSheet(): ReactNode {
  const groups = commandsByGroup(({ id }) => !OF_PANES.test(id));
  function run(id: string): void {
    closeDialog();
    void runCommand(id);
  }
  return (
    <Dialog title="Menu">
      <div className="row">
        <DesignName />
        <SavedState />
      </div>
      {MENUS.map((group, i) => (
        <details key={group} className="menu-group" name="menu" open={i === 0}>
          <summary>{group}</summary>
          {groups.get(group)?.map((command) => (
            <Button
              key={command.id}
              variant="quiet"
              icon={command.icon}
              disabled={!isEnabled(command)}
              aria-pressed={command.checked?.()}
              onClick={() => run(command.id)}
            >
              {command.label}
            </Button>
          ))}
        </details>
      ))}
    </Dialog>
  );
}

function panelEntries(): MenuEntry[] {
  return allPanels().map(({ id, title, icon }) => ({ label: title, icon, onSelect: () => openPanel(id) }));
}

/** The window of a phone: one pane at a time, and the menus behind a button. */
export default function SmallWindow(): ReactNode {
  return (
    <>
      <header className="top-bar">
        <h1 className="visually-hidden">Escher</h1>
        <IconButton icon={MenuIcon} label="Menu" onClick={() => showDialog(<MenuSheet />)} />
        <DesignName />
        <CommandButton id="edit.undo" />
        <CommandButton id="edit.redo" />
        <CommandButton id="learn.tutorial" />
        <PaneTabs panes={['cells', 'drawing', 'result', 'side']}>
          <Menu entries={panelEntries}>
            <Button variant="quiet" className="icon-only" icon={ChevronDown} aria-label="Panels" />
          </Menu>
        </PaneTabs>
      </header>
      <StorageWarning />
      <Welcome />
      <main>
        <Slot name="above-one-pane" />
        <OnePane />
      </main>
    </>
  );
}
