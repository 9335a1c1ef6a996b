import type { ReactNode } from 'react';
import { CommandButton, menuItemOf, menuOf } from '../commands/controls.tsx';
import { commandById } from '../commands/table.ts';
import { SavedState } from '../designs/SavedState.tsx';
import { edit, useDocument } from '../store/document.ts';
import { Button, Menu, TextInput } from '../ui/index.ts';

/** The commands of one group, after the command `first` of another. */
function GroupMenu({ group, first }: { group: string; first?: string }): ReactNode {
  const lead = commandById(first ?? '');
  return (
    <Menu entries={() => [...(lead ? [menuItemOf(lead)] : []), ...menuOf(group)]}>
      <Button variant="quiet">{group}</Button>
    </Menu>
  );
}

export function DesignName(): ReactNode {
  const name = useDocument((state) => state.design.name);
  const rename = (text: string): void => edit('Rename design', (design) => ({ ...design, name: text.trim() || name }));
  return (
    <>
      <title>{`${name} · Escher`}</title>
      <TextInput className="design-name" aria-label="Design name" maxLength={100} value={name} onCommit={rename} />
    </>
  );
}

export function TopBar(): ReactNode {
  return (
    <header className="top-bar">
      <h1>
        <img src="icon.svg" alt="" width={22} height={22} />
        Escher
      </h1>
      <DesignName />
      <GroupMenu group="File" />
      <GroupMenu group="Examples" first="learn.gallery" />
      <GroupMenu group="Export" />
      <GroupMenu group="View" />
      <GroupMenu group="Learn" />
      <span className="bar-divider" />
      <CommandButton id="edit.undo" />
      <CommandButton id="edit.redo" />
      <SavedState />
      <span className="grow" />
      <CommandButton id="learn.tutorial" text="Tutorial" />
      <CommandButton id="file.share" text="Share" />
      <CommandButton id="learn.present" text="Present" />
      <CommandButton id="help.palette" />
      <CommandButton id="help.manual" />
      <CommandButton id="help.sheet" />
    </header>
  );
}
