import type { Label } from '../../../escher/depict/lettering.ts';
import { grown, holds } from '../../../common/geometry/plane.ts';
import { toWorld } from '../../canvas/camera.ts';
import { attachCamera, pointIn } from '../../canvas/gestures.ts';
import { useDocument } from '../../store/document.ts';
import { watchPaste } from '../actions/clipboard.ts';
import { mainField } from '../actions/elements.ts';
import { currentOpen } from '../open.ts';
import { currentSelection, selectElements, selectPin } from '../selection.ts';
import { camera, editInPlace, useEditor } from '../state.ts';
import { hitAt } from '../elements/kinds.ts';
import { cancelGesture, isBusy, lastPointer, leave, send, type Pointer } from '../tools/machine.ts';
import { edgePanner } from './edge-pan.ts';
import { onceAFrame } from './once-a-frame.ts';

const REACH_PIXELS = { fine: 7, touch: 16 };

type Pointed = Pick<MouseEvent, 'clientX' | 'clientY' | 'shiftKey' | 'altKey'> & { pointerType?: string };

export function pointerOf(surface: Element, event: Pointed): Pointer {
  const reach = REACH_PIXELS[event.pointerType === 'touch' ? 'touch' : 'fine'] / camera.view.scale;
  return { at: toWorld(camera.view, pointIn(surface, event)), reach, shift: event.shiftKey, alt: event.altKey };
}

/** A menu is about what was clicked, or about the selection if that was part of it. */
export function selectForMenu({ at, reach }: Pointer): void {
  const open = currentOpen();
  const hit = open && hitAt(open.sheet, at, reach);
  const { ids, pin } = currentSelection();
  cancelGesture();
  useEditor.setState({ menuAt: at });
  if (hit?.post && 'pin' in hit.post.end) selectPin(hit.post.end);
  else if (!hit || pin || !ids.has(hit.id)) selectElements(hit ? [hit.id] : []);
}

export function editAt({ at, reach }: Pointer, labels: readonly Label[]): void {
  if (useEditor.getState().tool !== 'select' || useDocument.getState().readOnly) return;
  editInPlace(labels.findLast((label) => holds(grown(label, reach / 2), at))?.field ?? mainField());
}

function watchPointer(surface: HTMLElement, signal: AbortSignal): void {
  let pressed = false;
  /** The latest move of a press that has become a drag. */
  let dragged: PointerEvent | undefined;
  const panAtEdges = edgePanner(
    () => (dragged && isBusy() ? pointIn(surface, dragged) : undefined),
    () => dragged && send('move', pointerOf(surface, dragged)),
  );
  const drags = onceAFrame((event: PointerEvent) => {
    send('move', pointerOf(surface, (dragged = event)));
    panAtEdges();
  });
  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void): void =>
    surface.addEventListener(type, listener, { signal });
  on('pointerdown', (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    // First, so that a field that is being edited commits before the gesture begins.
    surface.focus({ preventScroll: true });
    surface.setPointerCapture(event.pointerId);
    [pressed, dragged] = [true, undefined];
    useEditor.setState({ caret: undefined });
    send('down', pointerOf(surface, event));
  });
  on('pointermove', (event) => {
    if (!event.isPrimary) return;
    if (pressed) drags.offer(event);
    else send('move', pointerOf(surface, event));
  });
  on('pointerup', (event) => {
    if (!event.isPrimary || !pressed) return;
    drags.flush();
    [pressed, dragged] = [false, undefined];
    send('up', pointerOf(surface, event));
  });
  on('pointercancel', cancelGesture);
  on('pointerleave', leave);
  on('pointerenter', () => useEditor.setState({ menuAt: undefined }));
  // A field that opens on a release must not lose the focus to the mouse events that follow a tap.
  on('mousedown', (event) => event.preventDefault());
}

/** Pressing or letting go of Shift or Alt changes a gesture at once, without waiting for the pointer to move. */
function watchModifiers(signal: AbortSignal): void {
  function onKey(event: KeyboardEvent): void {
    const pointer = lastPointer();
    if (!pointer || !isBusy() || (event.key !== 'Shift' && event.key !== 'Alt')) return;
    event.preventDefault();
    send('move', { ...pointer, shift: event.shiftKey, alt: event.altKey });
  }
  addEventListener('keydown', onKey, { signal });
  addEventListener('keyup', onKey, { signal });
}

/** Makes an element the editor's canvas. Answers with the function that undoes this. */
export function attachSurface(surface: HTMLElement): () => void {
  const stop = new AbortController();
  const detachCamera = attachCamera(surface, camera, {
    // The first finger's press is over: for the tool, and for the menu, which would take a slow pinch for a long press.
    onInterrupt: () => surface.dispatchEvent(new PointerEvent('pointercancel', { bubbles: true, pointerId: -1 })),
    dragPans: () => useDocument.getState().readOnly,
  });
  watchPointer(surface, stop.signal);
  watchModifiers(stop.signal);
  watchPaste(stop.signal);
  useEditor.setState({ surface });
  return () => {
    cancelGesture();
    stop.abort();
    detachCamera();
    useEditor.setState({ surface: undefined });
  };
}
