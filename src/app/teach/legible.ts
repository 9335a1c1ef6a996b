import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Layer, Shape, TextShape } from '../../common/scene.ts';
import type { Painter } from '../canvas/camera.ts';

/** In CSS pixels: smaller text cannot be read on a projector. */
export const LEAST_TEXT = 16;
/** Text that would have to grow more than this has no room where it stands. */
const MOST_GROWTH = 1.7;

export function meet(a: Bounds, b: Bounds): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

/** A scene's layers with the lettering on top, largest first, and brought up to the least size where that is near. */
export function enlarged(layers: readonly Layer[], scale: number): Layer[] {
  const isText = (shape: Shape): shape is TextShape => shape.kind === 'text';
  const pixels = ({ size, fixed }: TextShape): number => (fixed ? size : size * scale);
  const texts = layers
    .flatMap(({ shapes, fill }) => shapes.filter(isText).map((shape) => ({ fill, ...shape })))
    .filter((shape) => pixels(shape) * MOST_GROWTH >= LEAST_TEXT)
    .sort((a, b) => pixels(b) - pixels(a))
    .map((shape) => ({ ...shape, fixed: true, size: Math.max(LEAST_TEXT, pixels(shape)) }));
  return [
    ...layers.map((layer) => ({ ...layer, shapes: layer.shapes.filter((one) => !isText(one)) })),
    { shapes: texts },
  ];
}

/** Where a text's ink would lie, in the canvas's own pixels. */
function inkOf(context: CanvasRenderingContext2D, text: string, x: number, y: number): Bounds {
  const ink = context.measureText(text);
  const matrix = context.getTransform();
  const a = matrix.transformPoint({ x: x - ink.actualBoundingBoxLeft, y: y - ink.actualBoundingBoxAscent });
  const b = matrix.transformPoint({ x: x + ink.actualBoundingBoxRight, y: y + ink.actualBoundingBoxDescent });
  return [Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y)];
}

/**
 * Paints a slide: text that is too small, or would lie on text that is already there, is left out. It works on the
 * context, so that it holds for every painter and none needs to know of slides.
 */
export function legibly(paint: Painter): Painter {
  return (context, view) => {
    const written: Bounds[] = [];
    const { fillText } = CanvasRenderingContext2D.prototype;
    context.fillText = (text, x, y) => {
      const { a, b } = context.getTransform();
      const size = (Number(/([\d.]+)px/.exec(context.font)?.[1]) * Math.hypot(a, b)) / devicePixelRatio;
      if (size < LEAST_TEXT - 0.25) return;
      const ink = inkOf(context, text, x, y);
      if (written.some((other) => meet(ink, other))) return;
      written.push(ink);
      fillText.call(context, text, x, y);
    };
    try {
      paint(context, view);
    } finally {
      context.fillText = fillText;
    }
  };
}
