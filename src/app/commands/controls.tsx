import { useSyncExternalStore, type ReactNode } from 'react';
import { toolOnScreen, useToolActions } from '../panels/on-screen.ts';
import { useDocument } from '../store/document.ts';
import { usePanes } from '../store/panes.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { Button, IconButton, type MenuItem } from '../ui/index.ts';
import { keyLabel } from './keys.ts';
import { allCommands, commandById, isEnabled, runCommand, type Command } from './table.ts';

function subscribe(listener: () => void): () => void {
  const stops = [useDocument, useView, useUnwound, usePanes, useToolActions].map((store) => store.subscribe(listener));
  return () => stops.forEach((stop) => stop());
}

/** A command as an entry of a menu or a context menu. */
export function menuItemOf(command: Command): MenuItem {
  return {
    label: command.label,
    icon: command.icon,
    hint: command.keys && keyLabel(command.keys[0]),
    disabled: !isEnabled(command),
    checked: command.checked?.(),
    onSelect: () => void runCommand(command.id),
  };
}

/** The menu of a group of commands. While a tool is on the screen, its files take the place of the design's exports. */
export function menuOf(group: string): MenuItem[] {
  const { downloads } = useToolActions.getState();
  const tool = group === 'Export' && toolOnScreen();
  if (tool && downloads.length > 0) return [...downloads];
  if (tool) return [{ label: `${tool.title} has no result yet`, disabled: true, onSelect() {} }];
  return allCommands()
    .filter((command) => command.group === group)
    .map(menuItemOf);
}

/** A button for a command: its icon alone, or with `text` beside it. Nothing if there is no such command, or if it is `optional` and cannot be run. */
export function CommandButton({ id, text, optional }: { id: string; text?: string; optional?: boolean }): ReactNode {
  const command = commandById(id);
  const enabled = useSyncExternalStore(subscribe, () => command && isEnabled(command));
  const checked = useSyncExternalStore(subscribe, () => command?.checked?.());
  if (!command || (optional && !enabled)) return null;
  const { icon, label, keys } = command;
  const shared = { disabled: !enabled, 'aria-pressed': checked, onClick: () => void runCommand(id) };
  if (icon && !text) return <IconButton icon={icon} label={label} hint={keys && keyLabel(keys[0])} {...shared} />;
  return (
    <Button variant="quiet" icon={icon} {...shared}>
      {text ?? label}
    </Button>
  );
}
