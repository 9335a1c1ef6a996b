import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Point } from '../../escher/model/design.ts';
import { copiesDrawing, holdsBlocks, isClosed, overlaps, walkCopies, type Copy } from '../../escher/inspect/copies.ts';
import { visitSegments } from './paint/pen.ts';
import { isInnerWiring, longerSide, SPECK_PIXELS } from './paint/visible.ts';

/** What lies under the pointer: an instance, or with `net` one of the nets of that instance's block. */
export interface Hit {
  copy: Copy;
  net?: number;
}

const REACH_PIXELS = 4;
/** Below this many pixels to a grid unit, the pointer cannot tell one wire from the next. */
const WIRE_SCALE = 1.5;

function nearestWire(copies: Copy[], at: Point, reach: number): Hit | undefined {
  const window = { x: reach - at.x, y: reach - at.y, scale: 1, width: 2 * reach, height: 2 * reach };
  let [least, hit]: [number, Hit | undefined] = [reach, undefined];
  for (const copy of copies) {
    visitSegments(window, copy.placed, (x0, y0, x1, y1, net) => {
      const distance = Math.max(x0 - reach, reach - x1, y0 - reach, reach - y1);
      if (distance < least) [least, hit] = [distance, { copy, net }];
    });
  }
  return hit;
}

/** Of the instances that were dissolved into a wire's block, the innermost at a point that draws the wire. */
function asDrawn({ copy, net = -1 }: Hit, { x, y }: Point): Hit {
  const drawing = copiesDrawing(copy, net);
  return { copy: drawing.findLast((each) => overlaps(each, [x, y, x, y])) ?? drawing.at(0) ?? copy, net };
}

/** A closed box or a basic cell if the point is on one; else the nearest wire; else the innermost instance on show. */
export function pick(top: Copy, at: Point, scale: number, depth: number, wireScale = WIRE_SCALE): Hit | undefined {
  const reach = REACH_PIXELS / scale;
  const around: Bounds = [at.x - reach, at.y - reach, at.x + reach, at.y + reach];
  const wired: Copy[] = [];
  let solid: Copy | undefined;
  let area: Copy | undefined;
  walkCopies(top, (copy) => {
    if (!overlaps(copy, around)) return copy.region >= 0 && holdsBlocks(copy) && !isClosed(copy, depth);
    const closed = isClosed(copy, depth);
    if (!closed && longerSide(copy) * scale < SPECK_PIXELS) return false;
    const under = overlaps(copy, [at.x, at.y, at.x, at.y]);
    if (closed || copy.node.kind !== 'composite') {
      if (under) solid = copy;
      return false;
    }
    if (under && !isInnerWiring(copy) && copy.depth >= (area?.depth ?? 0)) area = copy;
    if (copy.region < 0) wired.push(copy);
    return true;
  });
  if (solid) return { copy: solid };
  const wire = scale >= wireScale ? nearestWire(wired, at, reach) : undefined;
  return wire ? asDrawn(wire, at) : area && { copy: area };
}
