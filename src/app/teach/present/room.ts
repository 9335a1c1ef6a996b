import { useCallback, useState, type RefCallback } from 'react';
import type { Size } from '../../../common/geometry/plane.ts';

/** The size of the element that is given the ref, once it is known. */
export function useRoom(): [RefCallback<HTMLElement>, Size | undefined] {
  const [room, setRoom] = useState<Size>();
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(() => setRoom({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, room];
}
