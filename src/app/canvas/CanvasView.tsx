import { Maximize, Minus, Plus } from 'lucide-react';
import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { IconButton } from '../ui/index.ts';
import type { Camera, Painter, Space, Viewport } from './camera.ts';
import { attachCamera, ZOOM_STEP, type GestureOptions } from './gestures.ts';
import { reuseSlowPictures } from './reuse-slow.ts';

export type { Painter };

/** Sizes a canvas to the screen's pixels, clears it and paints it. */
export function paintCanvas(canvas: HTMLCanvasElement, view: Viewport, paint: Painter): void {
  const [width, height] = [view.width, view.height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  if (!context || width === 0 || height === 0) return;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  paint(context, view);
}

export function ZoomControls({ camera }: { camera: Camera<Space> }): ReactNode {
  return (
    <div className="floating zoom-controls">
      <IconButton icon={Minus} label="Zoom out" hint="-" onClick={() => camera.zoomBy(1 / ZOOM_STEP)} />
      <IconButton icon={Plus} label="Zoom in" hint="+" onClick={() => camera.zoomBy(ZOOM_STEP)} />
      <IconButton icon={Maximize} label="Zoom to fit" hint="0" onClick={() => camera.fit()} />
    </div>
  );
}

const PAN_PIXELS = 60;
const ARROW_STEPS = new Map(
  Object.entries({ ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }),
);

function panByKey(event: KeyboardEvent, camera: Camera): void {
  const step = ARROW_STEPS.get(event.key);
  if (!step) return;
  event.preventDefault();
  camera.panBy(step[0] * PAN_PIXELS, step[1] * PAN_PIXELS);
}

interface Props extends ComponentProps<'canvas'>, Pick<GestureOptions, 'dragPans'> {
  camera: Camera;
  /** Runs in the next frame after it changes or the camera moves. */
  paint: Painter;
  /** What the picture shows. */
  label: string;
  /** Laid over the canvas. */
  children?: ReactNode;
}

/** A picture with pan, zoom and fit that fills a `.pane`. Other props, such as pointer handlers, go to the canvas. */
export function CanvasView({ camera, paint, label, dragPans, children, ...rest }: Props): ReactNode {
  const ref = useRef<HTMLCanvasElement>(null);
  const pans = useEffectEvent((event: PointerEvent) => dragPans?.(event) ?? true);
  const [crash, setCrash] = useState<{ error: unknown }>();
  // Painting runs outside React, so its errors are thrown again here for the pane's error boundary.
  if (crash) throw crash.error;

  useEffect(() => attachCamera(ref.current as HTMLElement, camera, { dragPans: (event) => pans(event) }), [camera]);
  useEffect(() => {
    let frame = 0;
    function draw(): void {
      frame = 0;
      try {
        if (ref.current) paintCanvas(ref.current, camera.view, painter);
      } catch (error) {
        setCrash({ error });
      }
    }
    const request = (): void => void (frame ||= requestAnimationFrame(draw));
    const painter = reuseSlowPictures(paint, request);
    const unsubscribe = camera.subscribe(request);
    request();
    return () => {
      unsubscribe();
      cancelAnimationFrame(frame);
      // No later request, such as a resting painter's, gets a frame.
      frame = -1;
    };
  }, [camera, paint]);

  return (
    <div className="canvas-view">
      <canvas
        ref={ref}
        role="img"
        aria-label={label}
        tabIndex={0}
        onKeyDown={(event) => panByKey(event, camera)}
        {...rest}
      />
      {children}
      <ZoomControls camera={camera} />
    </div>
  );
}
