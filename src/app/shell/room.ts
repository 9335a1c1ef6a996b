import { useEffect, useRef } from 'react';
import { flushSync } from 'react-dom';
import { useGroupRef, type GroupProps } from 'react-resizable-panels';
import type { Point } from '../../common/geometry/plane.ts';
import { relayout } from '../canvas/gestures.ts';
import { useDocument } from '../store/document.ts';
import { usePanes, type PaneName } from '../store/panes.ts';

/** The drawing's share of the room for the two pictures, in per cent, by which of them is being worked in. */
const SHARES = { drawing: 66, result: 40, neither: 50 };

type Worked = keyof typeof SHARES;

function paneOf({ target }: Event): PaneName | undefined {
  return target instanceof Element ? (target.closest<HTMLElement>('[data-pane]')?.dataset.pane as PaneName) : undefined;
}

/** The result's own controls are used while drawing too, and must not slip from under the pointer, so only its picture counts. */
function workedIn(event: Event): Worked | undefined {
  const pane = paneOf(event);
  if (pane === 'result') return event.target instanceof HTMLCanvasElement ? pane : undefined;
  return pane === 'drawing' || pane === 'cells' ? 'drawing' : undefined;
}

/** Calls back when work begins in a picture. A press counts once it is over, so that nothing moves in mid-gesture. */
function watchWork(give: (worked: Worked, pointer?: Point) => void, signal: AbortSignal): void {
  let pressed: { worked?: Worked } | undefined;
  function note(event: Event): void {
    const pane = paneOf(event);
    const active = pane === 'cells' ? 'drawing' : pane;
    if (active && active !== usePanes.getState().active) usePanes.setState({ active });
    const worked = workedIn(event);
    if (event.type === 'pointerdown') pressed = { worked };
    else if (worked && !pressed) give(worked, event instanceof WheelEvent ? event : undefined);
  }
  function release(event: PointerEvent): void {
    if (pressed?.worked) give(pressed.worked, event);
    pressed = undefined;
  }
  for (const type of ['pointerdown', 'focusin', 'wheel'])
    addEventListener(type, note, { signal, capture: true, passive: true });
  addEventListener('pointerup', release, { signal });
  addEventListener('pointercancel', release, { signal });
}

/** Gives the room to the picture that is being worked in, until the user drags the line between the two. */
export function useRoom(): Pick<GroupProps, 'groupRef' | 'onLayoutChanged'> {
  const groupRef = useGroupRef();
  const chosen = useRef(false);
  useEffect(() => {
    function give(worked: Worked, pointer?: Point): void {
      const group = groupRef.current;
      const { drawing, result } = group?.getLayout() ?? {};
      const share = SHARES[worked];
      if (chosen.current || !drawing || !result || Math.abs(drawing - share) < 1) return;
      relayout(() => flushSync(() => group?.setLayout({ drawing: share, result: 100 - share })), pointer);
    }
    const even = (): void => queueMicrotask(() => give('neither'));
    const stop = new AbortController();
    // The focus can move while React is at work, and then it cannot be made to lay out at once.
    watchWork((...work) => queueMicrotask(() => give(...work)), stop.signal);
    const stops = [
      useDocument.subscribe((now, before) => now.opened !== before.opened && even()),
      usePanes.subscribe((now, before) => now.panel !== before.panel && now.panel !== 'properties' && even()),
      () => stop.abort(),
    ];
    return () => stops.forEach((one) => one());
  }, [groupRef]);
  return { groupRef, onLayoutChanged: (_, { isUserInteraction }) => (chosen.current ||= isUserInteraction) };
}
