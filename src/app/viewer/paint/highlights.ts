import { clamp } from '../../../common/maths/clamp.ts';
import { visibleBounds } from '../../canvas/camera.ts';
import {
  flatNet,
  isClosed,
  overlaps,
  walkCopies,
  walkNet,
  type Copy,
  type PlacedBlock,
} from '../../../escher/inspect/copies.ts';
import type { Selected } from '../selection.ts';
import { NEAR_SCALE } from './near.ts';
import { boxOf, fillWire, outline, pixels, visitSegments, wireWeight, type Box, type Pen } from './pen.ts';
import { isInnerWiring, longerSide, SPECK_PIXELS, type Visible } from './visible.ts';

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
  const nets = new Map<PlacedBlock, Set<number>>();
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
    for (const net of selected.netsOf(copy))
      nets.set(copy.placed, (nets.get(copy.placed) ?? new Set<number>()).add(net));
    return true;
  });
  for (const [placed, own] of nets) {
    visitSegments(pen, placed, (x0, y0, x1, y1, net) => own.has(net) && fillWire(pen, x0, y0, x1, y1, weight));
  }
  paintLitBoxes(pen, [...boxes.values()], tinted, pen.tokens.accent);
}

/** Lights one whole net of the flat circuit, through every level. */
export function paintNet(pen: Pen, top: Copy, net: number): void {
  const bounds = visibleBounds(pen);
  const weight = wireWeight(pen) + pixels(pen, 2);
  pen.context.fillStyle = pen.tokens.glow;
  const paint = ({ placed }: Copy, own: number[]): void =>
    visitSegments(pen, placed, (x0, y0, x1, y1, other) => own.includes(other) && fillWire(pen, x0, y0, x1, y1, weight));
  walkNet(top, net, paint, (copy) => copy.node.kind === 'composite' && overlaps(copy, bounds));
}

/** Lights some nets, and the basic cells that drive them: boldly where `lit` has 2, and thinly where it has 1. */
export function paintLit(pen: Pen, { wired, cells, specks }: Visible, lit: Uint8Array): void {
  const { context, tokens } = pen;
  const weights = [0, wireWeight(pen), wireWeight(pen) + pixels(pen, pen.scale < NEAR_SCALE * pen.ratio ? 1 : 2)];
  const drives = ({ node, placed }: Copy): boolean =>
    node.ports.some(
      ({ dir, firstLane, lanes }) =>
        dir === 'out' &&
        placed.block.laneNets.subarray(firstLane, firstLane + lanes).some((net) => lit[flatNet(placed, net)] === 2),
    );
  context.fillStyle = tokens.glow;
  for (const { placed } of wired) {
    visitSegments(pen, placed, (x0, y0, x1, y1, net) => {
      const level = lit[flatNet(placed, net)];
      if (level) fillWire(pen, x0, y0, x1, y1, weights[level]);
    });
  }
  const boxes = [...cells, ...specks].filter(drives).map((copy) => boxOf(pen, copy));
  paintLitBoxes(pen, boxes, boxes, tokens.glow);
}

/** Marks the one copy that the user picked. */
export function paintPicked(pen: Pen, copy: Copy): void {
  pen.context.fillStyle = pen.tokens.glow;
  outline(pen, boxOf(pen, copy), pixels(pen, 2));
}
