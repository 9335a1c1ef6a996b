import { farCorner, grown, rectBetween } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import type { Point, Rect } from '../../../escher/model/design.ts';
import type { Viewport } from '../../canvas/camera.ts';
import type { Tokens } from '../../theme/tokens.ts';
import type { Selection } from '../selection.ts';
import { resizableRect } from '../tools/select.ts';
import type { Feedback } from '../tools/tool.ts';
import { selectedWire } from '../tools/wire-end.ts';
import type { Outline } from '../elements/kind.ts';
import { outlineOf } from '../elements/kinds.ts';
import type { Paint } from './stage.ts';
import type { Trouble } from './troubles.ts';

/** Paints in grid units, with strokes that are so many pixels wide at any zoom. */
class Pen {
  /** The size of a pixel, in grid units. */
  readonly pixel: number;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    { x, y, scale }: Viewport<'cell'>,
  ) {
    const ratio = devicePixelRatio;
    this.pixel = 1 / scale;
    context.setTransform(scale * ratio, 0, 0, scale * ratio, x * ratio, y * ratio);
    context.lineJoin = context.lineCap = 'round';
  }

  private trace({ paths = [], boxes = [], points = [] }: Partial<Outline>, radius: number): void {
    const { context, pixel } = this;
    context.beginPath();
    for (const path of paths) path.forEach(({ x, y }, i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
    for (const { x, y, width, height } of boxes) context.rect(x, y, width, height);
    for (const { x, y } of points) {
      context.moveTo(x + radius * pixel, y);
      context.arc(x, y, radius * pixel, 0, 2 * Math.PI);
    }
  }

  /** Points are rings of `radius` pixels. */
  stroke(outline: Partial<Outline>, colour: string, width: number, opacity = 1, radius = 0): void {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: width * this.pixel, globalAlpha: opacity });
    this.trace(outline, radius);
    this.context.stroke();
  }

  fill(outline: Partial<Outline>, colour: string, opacity = 1, radius = 0): void {
    Object.assign(this.context, { fillStyle: colour, globalAlpha: opacity });
    this.trace(outline, radius);
    this.context.fill();
  }

  halo({ paths, boxes = [], points }: Partial<Outline>, colour: string, { faint = false, radius = 5.5 } = {}): void {
    this.stroke({ paths }, colour, 7, faint ? 0.16 : 0.32);
    this.stroke(
      { boxes: boxes.map((box) => grown(box, 3 * this.pixel)), points },
      colour,
      1.5,
      faint ? 0.5 : 1,
      radius,
    );
  }

  /** An exclamation mark in a disc, so that a fault does not show by colour alone. */
  badge(at: Point, colour: string, paper: string): void {
    const { pixel } = this;
    const bar = (top: number, height: number): Rect => ({
      x: at.x - pixel,
      y: at.y + top * pixel,
      width: 2 * pixel,
      height: height * pixel,
    });
    this.fill({ points: [at] }, colour, 1, 7);
    this.fill({ boxes: [bar(-4, 5), bar(2.2, 2)] }, paper);
  }
}

/** What can be dragged: the corners of a subcell that has no fixed size, or the ends of a wire. */
function gripsOf(sheet: Sheet, { subcell, ids }: Selection, pixel: number): Point[] {
  const [box, wire] = [resizableRect(sheet, subcell), selectedWire(sheet, ids)];
  if (!box) return wire ? [sheet.anchor(wire.from), sheet.anchor(wire.to)] : [];
  const near = grown(box, 3 * pixel);
  const far = farCorner(near);
  return [near.x, far.x].flatMap((x) => [near.y, far.y].map((y) => ({ x, y })));
}

interface Overlaid {
  sheet: Sheet;
  selection: Selection;
  feedback?: Feedback;
  troubles: readonly Trouble[];
  caret?: Point;
  editable: boolean;
}

function paintFeedback(pen: Pen, sheet: Sheet, feedback: Feedback, colour: string): void {
  const { hover, draft, rings, ghosts = [], dots, marquee } = feedback;
  if (hover?.post) pen.halo({ points: [hover.post] }, colour);
  else if (hover) pen.halo(outlineOf(sheet, new Set([hover.id])), colour, { faint: true });
  const old = new Set(draft && sheet.drawing.wires);
  const paths = draft?.drawing.wires.filter((wire) => !old.has(wire)).map((wire) => draft.path(wire));
  pen.halo({ paths, points: rings }, colour);
  const boxes = marquee ? [...ghosts, marquee] : ghosts;
  pen.fill({ boxes }, colour, 0.13);
  pen.stroke({ boxes }, colour, 1);
  pen.halo({ points: dots }, colour, { radius: 1.5 });
}

/** What lies over the drawing: its faults, the selection, and whatever the tool is about to do. */
export function overlay(shown: Overlaid, view: Viewport<'cell'>, tokens: Tokens): Paint {
  const { sheet, selection, feedback = {}, troubles, caret, editable } = shown;
  return (context) => {
    const pen = new Pen(context, view);
    const { pixel } = pen;
    for (const { outline, badge, severity } of troubles) {
      const colour = severity === 'error' ? tokens.danger : tokens.warning;
      pen.halo(outline, colour, { radius: Math.min(5.5, 0.32 / pixel) });
      if (badge) pen.badge(badge, colour, tokens.paper);
    }
    pen.halo(outlineOf(sheet, selection.ids, selection.pin), tokens.accent);
    paintFeedback(pen, sheet, feedback, tokens.accent);
    const boxes = (editable ? gripsOf(sheet, selection, pixel) : []).map((at) =>
      grown(rectBetween(at, at), 3.5 * pixel),
    );
    pen.fill({ boxes }, tokens.paper);
    pen.stroke({ boxes }, tokens.accent, 1.5);
    if (!caret) return;
    const arms = (['x', 'y'] as const).map((key) =>
      [-9, 9].map((by) => ({ ...caret, [key]: caret[key] + by * pixel })),
    );
    pen.stroke({ paths: arms }, tokens.glow, 2);
  };
}
