import type { ReactNode } from 'react';
import { TOOLS } from '../commands/tools.ts';
import type { Open } from '../open.ts';
import { useEditor } from '../state.ts';
import { lastPointer } from '../tools/machine.ts';
import { troubleAt, type Trouble } from './troubles.ts';

/** What to do next, for someone who is not pointing at anything. */
function nextStep({ cell, sheet }: Open): string {
  const { subcells, wires, pins } = sheet.drawing;
  if (cell.kind === 'basic') return 'Drag the pins and edges. Names and behaviours are in Properties.';
  if (subcells.length + wires.length === 0 && pins.length > 0)
    return 'Wire these pins together, or drag in cells from the list.';
  if (subcells.length + wires.length === 0) return `Drag in cells from the list. ${cell.name} may contain itself.`;
  if (wires.length === 0) return 'Drag from a pin to draw a wire. Ending on an edge makes a new pin.';
  if (matchMedia('(pointer: coarse)').matches) return 'Double-tap a text to edit it. Press and hold for more.';
  return 'Double-click a text to edit it. Right-click for more.';
}

/** One line under the drawing: the fault under the pointer, or what the tool would do there. */
export function Hint({ open, troubles }: { open: Open; troubles: readonly Trouble[] }): ReactNode {
  const { state, tool, announcement } = useEditor();
  const pointer = lastPointer();
  const trouble =
    pointer && !state?.busy && tool === 'select' ? troubleAt(troubles, pointer.at, pointer.reach) : undefined;
  const text = trouble?.message ?? state?.hint ?? (TOOLS.find(({ name }) => name === tool)?.hint || nextStep(open));
  return (
    <div className={`drawing-hint ${trouble?.severity ?? (state?.urgent ? 'warning' : '')}`}>
      <span>{text}</span>
      <span className="visually-hidden" aria-live="polite">
        {announcement}
      </span>
    </div>
  );
}
