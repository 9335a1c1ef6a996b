import { Command as Finder } from 'cmdk';
import { useState, type ReactNode } from 'react';
import { openCell, useDesign } from '../store/document.ts';
import { closeDialog, Dialog, type MenuItem } from '../ui/index.ts';
import { menuItemOf } from './controls.tsx';
import { commandsByGroup, isEnabled } from './table.ts';

/** Every word typed must occur; a label that starts with the text comes first. */
function score(_value: string, search: string, [label = '', group = '']: string[] = []): number {
  const [typed, text] = [search.trim().toLowerCase(), `${label} ${group}`.toLowerCase()];
  if (!typed.split(/\s+/).every((word) => text.includes(word))) return 0;
  return text.startsWith(typed) ? 1 : 0.5;
}

function Group({ heading, items }: { heading: string; items: MenuItem[] }): ReactNode {
  function choose(item: MenuItem): void {
    closeDialog();
    // The dialog gives the focus back first, so that a command can take it.
    setTimeout(item.onSelect);
  }
  return (
    <Finder.Group heading={heading}>
      {items.map((item, i) => (
        <Finder.Item
          key={i}
          className="menu-item"
          value={`${heading} ${i}`}
          keywords={[item.label, heading]}
          onSelect={() => choose(item)}
        >
          {item.icon ? <item.icon aria-hidden /> : <span className="lucide" />}
          <span className="grow truncate">{item.label}</span>
          {item.hint && <kbd>{item.hint}</kbd>}
        </Finder.Item>
      ))}
    </Finder.Group>
  );
}

export function Palette(): ReactNode {
  const [groups] = useState(() => [...commandsByGroup(isEnabled)]);
  const cells = useDesign().cells.map(({ id, name }) => ({ label: name, onSelect: () => openCell(id) }));
  return (
    <Dialog title="Commands" size="bare">
      <Finder className="palette" label="Search commands" filter={score} loop>
        <Finder.Input placeholder="Type a command, an example or a cell…" />
        <Finder.List label="Commands">
          {groups.map(([heading, commands]) => (
            <Group key={heading} heading={heading} items={commands.map(menuItemOf)} />
          ))}
          {cells.length > 0 && <Group heading="Open a cell" items={cells} />}
        </Finder.List>
        <Finder.Empty>No command matches.</Finder.Empty>
      </Finder>
    </Dialog>
  );
}
