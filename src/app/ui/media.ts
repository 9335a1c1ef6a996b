import { useCallback, useSyncExternalStore } from 'react';

/** A phone, or a window at a high zoom: there is room for one pane. */
export const SMALL_SCREEN = '(width < 700px), (height < 440px)';

export function useMedia(query: string): boolean {
  const watch = useCallback(
    (listener: () => void) => {
      const list = matchMedia(query);
      list.addEventListener('change', listener);
      return () => list.removeEventListener('change', listener);
    },
    [query],
  );
  return useSyncExternalStore(watch, () => matchMedia(query).matches);
}
