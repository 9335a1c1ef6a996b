import { useCallback, useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from 'react';
import type { CSSProperties, MouseEvent, ReactNode } from 'react';
import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Layer, Scene, Shape } from '../../common/scene.ts';
import type { Point } from '../../escher/model/design.ts';
import { Camera } from '../canvas/camera.ts';
import { CanvasView, type Painter } from '../canvas/CanvasView.tsx';
import { pointIn } from '../canvas/gestures.ts';
import { useTokens } from '../theme/theme.ts';
import { Backdrop } from './backdrop.ts';
import { shapeAt } from './hit.ts';
import { Legends } from './Legends.tsx';
import { paintLayers } from './paint.ts';
import { useDrag, type Drag } from './use-drag.ts';
import { toScene, viewOf, windowOf, type View } from './view.ts';

/** What is under the pointer. */
export interface Picked {
  id?: string;
  /** In the scene's units. */
  point: Point;
  /** Shift, Ctrl or Command is held. */
  adding: boolean;
}

interface Props {
  /** Painted again when its `layers` are a new array, so memoise it. */
  scene: Scene;
  /** One made outside React keeps the view across tabs; two pictures of one size that share it move together. */
  camera?: Camera;
  /** The view is fitted again when this changes: give it the input. */
  fitKey?: unknown;
  /** Painted on top, and cheap to change: a selection, or a dragged shape. It does not answer the pointer. */
  overlay?: readonly Layer[];
  /** Enlarges lines and lettering so many times, for a projector. */
  emphasis?: number;
  /** For tips too many to keep in the scene. */
  tipOf?(id: string): string | undefined;
  /** What to paint while a shape is hovered; by default, its outline. */
  highlightOf?(id: string): readonly Layer[] | undefined;
  cursorOf?(id?: string): string | undefined;
  onHover?(id?: string): void;
  onClick?(picked: Picked): void;
  /** Asked at each press, so it should change nothing yet. With no answer, the drag pans. */
  onDrag?(picked: Picked): Drag | undefined;
  /** Told what is in view, once the camera rests. */
  onView?(window: Bounds): void;
  /** Laid over the canvas. */
  children?: ReactNode;
}

const REST_MS = 150;
const fitKeys = new WeakMap<Camera, unknown>();

function outline(shape: Shape): Layer[] {
  if (shape.kind === 'text') return [];
  const width = Math.max(2, (shape.width ?? 0) + 1);
  const bare = { ...shape, label: undefined, fill: undefined, opacity: 1, dashed: false };
  return [{ shapes: [{ ...bare, stroke: 'accent', width }] }];
}

function Tip({ text, at, view }: { text: string; at: Point; view: View }): ReactNode {
  const [heading, ...lines] = text.split('\n');
  const place: CSSProperties = {
    ...(at.x < view.width / 2 ? { left: at.x + 14 } : { right: view.width - at.x + 14 }),
    ...(at.y < view.height / 2 ? { top: at.y + 14 } : { bottom: view.height - at.y + 14 }),
  };
  return (
    <div className="floating picture-tip" role="tooltip" style={place}>
      <strong>{heading}</strong>
      {lines.join('\n')}
    </div>
  );
}

function useFitting(camera: Camera, { bounds: [x0, y0, x1, y1], yUp }: Scene, fitKey: unknown): void {
  useLayoutEffect(() => {
    camera.setContent(yUp ? [x0, -y1, x1, -y0] : [x0, y0, x1, y1]);
    if (fitKeys.get(camera) !== fitKey) camera.fit();
    fitKeys.set(camera, fitKey);
  }, [camera, x0, y0, x1, y1, yUp, fitKey]);
}

/** Calls `moved` whenever the camera moves, and `rested` once it has stopped. */
function useCameraEvents(camera: Camera, moved: () => void, rested: () => void): void {
  const onMove = useEffectEvent(moved);
  const onRest = useEffectEvent(rested);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = camera.subscribe(() => {
      onMove();
      clearTimeout(timer);
      timer = setTimeout(() => onRest(), REST_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [camera]);
}

function usePainter({ scene: { layers, yUp }, overlay, emphasis }: Props, highlight?: readonly Layer[]): Painter {
  const tokens = useTokens();
  const [backdrop] = useState(() => new Backdrop());
  const [repaints, setRepaints] = useState(0);
  return useCallback(
    (context, viewport) => {
      const view = { ...viewOf(viewport, yUp), emphasis };
      backdrop.draw(context, layers, view, tokens, () => setRepaints(repaints + 1));
      paintLayers(context, [...(overlay ?? []), ...(highlight ?? [])], view, tokens);
      // The canvas says where the scene lies on it, for tests that point at a place in the scene.
      context.canvas.dataset.view = [view.scale, view.scaleY, view.left, view.top].join();
    },
    [backdrop, layers, yUp, emphasis, tokens, overlay, highlight, repaints],
  );
}

/** A scene with pan, zoom, hover, click and drag, and its legends beneath. It fills its pane. */
export function Picture(props: Props): ReactNode {
  const { scene, tipOf, highlightOf, cursorOf, onHover, onClick, onDrag, onView } = props;
  const [ownCamera] = useState(() => new Camera());
  const camera = props.camera ?? ownCamera;
  const [pointer, setPointer] = useState<{ at: Point; view: View }>();
  const dragging = useDrag();
  const currentView = (): View => viewOf(camera.view, scene.yUp);

  const hovered = useMemo(
    () =>
      pointer && !dragging.active ? shapeAt(scene.layers, toScene(pointer.view, pointer.at), pointer.view) : undefined,
    [scene.layers, pointer, dragging.active],
  );
  const id = hovered?.id;
  const highlight = useMemo(
    () => hovered && ((hovered.id === undefined ? undefined : highlightOf?.(hovered.id)) ?? outline(hovered)),
    [hovered, highlightOf],
  );
  const tip = (id === undefined ? undefined : tipOf?.(id)) ?? hovered?.tip;
  const paint = usePainter(props, highlight);
  const announceHover = useEffectEvent((now?: string) => onHover?.(now));
  useEffect(() => announceHover(id), [id]);
  useFitting(camera, scene, props.fitKey);
  useCameraEvents(
    camera,
    () => setPointer(undefined),
    () => onView?.(windowOf(currentView())),
  );

  function pick(canvas: Element, event: PointerEvent | MouseEvent): Picked {
    const point = toScene(currentView(), pointIn(canvas, event));
    const adding = event.shiftKey || event.ctrlKey || event.metaKey;
    return { id: shapeAt(scene.layers, point, currentView())?.id, point, adding };
  }

  function dragPans(down: PointerEvent): boolean {
    const canvas = down.target as Element;
    const drag = onDrag?.(pick(canvas, down));
    if (drag) dragging.begin(down, drag, (event) => toScene(currentView(), pointIn(canvas, event)));
    return !drag;
  }

  const point = (event: MouseEvent): void =>
    setPointer({ at: pointIn(event.currentTarget, event), view: currentView() });

  return (
    <div className="pane">
      <CanvasView
        {...{ camera, paint, dragPans }}
        label={scene.title}
        style={{ cursor: dragging.active ? 'grabbing' : cursorOf?.(id) }}
        onPointerMove={point}
        onPointerLeave={() => setPointer(undefined)}
        onClick={(event) => {
          // A finger has no hover, so a tap shows the tip.
          point(event);
          if (!dragging.moved()) onClick?.(pick(event.currentTarget, event));
        }}
      >
        {props.children}
        {tip && pointer && <Tip text={tip} {...pointer} />}
      </CanvasView>
      {scene.legends && <Legends legends={scene.legends} />}
    </div>
  );
}
