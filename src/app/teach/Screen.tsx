import { useEffect, useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Camera, Painter } from '../canvas/camera.ts';
import { paintCanvas, ZoomControls } from '../canvas/CanvasView.tsx';
import { attachCamera } from '../canvas/gestures.ts';

interface Props extends ComponentProps<'canvas'> {
  camera: Camera;
  bounds: Bounds;
  paint: Painter;
  label: string;
}

/** A picture with pan and zoom. Unlike a CanvasView it paints as it renders, so it can be animated, and takes no keys. */
export function Screen({ camera, bounds, paint, label, ...rest }: Props): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const [crash, setCrash] = useState<{ error: unknown }>();
  if (crash) throw crash.error;

  useEffect(() => attachCamera(ref.current as HTMLElement, camera, { dragPans: () => true }), [camera]);
  useLayoutEffect(() => {
    let frame = 0;
    function draw(): void {
      frame = 0;
      try {
        paintCanvas(ref.current as HTMLCanvasElement, camera.view, paint);
      } catch (error) {
        setCrash({ error });
      }
    }
    camera.setContent(bounds);
    draw();
    const unsubscribe = camera.subscribe(() => (frame ||= requestAnimationFrame(draw)));
    return () => {
      unsubscribe();
      cancelAnimationFrame(frame);
    };
  }, [camera, bounds, paint]);

  return (
    <div className="canvas-view">
      <canvas ref={ref} role="img" aria-label={label} {...rest} />
      <ZoomControls camera={camera} />
    </div>
  );
}
