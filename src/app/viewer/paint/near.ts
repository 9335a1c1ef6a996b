import { flatNet, type Copy, type Frame } from '../copies.ts';
import { junctionsOf } from './junctions.ts';
import { boxOf, fillWire, outline, pixels, pointOf, visitSegments, wireWeight, type Pen } from './pen.ts';
import type { Visible } from './visible.ts';

export type NetColour = (net: number) => string | undefined;

/** Screen pixels to a grid unit from which every wire is a line of its own. */
export const NEAR_SCALE = 3;

function paintDots(pen: Pen, frame: Frame, weight: number, setColour: (net: number) => void): void {
  const { context, width, height } = pen;
  const centre = weight % 2 ? 0.5 : 0;
  for (const junction of junctionsOf(frame.block)) {
    const { x, y } = pointOf(pen, frame, junction);
    if (x < 0 || y < 0 || x > width || y > height) continue;
    setColour(junction.net);
    context.beginPath();
    context.arc(
      Math.round(x) + centre,
      Math.round(y) + centre,
      Math.min(pen.scale * 0.36, weight * 1.3 + pen.ratio),
      0,
      2 * Math.PI,
    );
    context.fill();
  }
}

function paintWires(pen: Pen, frames: Frame[], netColour?: NetColour): void {
  const { context, tokens } = pen;
  const weight = wireWeight(pen);
  let current: string = (context.fillStyle = tokens.wire);
  for (const frame of frames) {
    const setColour = (net: number): void => {
      const colour = netColour?.(flatNet(frame, net)) ?? tokens.wire;
      if (colour !== current) context.fillStyle = current = colour;
    };
    visitSegments(pen, frame, (x0, y0, x1, y1, net) => {
      setColour(net);
      fillWire(
        pen,
        x0,
        y0,
        x1,
        y1,
        current === tokens.wire || pen.scale < 4 * pen.ratio ? weight : weight + pixels(pen, 1),
      );
    });
    if (pen.scale >= 4 * pen.ratio) paintDots(pen, frame, weight, setColour);
  }
}

function paintCells(pen: Pen, cells: Copy[], fill: string, line: string): void {
  const { context } = pen;
  const weight = wireWeight(pen);
  const boxes = cells.map((copy) => boxOf(pen, copy));
  context.fillStyle = fill;
  for (const box of boxes) context.fillRect(...box);
  context.fillStyle = line;
  for (const box of boxes) outline(pen, box, weight);
}

export function paintNear(pen: Pen, { frames, cells }: Visible, netColour?: NetColour): void {
  const { tokens } = pen;
  const ofKind = (kind: string): Copy[] => cells.filter(({ node }) => node.kind === kind);
  paintWires(pen, frames, netColour);
  paintCells(pen, ofKind('basic'), tokens.basic, tokens.basicLine);
  paintCells(pen, ofKind('broken'), tokens.dangerSoft, tokens.danger);
}
