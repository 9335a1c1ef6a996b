import { useEffect, useRef, type ComponentProps, type ReactNode } from 'react';
import type { Painter } from '../canvas/camera.ts';
import { paintCanvas } from '../canvas/CanvasView.tsx';

/** A picture that does not move. Without a label it is left out for screen readers. */
export function Still({
  paint,
  label,
  ...rest
}: { paint?: Painter; label?: string } & ComponentProps<'canvas'>): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current as HTMLCanvasElement;
    const observer = new ResizeObserver(() => {
      const view = { x: 0, y: 0, scale: 1, width: canvas.clientWidth, height: canvas.clientHeight };
      if (paint) paintCanvas(canvas, view, paint);
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, [paint]);
  return <canvas ref={ref} role="img" aria-label={label} aria-hidden={!label} {...rest} />;
}
