import { Layer } from 'konva/lib/Layer';
import { Shape } from 'konva/lib/Shape';
import { Stage } from 'konva/lib/Stage';
import { useLayoutEffect, useRef, type RefObject } from 'react';
import type { Size } from '../../../escher/model/design.ts';

/** Paints a whole layer, in device pixels. */
export type Paint = (context: CanvasRenderingContext2D) => void;

function repaint(layer: Layer, paint: Paint): void {
  const shape = layer.getChildren()[0] as Shape;
  if (shape.getAttr('paint') !== paint) shape.setAttr('paint', paint);
}

/** One node for the layer: painting a scene is many times quicker than keeping a node for each line and letter. */
function paintedLayer(): Layer {
  const layer = new Layer({ listening: false });
  function sceneFunc(): void {
    const context = layer.getNativeCanvasElement().getContext('2d');
    if (!context) return;
    context.save();
    context.resetTransform();
    (shape.getAttr('paint') as Paint | undefined)?.(context);
    context.restore();
  }
  const shape = new Shape({ sceneFunc });
  return layer.add(shape);
}

/** Fills an element with two layers. Each is painted in the frame after its function changes, and only then. */
export function useStage({ width, height }: Size, below: Paint, above: Paint): RefObject<HTMLDivElement | null> {
  const container = useRef<HTMLDivElement>(null);
  const stage = useRef<Stage>(undefined);
  const sized = width > 0 && height > 0;
  useLayoutEffect(() => {
    if (!sized || !container.current) return;
    const made = new Stage({ container: container.current, listening: false, width: 1, height: 1 });
    stage.current = made.add(paintedLayer(), paintedLayer());
    return () => {
      stage.current = undefined;
      made.destroy();
    };
  }, [sized]);
  useLayoutEffect(() => {
    const { current } = stage;
    current?.getLayers().forEach((layer, i) => repaint(layer, [below, above][i]));
    if (current && (current.width() !== width || current.height() !== height)) current.size({ width, height });
  }, [width, height, below, above]);
  return container;
}
