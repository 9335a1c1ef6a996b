import { useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { CompositeCell, Design } from '../../../escher/model/design.ts';
import { Camera, toWorld, type Painter, type Viewport } from '../../canvas/camera.ts';
import { pointIn } from '../../canvas/gestures.ts';
import { useTokens } from '../../theme/theme.ts';
import type { ViewerOverlay } from '../../viewer/overlay.ts';
import { paintLayout } from '../../viewer/paint/paint-layout.ts';
import { paintScene, sceneOf } from '../paint-scene.ts';
import { Screen } from '../Screen.tsx';

/** How much heavier lines and lettering are than in the editor. */
export const EMPHASIS = 1.5;
/** Pixels round a layout, for the names and values of its ports. */
const PORT_MARGIN = 40;
/** Grid units between two cases. */
const GAP = 3;

/** The same picture on a screen whose pixels are larger. */
function magnified({ x, y, scale, width, height }: Viewport): Viewport {
  const [left, top, unit, across, down] = [x, y, scale, width, height].map((length) => length / EMPHASIS);
  return { x: left, y: top, scale: unit, width: across, height: down };
}

export function LayoutPicture({ layout, overlay }: { layout: Layout; overlay?: ViewerOverlay }): ReactNode {
  const tokens = useTokens();
  const margin = Math.max(PORT_MARGIN, overlay?.margin ?? 0);
  const camera = useMemo(() => new Camera({ padding: EMPHASIS * margin, maxFitScale: 60, maxScale: 160 }), [margin]);
  const { width, height, node } = layout.top;
  const paint: Painter = (context, view) => {
    const { netColour, netLabel } = overlay ?? {};
    context.scale(EMPHASIS, EMPHASIS);
    const look = { tokens, netColour, netLabel };
    paintLayout(
      context,
      magnified(view),
      layout,
      overlay ? { ...look, colouring: 'plain', labels: 'instances' } : look,
    );
    overlay?.paint?.(context, magnified(view));
  };
  function onClick(event: MouseEvent): void {
    overlay?.actionAt?.(toWorld(camera.view, pointIn(event.currentTarget, event)), magnified(camera.view))?.run(false);
  }
  return (
    <Screen {...{ camera, paint, onClick }} bounds={[0, 0, width, height]} label={`The layout of ${node.label}`} />
  );
}

/** A cell's cases side by side. */
export function CellPicture({ design, cell }: { design: Design; cell: CompositeCell }): ReactNode {
  const tokens = useTokens();
  const [camera] = useState(() => new Camera({ padding: 12, maxFitScale: 60, maxScale: 160 }));
  const scenes = cell.cases.map(({ id }) => sceneOf(design, { cell: cell.id, case: id }, tokens));
  const leftOf = (count: number): number =>
    scenes.slice(0, count).reduce((left, { bounds }) => left + bounds[2] - bounds[0] + GAP, 0);
  const [tops, bottoms] = [1, 3].map((edge) => scenes.map(({ bounds }) => bounds[edge]));
  const bounds: Bounds = [0, Math.min(...tops), leftOf(scenes.length) - GAP, Math.max(...bottoms)];
  const paint: Painter = (context, view) =>
    scenes.forEach((scene, i) => {
      const x = view.x + (leftOf(i) - scene.bounds[0]) * view.scale;
      paintScene(context, { ...view, x }, scene.layers, { tokens, emphasis: EMPHASIS });
    });
  return <Screen {...{ camera, bounds, paint }} label={`The drawings of ${cell.name}`} />;
}
