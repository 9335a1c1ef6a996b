import { boundsBetween, type Bounds } from '../../common/geometry/bounds.ts';
import { CHARACTER_WIDTH, rectShape, type Layer, type Shape } from '../../common/scene.ts';
import type { Palette } from '../depict/look.ts';
import type { Block } from '../layout/layout.ts';
import type { Point } from '../model/design.ts';
import { outward, pointOnSide } from '../model/orientation.ts';

const DOT = 0.24;
/** Pixels to a grid unit, below which dots would only blur the wires. */
const DOT_SCALE = 4;

export function dots(points: readonly Point[], { wire }: Palette): Layer {
  return { shapes: points.map(({ x, y }) => ({ kind: 'circle', x, y, r: DOT })), fill: wire, minScale: DOT_SCALE };
}

function movedShape(shape: Shape, move: (point: Point) => Point, scale: number): Shape {
  if (shape.kind === 'path') {
    const { points } = shape;
    const moved = points.flatMap((x, i) => (i % 2 ? [] : move({ x, y: points[i + 1] })));
    return { ...shape, points: moved.flatMap(({ x, y }) => [x, y]) };
  }
  const { x, y } = move(shape);
  if (shape.kind === 'text') return { ...shape, x, y, size: shape.size * scale };
  if (shape.kind === 'circle') return { ...shape, x, y, r: shape.r * scale };
  return { ...shape, ...rectShape(boundsBetween({ x, y }, move({ x: shape.x + shape.w, y: shape.y + shape.h }))) };
}

/** Layers taken to another place. Text stays upright, and it and circles grow by `scale`. */
export function movedLayers(layers: readonly Layer[], move: (point: Point) => Point, scale = 1): Layer[] {
  return layers
    .filter(({ shapes }) => shapes.length > 0)
    .map((layer) => ({
      ...layer,
      shapes: layer.shapes.map((shape) => movedShape(shape, move, scale)),
      minScale: layer.minScale && layer.minScale / scale,
    }));
}

/** The names of a top block's ports, in a size that suits the whole picture, and the bounds of that picture. */
export function portNames(top: Block): { layer: Layer; bounds: Bounds } {
  const { width, height, laneOffsets, node } = top;
  const size = Math.max(0.5, width / 64, height / 36);
  const bounds: [number, number, number, number] = [0, -2 * size, width, height + 2 * size];
  const shapes = node.ports
    .filter(({ lanes }) => lanes > 0)
    .map(({ name, side, firstLane, lanes, indexed }): Shape => {
      const edge = pointOnSide(top, side, (laneOffsets[firstLane] + laneOffsets[firstLane + lanes - 1]) / 2);
      const out = outward(side);
      const text = indexed ? `${name} : ${lanes}` : name;
      const [x, y] = [edge.x + 0.5 * size * out.x, edge.y + size * out.y];
      const far = x + out.x * text.length * size * CHARACTER_WIDTH;
      [bounds[0], bounds[2]] = [Math.min(bounds[0], far), Math.max(bounds[2], far)];
      return { kind: 'text', x, y, text, size, anchor: out.x === 0 ? 'middle' : out.x > 0 ? 'start' : 'end' };
    });
  return { layer: { shapes, fill: 'ink' }, bounds };
}
