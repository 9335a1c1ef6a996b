import { useEffect, useMemo, useRef, useSyncExternalStore, type PointerEvent, type ReactNode } from 'react';
import type { Layout } from '../../escher/layout/layout.ts';
import { fitted, toScreen, toWorld, visibleBounds, type Viewport } from '../canvas/camera.ts';
import { paintCanvas } from '../canvas/CanvasView.tsx';
import { pointIn } from '../canvas/gestures.ts';
import { useTokens } from '../theme/theme.ts';
import { paintLayout } from './paint/paint-layout.ts';
import { layoutCamera as camera, useViewer } from './state.ts';

const LONG_SIDE = 128;
const SHORT_SIDE = 36;
const LEAST_WINDOW = 5;

function mapView({ top: { width, height } }: Layout): Viewport {
  const side = (length: number): number =>
    Math.max(SHORT_SIDE, Math.round((LONG_SIDE * length) / Math.max(width, height, 1)));
  return fitted([0, 0, width, height], { width: side(width), height: side(height) }, { padding: 4 });
}

function placeWindow({ style }: HTMLElement, map: Viewport): void {
  const [x0, y0, x1, y1] = visibleBounds(camera.view);
  const centre = toScreen(map, { x: (x0 + x1) / 2, y: (y0 + y1) / 2 });
  const [width, height] = [x1 - x0, y1 - y0].map((side) => Math.max(LEAST_WINDOW, side * map.scale));
  style.cssText = `translate: ${centre.x - width / 2}px ${centre.y - height / 2}px; width: ${width}px; height: ${height}px`;
}

function Overview({ layout }: { layout: Layout }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const marker = useRef<HTMLDivElement>(null);
  const tokens = useTokens();
  const colouring = useViewer((viewer) => viewer.colouring);
  const map = useMemo(() => mapView(layout), [layout]);
  useEffect(() => {
    paintCanvas(canvas.current as HTMLCanvasElement, map, (context) =>
      paintLayout(context, map, layout, { tokens, colouring, labels: 'none' }),
    );
  }, [layout, map, tokens, colouring]);
  useEffect(() => {
    const place = (): void => void (marker.current && placeWindow(marker.current, map));
    place();
    return camera.subscribe(place);
  }, [map]);
  function steer(event: PointerEvent): void {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    camera.centreOn(toWorld(map, pointIn(event.currentTarget, event)));
  }
  return (
    <div className="floating minimap">
      <canvas
        ref={canvas}
        role="img"
        aria-label="Minimap"
        style={{ width: map.width, height: map.height }}
        onPointerDown={steer}
        onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && steer(event)}
      />
      <div ref={marker} />
    </div>
  );
}

/** Appears while part of the layout is out of view. */
export function Minimap({ layout }: { layout: Layout }): ReactNode {
  const cut = useSyncExternalStore(camera.subscribe, () => {
    const [x0, y0, x1, y1] = visibleBounds(camera.view);
    return !camera.following && (x0 > 0 || y0 > 0 || x1 < layout.top.width || y1 < layout.top.height);
  });
  return cut && <Overview layout={layout} />;
}
