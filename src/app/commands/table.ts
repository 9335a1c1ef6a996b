import type { LucideIcon } from 'lucide-react';
import { useDocument } from '../store/document.ts';
import { showError } from '../ui/toast.ts';

/** One thing that the user can do. Any `commands.ts` under src/app adds its default export, a list of these. */
export interface Command {
  id: string;
  label: string;
  /** Its heading in the palette and the help sheet. The top bar has a menu for File, Examples, Export, View and Learn. */
  group: string;
  icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, `R`, `Delete` or `?`. `Mod` is Ctrl, or Command on a Mac. The first is the one shown. */
  keys?: readonly string[];
  /** Its keys work even while the user types in a field. */
  whileTyping?: boolean;
  /** While it is disabled, its keys do nothing: the browser's own Undo would reach into a field that was left. */
  keepsKeys?: boolean;
  /** It changes nothing, so an embedded page offers it too. */
  viewOnly?: boolean;
  /** Of several commands with one key, the first that is enabled runs. */
  enabled?(): boolean;
  checked?(): boolean;
  /** Errors, thrown or rejected, are shown to the user. `argument` comes from `runCommand`. */
  run(argument?: unknown): unknown;
}

const table = new Map<string, Command>();

export function registerCommands(commands: readonly Command[]): void {
  for (const command of commands) {
    if (table.has(command.id)) throw new Error(`Two commands have the id ${command.id}`);
    table.set(command.id, command);
  }
}

export function allCommands(): Command[] {
  return [...table.values()];
}

export function commandsByGroup(wanted: (command: Command) => boolean): Map<string, Command[]> {
  const groups = new Map<string, Command[]>();
  for (const command of allCommands().filter(wanted))
    groups.set(command.group, [...(groups.get(command.group) ?? []), command]);
  return groups;
}

export function commandById(id: string): Command | undefined {
  return table.get(id);
}

export function isEnabled(command: Command): boolean {
  return (command.viewOnly || !useDocument.getState().readOnly) && (command.enabled?.() ?? true);
}

export async function runCommand(id: string, argument?: unknown): Promise<void> {
  try {
    const command = table.get(id);
    if (!command) throw new Error(`No command has the id ${id}`);
    await command.run(argument);
  } catch (error) {
    showError(error);
  }
}
