import { menuItemOf } from '../commands/controls.tsx';
import { commandById, isEnabled } from '../commands/table.ts';
import type { MenuEntry } from '../ui/index.ts';
import { alignCommands, turnCommands } from './commands/arrange.ts';
import { currentSelection } from './selection.ts';

/** The commands that can run now, in sections. */
export function menuOf(...sections: string[][]): MenuEntry[] {
  const items = sections.map((ids) =>
    ids
      .flatMap((id) => commandById(id) ?? [])
      .filter(isEnabled)
      .map(menuItemOf),
  );
  return items
    .filter((section) => section.length > 0)
    .flatMap((section, i): MenuEntry[] => (i > 0 ? ['separator', ...section] : section));
}

export function drawingMenu(): MenuEntry[] {
  const { ids } = currentSelection();
  if (ids.size === 0)
    return menuOf(
      ['edit.paste', 'edit.select-all'],
      ['arrange.tidy', 'cell.add-base-case', 'cell.unwind'],
      ['view.fit'],
    );
  return menuOf(
    [
      'edit.text',
      'draw.open-source',
      'draw.group',
      'draw.array',
      'draw.ungroup',
      'draw.rail',
      'draw.split-pin',
      'draw.reverse',
      'draw.lanes',
      'draw.label',
      'draw.extract',
      'arrange.tidy',
    ],
    turnCommands.map(({ id }) => id),
    alignCommands.map(({ id }) => id),
    ['edit.cut', 'edit.copy', 'edit.paste', 'edit.duplicate', 'edit.delete'],
  );
}
