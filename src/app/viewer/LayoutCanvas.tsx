import { lazy, Suspense, useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { toWorld } from '../canvas/camera.ts';
import { CanvasView, type Painter } from '../canvas/CanvasView.tsx';
import { pointIn } from '../canvas/gestures.ts';
import type { Shown } from '../store/unwound.ts';
import { select, useView } from '../store/view.ts';
import { useTokens } from '../theme/theme.ts';
import { copyAt, isClosed, topCopy, type Copy } from '../../escher/inspect/copies.ts';
import { DraftFade } from './DraftFade.tsx';
import { HoverCard, type Hover } from './HoverCard.tsx';
import { Minimap } from './Minimap.tsx';
import { useOverlay, type Action, type ViewerOverlay } from './overlay.ts';
import { paintLayout } from './paint/paint-layout.ts';
import { pick, type Hit } from './pick.ts';
import { copiesOfNodes, selectedIn } from './selection.ts';
import { layoutCamera as camera, pickCopy, pickNet, PORT_MARGIN, setOpen, usePainted, useViewer } from './state.ts';

const NetCard = lazy(() => import('./NetCard.tsx'));
const Ruler = lazy(() => import('./Ruler.tsx'));

function usePainter({ layout, design }: Shown, overlay?: ViewerOverlay): Painter {
  const tokens = useTokens();
  const { folds, colouring, picked, litNet, litNodes } = useViewer();
  const depth = useView((view) => view.depth);
  const place = useView(useShallow((view) => ({ cell: view.cell, case: view.case, selection: view.selection })));
  return useMemo(() => {
    const marked = overlay?.netLabel ? overlay.marked : picked;
    // Among values, the other copies of a clicked wire would pass for values of their own.
    const lightsCopies = !overlay?.netLabel || litNet === undefined;
    const look = {
      ...{ tokens, depth, folds, litNet },
      colouring: overlay?.legend ? ('plain' as const) : colouring,
      lit: overlay?.lit,
      labels: overlay?.margin ? ('instances' as const) : ('all' as const),
      selected: litNodes
        ? copiesOfNodes(layout, litNodes)
        : lightsCopies
          ? selectedIn(layout, design, place)
          : undefined,
      picked: marked && copyAt(topCopy(layout), marked),
      netColour: overlay?.netColour,
      netLabel: overlay?.netLabel,
    };
    return (context, view) => {
      // For tests, which have no other way to find a point of the picture.
      context.canvas.dataset.view = [view.scale, view.scale, view.x, view.y].join();
      usePainted.setState(paintLayout(context, view, layout, look));
      overlay?.paint?.(context, view);
    };
  }, [layout, design, place, tokens, colouring, depth, folds, picked, litNet, litNodes, overlay]);
}

/** A click opens a closed box. It closes an open instance only while the depth is limited; a double click always does. */
function toggleOf(copy: Copy): 'open' | 'close' | 'close-twice' | undefined {
  const { depth } = useView.getState();
  if (isClosed(copy, depth)) return 'open';
  if (copy.node.kind !== 'composite' || !copy.parent) return undefined;
  return depth < Infinity ? 'close' : 'close-twice';
}

const HINTS = { open: 'Click to open', close: 'Click to close', 'close-twice': 'Double-click to close' };

function hintOf({ copy, net }: Hit): string | undefined {
  const toggle = toggleOf(copy);
  return net === undefined ? toggle && HINTS[toggle] : 'Click for its driver, sinks and length';
}

function clickOn(hit: Hit | undefined): void {
  if (!hit) return select([]);
  if (hit.net !== undefined) return pickNet(hit.copy, hit.net);
  pickCopy(hit.copy);
  const toggle = toggleOf(hit.copy);
  if (toggle === 'open' || toggle === 'close') setOpen(hit.copy, toggle === 'open');
}

export function LayoutCanvas({ shown, children }: { shown: Shown; children?: ReactNode }): ReactNode {
  const { layout, design } = shown;
  const { overlay } = useOverlay();
  const paint = usePainter(shown, overlay);
  const litNet = useViewer((viewer) => viewer.litNet);
  const measuring = useViewer((viewer) => viewer.measuring);
  const [hover, setHover] = useState<Hover & { paint: Painter }>();
  const closesOnSecondClick = useRef<Copy>(undefined);
  useEffect(() => camera.subscribe(() => setHover(undefined)), []);
  useEffect(() => camera.setPadding(Math.max(PORT_MARGIN, overlay?.margin ?? 0)), [overlay?.margin]);

  function probe(event: MouseEvent): Omit<Hover, 'hit'> & { hit?: Hit; action?: Action } {
    const { view } = camera;
    const at = pointIn(event.currentTarget, event);
    const action = overlay?.actionAt?.(toWorld(view, at), view);
    if (action) return { at, view, action };
    const top = topCopy(layout, useViewer.getState().folds);
    // A value is worth having even where the pointer cannot tell one wire from the next.
    const wireScale = overlay?.netLabel ? 0 : undefined;
    return { at, view, hit: pick(top, toWorld(view, at), view.scale, useView.getState().depth, wireScale) };
  }

  function onMove(event: MouseEvent<HTMLElement>): void {
    if (measuring) return void (event.currentTarget.style.cursor = 'crosshair');
    const { hit, action, ...rest } = probe(event);
    event.currentTarget.title = action?.hint ?? '';
    event.currentTarget.style.cursor = action || hit?.copy.parent || hit?.net !== undefined ? 'pointer' : '';
    setHover(hit && { ...rest, hit, hint: hintOf(hit), paint });
  }

  function onClick(event: MouseEvent): void {
    if (measuring) return;
    const { hit, action } = probe(event);
    if (action) return action.run(event.shiftKey);
    if (event.detail === 2) return closesOnSecondClick.current && setOpen(closesOnSecondClick.current, false);
    closesOnSecondClick.current =
      hit && hit.net === undefined && toggleOf(hit.copy) === 'close-twice' ? hit.copy : undefined;
    clickOn(hit);
  }

  return (
    <CanvasView
      camera={camera}
      paint={paint}
      label={`The layout of ${layout.top.node.label}`}
      onPointerMove={onMove}
      onPointerLeave={() => setHover(undefined)}
      onClick={onClick}
      dragPans={() => !measuring}
    >
      <DraftFade layout={layout} />
      {hover?.paint === paint && <HoverCard hover={hover} design={design} overlay={overlay} />}
      <Minimap layout={layout} />
      <Suspense>{measuring ? <Ruler /> : litNet !== undefined && <NetCard shown={shown} net={litNet} />}</Suspense>
      {children}
    </CanvasView>
  );
}
