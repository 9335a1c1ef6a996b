import { holds, minus, type Point } from '../../common/geometry/plane.ts';
import { isTyping } from '../commands/keys.ts';
import { screenPoint, type Camera, type ScreenPoint, type Space } from './camera.ts';

export interface GestureOptions {
  /** Whether a plain drag that starts with this event pans. Space, the middle button and two fingers always do. */
  dragPans?(event: PointerEvent): boolean;
  /** A second finger has turned a touch into a pinch: drop whatever the first one began. */
  onInterrupt?(): void;
}

export const ZOOM_STEP = 1.4;
const DRAG_PIXELS = 4;
const WHEEL_BURST_MS = 160;
const LINE_PIXELS = 32;

const attached = new Map<HTMLElement, Camera<Space>>();

let lastUsed: Camera<Space> | undefined;

/** The camera that the zoom commands act on: that of the picture last pointed at or focused. */
export function activeCamera(): Camera<Space> | undefined {
  return lastUsed;
}

export function pointIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): ScreenPoint {
  const { left, top } = element.getBoundingClientRect();
  return screenPoint(clientX - left, clientY - top);
}

/** A wheel moves in notches along one axis; two fingers on a pad start with small steps in any direction. */
function isNotched(event: WheelEvent & { wheelDeltaY?: number }): boolean {
  if (event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL) return true;
  const { deltaX, deltaY, wheelDeltaY } = event;
  return (
    deltaX === 0 &&
    (Math.abs(deltaY) >= 50 || (Boolean(wheelDeltaY) && Number(wheelDeltaY) % 120 === 0 && wheelDeltaY !== -3 * deltaY))
  );
}

function watchWheel(element: HTMLElement, camera: Camera<Space>, signal: AbortSignal): void {
  let [lastTime, notched] = [-Infinity, false];
  function onWheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.timeStamp - lastTime > WHEEL_BURST_MS) notched = isNotched(event);
    lastTime = event.timeStamp;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    if (event.shiftKey) return camera.panBy(-(dx || dy), 0);
    // Browsers report a pinch on a pad as a wheel with Ctrl held.
    if (!notched && !event.ctrlKey && !event.metaKey) return camera.panBy(-dx, -dy);
    camera.zoomBy(Math.exp(-dy * (notched ? 0.002 : 0.01)), pointIn(element, event));
  }
  element.addEventListener('wheel', onWheel, { passive: false, signal });
}

/** Returns whether Space is held with the pointer over the element. */
function watchSpace(element: HTMLElement, signal: AbortSignal): () => boolean {
  let held = false;
  function hold(now: boolean): void {
    held = now;
    if (element.dataset.pan !== 'active') element.dataset.pan = held ? 'ready' : '';
  }
  function onKey(event: KeyboardEvent): void {
    if (event.key !== ' ' || isTyping(event.target) || !(held || element.matches(':hover'))) return;
    // A control reached by keyboard keeps its Space.
    if (held || !document.activeElement?.matches(':is(button, input, summary):focus-visible')) event.preventDefault();
    hold(event.type === 'keydown');
  }
  addEventListener('keydown', onKey, { signal });
  addEventListener('keyup', onKey, { signal });
  addEventListener('blur', () => hold(false), { signal });
  return () => held;
}

function watchPointers(
  element: HTMLElement,
  camera: Camera<Space>,
  options: GestureOptions,
  signal: AbortSignal,
): void {
  const spaceHeld = watchSpace(element, signal);
  const pointers = new Map<number, Point>();
  let mode: 'none' | 'armed' | 'panning' = 'none';
  let panned = false;

  function startPan(): void {
    [mode, panned, element.dataset.pan] = ['panning', true, 'active'];
    for (const id of pointers.keys()) element.setPointerCapture(id);
  }

  function onDown(event: PointerEvent): void {
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, pointIn(element, event));
    panned = false;
    if (pointers.size > 1) options.onInterrupt?.();
    if (pointers.size > 1 || event.button === 1 || spaceHeld()) {
      event.preventDefault();
      event.stopPropagation();
      startPan();
    } else mode = event.button === 0 && options.dragPans?.(event) ? 'armed' : 'none';
  }

  function onMove(event: PointerEvent): void {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = pointIn(element, event);
    if (mode === 'armed' && Math.hypot(to.x - from.x, to.y - from.y) < DRAG_PIXELS) return;
    if (mode === 'armed') startPan();
    pointers.set(event.pointerId, to);
    if (mode !== 'panning') return;
    event.stopPropagation();
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (!other) return camera.panBy(to.x - from.x, to.y - from.y);
    const spread = (point: Point): number => Math.max(1, Math.hypot(point.x - other.x, point.y - other.y));
    camera.panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
    camera.zoomBy(spread(to) / spread(from), screenPoint((to.x + other.x) / 2, (to.y + other.y) / 2));
  }

  function onUp(event: PointerEvent): void {
    if (!pointers.delete(event.pointerId)) return;
    if (mode === 'panning') event.stopPropagation();
    if (pointers.size === 0) [mode, element.dataset.pan] = ['none', spaceHeld() ? 'ready' : ''];
  }

  const first = { capture: true, signal };
  element.addEventListener('pointerdown', onDown, first);
  element.addEventListener('pointermove', onMove, first);
  addEventListener('pointerup', onUp, first);
  addEventListener('pointercancel', onUp, first);
  element.addEventListener('click', (event) => panned && event.stopPropagation(), first);
}

/**
 * Lets the user move a camera over an element, and keeps the camera at the element's size. The pointer events of a pan,
 * and the click that ends it, never reach the element's own handlers. Returns the function that undoes all this.
 */
export function attachCamera(element: HTMLElement, camera: Camera<Space>, options: GestureOptions = {}): () => void {
  const stop = new AbortController();
  const { signal } = stop;
  element.style.touchAction = 'none';
  watchWheel(element, camera, signal);
  watchPointers(element, camera, options, signal);
  lastUsed ??= camera;
  for (const type of ['pointerenter', 'focusin']) element.addEventListener(type, () => (lastUsed = camera), { signal });
  const observer = new ResizeObserver(() => camera.resize(element.clientWidth, element.clientHeight));
  observer.observe(element);
  attached.set(element, camera);
  return () => {
    stop.abort();
    observer.disconnect();
    attached.delete(element);
    if (lastUsed === camera) lastUsed = undefined;
  };
}

/** Makes a change of the page's layout that the cameras follow at once. The picture under the pointer, if any, holds still. */
export function relayout(change: () => void, pointer?: Point): void {
  const before = [...attached].map(([element, camera]) => ({ element, camera, box: element.getBoundingClientRect() }));
  change();
  for (const { element, camera, box } of before) {
    const moved = pointer && holds(box, pointer) ? minus(element.getBoundingClientRect(), box) : undefined;
    camera.resize(element.clientWidth, element.clientHeight, moved);
  }
}
