import type { ComponentProps, PointerEvent } from 'react';
import type { Cell } from '../../escher/model/design.ts';
import { pointerOf } from './canvas/pointer.ts';
import { focusDrawing, useEditor } from './state.ts';
import { canUse, leave, send, setTool } from './tools/machine.ts';

const DRAG_PIXELS = 5;

let press: { x: number; y: number; dragged: boolean } | undefined;

/** The canvas, if the pointer is over it and Escape has not ended the drag. */
function surfaceUnder({ clientX, clientY }: PointerEvent): HTMLElement | undefined {
  const { surface, tool } = useEditor.getState();
  return tool === 'subcell' && surface?.contains(document.elementFromPoint(clientX, clientY)) ? surface : undefined;
}

/** Handlers that let a button be dragged into the drawing, by mouse, pen or finger, and still be clicked. */
export function dragIn(cell: Cell, click: () => void): ComponentProps<'button'> {
  return {
    onPointerDown(event) {
      press =
        event.button === 0 && canUse('subcell') ? { x: event.clientX, y: event.clientY, dragged: false } : undefined;
      if (press) event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      if (!press || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
      if (!press.dragged && Math.hypot(event.clientX - press.x, event.clientY - press.y) < DRAG_PIXELS) return;
      if (!press.dragged) setTool('subcell', cell);
      press.dragged = true;
      const surface = surfaceUnder(event);
      if (surface) send('move', pointerOf(surface, event));
      else leave();
    },
    onPointerUp(event) {
      if (!press?.dragged) return;
      const surface = surfaceUnder(event);
      if (!surface) return setTool('select');
      focusDrawing();
      send('up', pointerOf(surface, event));
    },
    onPointerCancel() {
      if (press?.dragged) setTool('select');
    },
    onClick({ detail }) {
      if (!press?.dragged || detail === 0) click();
      press = undefined;
    },
  };
}
