import { useEffect, useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import type { Address } from '../../../escher/edit/sheet.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { Design } from '../../../escher/model/design.ts';
import { Camera, toWorld, type Viewport } from '../../canvas/camera.ts';
import { pointIn } from '../../canvas/gestures.ts';
import { useTokens } from '../../theme/theme.ts';
import type { ViewerOverlay } from '../../viewer/overlay.ts';
import { paintLayout, type Look } from '../../viewer/paint/paint-layout.ts';
import { legibly } from '../legible.ts';
import { paintScene, PROJECTED, sceneOf } from '../paint-scene.ts';
import { Screen } from '../Screen.tsx';

/** Pixels round a layout, for the names and values of its ports. */
const PORT_MARGIN = 40;

/** The same picture on a screen whose pixels are larger. */
function magnified({ x, y, scale, width, height }: Viewport): Viewport {
  const [left, top, unit, across, down] = [x, y, scale, width, height].map((length) => length / PROJECTED);
  return { x: left, y: top, scale: unit, width: across, height: down };
}

interface LayoutProps extends Pick<Look, 'depth' | 'colouring' | 'selected'> {
  layout: Layout;
  overlay?: ViewerOverlay;
  /** What to show, if not all. */
  part?: Bounds;
}

export function LayoutPicture({ layout, overlay, part, ...look }: LayoutProps): ReactNode {
  const tokens = useTokens();
  const padding = part ? 0 : PROJECTED * Math.max(PORT_MARGIN, overlay?.margin ?? 0);
  const camera = useMemo(() => new Camera({ padding, maxFitScale: padding ? 60 : 160, maxScale: 160 }), [padding]);
  useEffect(() => camera.fit(), [camera, layout]);
  const { width, height, node } = layout.top;
  const paint = legibly((context, view) => {
    context.scale(PROJECTED, PROJECTED);
    // The overlay's own labels are too small for a slide, so wires keep only their colours.
    const values: Partial<Look> = { colouring: 'plain', labels: 'none', netColour: overlay?.netColour };
    paintLayout(context, magnified(view), layout, { tokens, ...look, ...(overlay && values) });
    overlay?.paint?.(context, magnified(view));
  });
  function onClick(event: MouseEvent): void {
    overlay?.actionAt?.(toWorld(camera.view, pointIn(event.currentTarget, event)), magnified(camera.view))?.run(false);
  }
  const bounds = part ?? [0, 0, width, height];
  return <Screen {...{ camera, bounds, paint, onClick }} label={`The layout of ${node.label}`} />;
}

export function DrawingPicture(props: { design: Design; address: Address; part?: Bounds }): ReactNode {
  const { design, address, part } = props;
  const tokens = useTokens();
  const [camera] = useState(() => new Camera({ padding: 18, maxFitScale: 60, maxScale: 160 }));
  const scene = sceneOf(design, address, tokens);
  const paint = legibly((context, view) => paintScene(context, view, scene.layers, { tokens, emphasis: PROJECTED }));
  return <Screen {...{ camera, paint }} bounds={part ?? scene.bounds} label={`The drawing of ${scene.title}`} />;
}
