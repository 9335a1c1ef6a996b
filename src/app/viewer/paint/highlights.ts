import { clamp } from '../../../common/maths/clamp.ts';
import { visibleBounds } from '../../canvas/camera.ts';
import {
  flatNet,
  isClosed,
  overlaps,
  walkCopies,
  type Copy,
  type PlacedBlock,
} from '../../../escher/inspect/copies.ts';
import type { Selected } from '../selection.ts';
import { NEAR_SCALE } from './near.ts';
import { boxOf, fillWire, outline, pixels, visitSegments, wireWeight, type Box, type Pen } from './pen.ts';
import { isInnerWiring, longerSide, SPECK_PIXELS } from './visible.ts';

function paintLitBoxes(pen: Pen, boxes: Box[], tinted: Box[], colour: string): void {
  const { context } = pen;
  const isSmall = (box: Box): boolean => Math.min(box[2], box[3]) < pixels(pen, 5);
  context.fillStyle = colour;
  context.globalAlpha = 0.14;
  for (const box of tinted) if (!isSmall(box)) context.fillRect(...box);
  context.globalAlpha = 1;
  for (const box of boxes) {
    if (isSmall(box)) context.fillRect(box[0], box[1], box[2] + 1, box[3] + 1);
    else outline(pen, box, pixels(pen, 1.6));
  }
}

/** Lights every copy of what is selected in the drawing. A closed or tiny instance stands in for what it holds. */
export function paintSelected(pen: Pen, top: Copy, depth: number, selected: Selected): void {
  const bounds = visibleBounds(pen);
  const least = (SPECK_PIXELS * pen.ratio) / pen.scale;
  const weight = wireWeight(pen) + (pen.scale >= 4 * pen.ratio ? pixels(pen, 1) : 0);
  const boxes = new Map<string, Box>();
  const tinted: Box[] = [];
  pen.context.fillStyle = pen.tokens.accent;
  // Wires closer than a pixel would add up to a solid block.
  pen.context.globalAlpha = clamp(pen.scale / 2, 0.12, 1);
  walkCopies(top, (copy) => {
    if (!overlaps(copy, bounds)) return false;
    const leads = selected.leads.has(copy.node);
    const lit = selected.isCopy(copy);
    const shut = isClosed(copy, depth) || longerSide(copy) < least;
    if (lit || (leads && shut)) {
      const box = boxOf(pen, copy);
      // Close up, a tint would muddy the cells inside an open instance.
      const hollow = !shut && copy.node.cellCount > 0 && copy.node.kind === 'composite' && pen.scale >= NEAR_SCALE;
      if (!hollow && !boxes.has(box.join())) tinted.push(box);
      boxes.set(box.join(), box);
    }
    if (!leads || shut || (lit && isInnerWiring(copy))) return false;
    const nets = copy.region < 0 ? selected.netsOf(copy.placed.block) : undefined;
    if (nets?.size)
      visitSegments(pen, copy.placed, (x0, y0, x1, y1, net) => nets.has(net) && fillWire(pen, x0, y0, x1, y1, weight));
    return true;
  });
  paintLitBoxes(pen, [...boxes.values()], tinted, pen.tokens.accent);
}

/** A flat net as one of a placed block's own; -1 if it is none of them. */
function localNet(placed: PlacedBlock, net: number): number {
  const { portNets, netCount } = placed.block;
  const inner = net - placed.netBase + portNets;
  if (inner >= portNets && inner < netCount) return inner;
  for (let port = 0; port < portNets; port++) if (flatNet(placed, port) === net) return port;
  return -1;
}

/** Lights one whole net of the flat circuit, through every level. */
export function paintNet(pen: Pen, top: Copy, net: number): void {
  const bounds = visibleBounds(pen);
  const weight = wireWeight(pen) + pixels(pen, 2);
  pen.context.fillStyle = pen.tokens.glow;
  walkCopies(top, (copy) => {
    const { placed } = copy;
    if (copy.region >= 0) return true;
    if (copy.node.kind !== 'composite' || !overlaps(copy, bounds)) return false;
    const own = localNet(placed, net);
    if (own >= 0)
      visitSegments(pen, placed, (x0, y0, x1, y1, other) => other === own && fillWire(pen, x0, y0, x1, y1, weight));
    return own >= 0 || (net >= placed.netBase && net < placed.netBase + placed.block.innerNets);
  });
}

/** Marks the one copy that the user picked. */
export function paintPicked(pen: Pen, copy: Copy): void {
  pen.context.fillStyle = pen.tokens.glow;
  outline(pen, boxOf(pen, copy), pixels(pen, 2));
}
