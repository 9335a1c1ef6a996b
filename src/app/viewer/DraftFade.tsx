import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Layout } from '../../escher/layout/layout.ts';

const FADE_MS = 350;

/** When the tight layout replaces a draft, the draft's picture fades out over it. It goes inside a CanvasView. */
export function DraftFade({ layout }: { layout: Layout }): ReactNode {
  const holder = useRef<HTMLSpanElement>(null);
  const before = useRef(layout);
  useLayoutEffect(() => {
    const [{ draft, top }, source] = [before.current, holder.current?.parentElement?.querySelector('canvas')];
    before.current = layout;
    const same = top.width === layout.top.width && top.height === layout.top.height;
    if (!draft || layout.draft || same || !source?.width || matchMedia('(prefers-reduced-motion: reduce)').matches)
      return;
    const ghost = Object.assign(document.createElement('canvas'), { width: source.width, height: source.height });
    ghost.style.cssText = 'position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none';
    ghost.getContext('2d')?.drawImage(source, 0, 0);
    holder.current?.append(ghost);
    ghost.animate({ opacity: [1, 0] }, FADE_MS).onfinish = () => ghost.remove();
  }, [layout]);
  return <span ref={holder} aria-hidden />;
}
