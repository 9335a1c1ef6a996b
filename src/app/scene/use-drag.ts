import { useEffect, useRef, useState } from 'react';
import type { Point } from '../../escher/model/design.ts';

/** What a drag does. Points are in the scene's units. A press that never moves calls none of these. */
export interface Drag {
  move(point: Point): void;
  end?(point: Point): void;
  /** Escape, or a second finger. */
  cancel?(): void;
}

const DRAG_PIXELS = 4;

export interface Dragging {
  active: boolean;
  begin(event: PointerEvent, drag: Drag, locate: (event: PointerEvent) => Point): void;
  /** Whether the press that has just ended was a drag, and so no click. */
  moved(): boolean;
}

/** Listens on the window, so a drag goes on outside its picture. */
export function useDrag(): Dragging {
  const [active, setActive] = useState(false);
  const listening = useRef<AbortController>(undefined);
  const moved = useRef(false);
  useEffect(() => () => listening.current?.abort(), []);

  function begin(down: PointerEvent, drag: Drag, locate: (event: PointerEvent) => Point): void {
    listening.current?.abort();
    const stop = (listening.current = new AbortController());
    const options = { signal: stop.signal, capture: true };
    moved.current = false;
    function finish(event?: PointerEvent): void {
      stop.abort();
      setActive(false);
      if (moved.current && event) drag.end?.(locate(event));
      else if (moved.current) drag.cancel?.();
      // The click, if one follows, comes before this.
      setTimeout(() => (moved.current = false));
    }
    function move(event: PointerEvent): void {
      moved.current ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) >= DRAG_PIXELS;
      if (!moved.current) return;
      setActive(true);
      drag.move(locate(event));
    }
    addEventListener('pointermove', move, options);
    addEventListener('pointerup', finish, options);
    for (const type of ['pointerdown', 'pointercancel']) addEventListener(type, () => finish(), options);
    addEventListener('keydown', (event) => event.key === 'Escape' && finish(), options);
  }

  return { active, begin, moved: () => moved.current };
}
