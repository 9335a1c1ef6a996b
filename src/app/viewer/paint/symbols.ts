import { memoised } from '../../../common/memoised.ts';
import type { Shape } from '../../../common/scene.ts';
import { blockSymbol } from '../../../escher/depict/symbols.ts';
import type { Copy } from '../../../escher/inspect/copies.ts';
import type { Block } from '../../../escher/layout/layout.ts';
import { wireWeight, type Pen } from './pen.ts';

/** CSS pixels to a grid unit from which a symbol can be told from a box. */
const SYMBOL_SCALE = 5;

export function showsSymbol(pen: Pen, { node }: Copy): boolean {
  return node.symbol !== undefined && pen.scale >= SYMBOL_SCALE * pen.ratio;
}

function pathOf(shape: Shape): Path2D {
  if (shape.kind === 'path') {
    const [x, y, ...rest] = shape.points;
    return new Path2D(`M${x} ${y}${shape.curved ? 'C' : 'L'}${rest.join(' ')}${shape.closed ? 'Z' : ''}`);
  }
  const path = new Path2D();
  if (shape.kind === 'circle') path.arc(shape.x, shape.y, shape.r, 0, 2 * Math.PI);
  return path;
}

/** The colours here only tell the parts apart; the pen has the real ones. */
const partsOf = memoised((block: Block) =>
  blockSymbol(block, (at) => at, { fill: 'paper', stroke: 'ink', lead: 'muted', width: 1 }).map((shape) => ({
    path: pathOf(shape),
    filled: shape.fill !== undefined,
    lead: shape.stroke === 'muted',
  })),
);

export function paintSymbols(pen: Pen, cells: readonly Copy[]): void {
  const { context, scale, tokens } = pen;
  const weight = wireWeight(pen);
  // Wires of an odd weight lie on the middles of pixels.
  const centre = (weight % 2) / 2;
  for (const { placed } of cells) {
    const { a, b, c, d, tx, ty, block } = placed;
    context.save();
    context.transform(
      a * scale,
      c * scale,
      b * scale,
      d * scale,
      tx * scale + pen.x + centre,
      ty * scale + pen.y + centre,
    );
    Object.assign(context, { lineWidth: weight / scale, lineJoin: 'round', fillStyle: tokens.basic });
    for (const { path, filled, lead } of partsOf(block)) {
      context.strokeStyle = lead ? tokens.wire : tokens.basicLine;
      if (filled) context.fill(path);
      context.stroke(path);
    }
    context.restore();
  }
}
