import { keyNames } from '../ui/keyboard.ts';
import { allCommands, isEnabled, runCommand } from './table.ts';

const MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
const ARROWS = { ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓', Escape: 'Esc' };
const KEY_NAMES = new Map(
  Object.entries({ ...ARROWS, ...(MAC ? { Mod: '⌘', Shift: '⇧', Alt: '⌥' } : { Mod: 'Ctrl' }) }),
);

function partsOf(keys: string): string[] {
  return keys.split(/\+(?!$)/);
}

/** A shortcut as this keyboard labels it. */
export function keyLabel(keys: string): string {
  return partsOf(keys)
    .map((part) => KEY_NAMES.get(part) ?? part)
    .join(MAC ? '' : '+');
}

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = partsOf(keys);
  const key = parts[parts.length - 1].toLowerCase();
  const symbol = /^[^a-z0-9]$/.test(key);
  return (
    keyNames(event).includes(key) &&
    parts.includes('Mod') === (event.ctrlKey || event.metaKey) &&
    parts.includes('Alt') === event.altKey &&
    (symbol || parts.includes('Shift') === event.shiftKey)
  );
}

export function isTyping(target: EventTarget | null): boolean {
  const fields = 'input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable]';
  return target instanceof Element && target.matches(fields);
}

/** Whether the focused control has its own use for the key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (key === 'Enter' || key === ' ') return target.matches('button, a, summary, input');
  return /^(Arrow|Home|End|Page)/.test(key) && target.matches('input, [role=separator]');
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || !event.key || isTaken(event)) return;
  if (event.target instanceof Element && event.target.closest('[role=dialog], [role=menu]')) return;
  const typing = isTyping(event.target);
  const bound = allCommands().filter(
    (one) => one.keys?.some((keys) => matches(keys, event)) && (!typing || one.whileTyping),
  );
  const command = bound.find(isEnabled);
  if (command || bound.some(({ keepsKeys }) => keepsKeys)) event.preventDefault();
  if (command) void runCommand(command.id);
}

export function startShortcuts(): void {
  addEventListener('keydown', onKeyDown);
}
