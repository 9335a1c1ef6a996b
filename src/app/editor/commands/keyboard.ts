import type { Command } from '../../commands/table.ts';
import { clickAtCaret, jump, push, stretch } from '../actions/keyboard.ts';
import { currentSelection, selectElements } from '../selection.ts';
import { useEditor } from '../state.ts';
import { cancelGesture, isBusy, setTool } from '../tools/machine.ts';
import { hasKeys, isReady } from './when.ts';

const BIG_STEP = 5;
const ARROWS = [
  { name: 'left', key: 'ArrowLeft', x: -1, y: 0, size: 'narrower' },
  { name: 'right', key: 'ArrowRight', x: 1, y: 0, size: 'wider' },
  { name: 'up', key: 'ArrowUp', x: 0, y: -1, size: 'shorter' },
  { name: 'down', key: 'ArrowDown', x: 0, y: 1, size: 'taller' },
];

/** Each press undoes one level: the gesture, then the tool, then the selection. */
function escape(): void {
  if (isBusy()) cancelGesture();
  else if (useEditor.getState().tool !== 'select') setTool('select');
  else selectElements([]);
}

function canEscape(): boolean {
  const { surface, tool } = useEditor.getState();
  return surface !== undefined && (isBusy() || tool !== 'select' || currentSelection().ids.size > 0);
}

const onSurface = (): boolean => hasKeys() && document.activeElement !== document.body;

const commands: Omit<Command, 'group'>[] = [
  {
    id: 'draw.escape',
    label: 'Cancel, or deselect',
    keys: ['Escape'],
    viewOnly: true,
    enabled: canEscape,
    run: escape,
  },
  ...ARROWS.map(({ name, key, x, y }) => ({
    id: `draw.${name}`,
    label: `Nudge ${name}`,
    keys: [key],
    run: () => push({ x, y }),
  })),
  ...ARROWS.map(({ name, key, x, y }) => ({
    id: `draw.far-${name}`,
    label: `Nudge ${name} by ${BIG_STEP}`,
    keys: [`Shift+${key}`],
    run: () => push({ x: x * BIG_STEP, y: y * BIG_STEP }),
  })),
  ...ARROWS.map(({ size, key, x, y }) => ({
    id: `draw.${size}`,
    label: `Make ${size}`,
    keys: [`Mod+${key}`],
    enabled: () => hasKeys() && isReady(),
    run: () => stretch({ x, y }),
  })),
  { id: 'draw.next', label: 'Go to the next element', keys: ['N'], viewOnly: true, run: () => jump(1) },
  { id: 'draw.previous', label: 'Go to the previous element', keys: ['Shift+N'], viewOnly: true, run: () => jump(-1) },
  { id: 'draw.look-next', label: 'Go on, keeping the selection', keys: ['M'], run: () => jump(1, false) },
  { id: 'draw.click', label: 'Click at the caret', keys: ['Enter'], enabled: onSurface, run: () => clickAtCaret() },
  {
    id: 'draw.shift-click',
    label: 'Shift-click at the caret',
    keys: ['Shift+Enter'],
    enabled: onSurface,
    run: () => clickAtCaret(true),
  },
  {
    id: 'draw.alt-click',
    label: 'Alt-click at the caret',
    keys: ['Alt+Enter'],
    enabled: onSurface,
    run: () => clickAtCaret(false, true),
  },
];

export const keyboardCommands: Command[] = commands.map((command) => ({
  group: 'Drawing by keyboard',
  enabled: hasKeys,
  ...command,
}));
