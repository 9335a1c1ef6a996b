import type { Cell } from '../../../escher/model/design.ts';
import { useDocument } from '../../store/document.ts';
import { useView } from '../../store/view.ts';
import { showError } from '../../ui/index.ts';
import { currentOpen } from '../open.ts';
import { useEditor, type ToolName } from '../state.ts';
import { connecting, pinning, placing } from './place.ts';
import { selecting } from './select.ts';
import { writing } from './text.ts';
import type { Input, ToolState } from './tool.ts';
import { wiring } from './wire.ts';

/** The state in which each tool waits, given where the pointer is. */
const RESTING: Record<ToolName, (input: Input) => ToolState> = {
  select: selecting,
  subcell: (input) => placing(false, input),
  group: (input) => placing(true, input),
  wire: (input) => wiring(false, input),
  bus: (input) => wiring(true, input),
  pin: pinning,
  connector: connecting,
  text: writing,
};

export type Pointer = Omit<Input, 'open'>;
export type EventType = 'down' | 'move' | 'up';

let pointer: Pointer | undefined;
let handling = false;

/** Where the pointer or the caret is, if it is over the drawing. */
export function lastPointer(): Pointer | undefined {
  return pointer;
}

function resting(): ToolState | undefined {
  const open = currentOpen();
  return open && pointer && RESTING[useEditor.getState().tool]({ ...pointer, open });
}

export function isBusy(): boolean {
  return useEditor.getState().state?.busy === true;
}

/** Drops the gesture under way, if any, and all that it did. */
export function cancelGesture(): void {
  const { state } = useEditor.getState();
  useEditor.setState({ state: undefined });
  state?.cancel?.();
}

export function send(type: EventType, at: Pointer): void {
  pointer = at;
  const open = currentOpen();
  const state = isBusy() ? useEditor.getState().state : resting();
  if (!open || !state) return;
  handling = true;
  try {
    const handle = state[type];
    const next = handle && (type !== 'move' || state.busy) ? handle({ ...at, open }) : state;
    useEditor.setState({ state: next ?? resting() });
  } catch (error) {
    cancelGesture();
    showError(error);
  } finally {
    handling = false;
  }
}

/** The pointer has left the drawing. A gesture under way goes on. */
export function leave(): void {
  if (isBusy()) return;
  pointer = undefined;
  useEditor.setState({ state: undefined });
}

/** A basic cell has only pins and a boundary. */
export function canUse(tool: ToolName): boolean {
  return (
    tool === 'select' ||
    (!useDocument.getState().readOnly && (tool === 'pin' || currentOpen()?.cell.kind === 'composite'))
  );
}

export function setTool(tool: ToolName, source?: Cell): void {
  cancelGesture();
  useEditor.setState({ tool, ...(source && { source }) });
  useEditor.setState({ state: resting() });
}

// A state holds the drawing that it began with, so it must not outlive a change that comes from elsewhere.
useDocument.subscribe((now, before) => {
  if (now.opened !== before.opened) useEditor.setState({ source: undefined, tool: 'select', editing: undefined });
  if (!handling && now.design !== before.design && useEditor.getState().state) {
    const { state } = useEditor.getState();
    useEditor.setState({ state: undefined });
    if (before.gesture) state?.cancel?.();
  }
});
useView.subscribe((now, before) => {
  if (now.cell === before.cell && now.case === before.case) return;
  cancelGesture();
  useEditor.setState({
    editing: undefined,
    caret: undefined,
    ...(!canUse(useEditor.getState().tool) && { tool: 'select' }),
  });
});
