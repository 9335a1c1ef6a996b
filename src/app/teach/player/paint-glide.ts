import { categoryColour, mixColours, type Hex } from '../../../common/colour.ts';
import { labelSize } from '../../../common/scene.ts';
import { STROKE } from '../../../escher/depict/look.ts';
import type { BoxKind } from '../../../escher/steps/keyframe.ts';
import { ABSENT, between, boundsAt, BUS, type Glide, type GlidingBox } from '../../../escher/steps/glide.ts';
import type { Viewport } from '../../canvas/camera.ts';
import type { Tokens } from '../../theme/tokens.ts';
import { shadesOf } from '../../viewer/paint/colouring.ts';
import { fillWire, outline, pixels, setFont, type Box, type Pen } from '../../viewer/paint/pen.ts';
import { lineWeight, type Look } from '../paint-scene.ts';

/** CSS pixels. */
const TAG = { size: 11, height: 16 };

function coloursOf(kind: BoxKind, hue: number, tokens: Tokens): [fill: Hex, line: Hex] {
  if (kind === 'basic') return [tokens.basic, tokens.basicLine];
  if (kind === 'broken') return [tokens.dangerSoft, tokens.danger];
  if (kind === 'closed') return [tokens.composite, tokens.compositeLine];
  const colour = categoryColour(hue);
  const fill = mixColours(tokens.paper, colour, 0.08);
  return [fill, kind === 'opened' ? colour : shadesOf(colour, tokens).solid];
}

class GlidePainter {
  private readonly weight: number;
  private readonly colours = new Map<string, Hex[]>();

  constructor(
    private readonly pen: Pen,
    private readonly share: number,
  ) {
    this.weight = this.stroke(STROKE.wire);
  }

  private stroke(width: number): number {
    return Math.max(1, Math.round(width * lineWeight(this.pen.scale, this.pen.ratio)));
  }

  /** How far a box is of some kinds, from 0 to 1. */
  private being({ kinds }: GlidingBox, ...wanted: (BoxKind | undefined)[]): number {
    return between(Number(wanted.includes(kinds[0])), Number(wanted.includes(kinds[1])), this.share);
  }

  private place({ bounds }: GlidingBox): Box {
    const { x, y, scale } = this.pen;
    const [x0, y0, x1, y1] = boundsAt(bounds, this.share).map((edge, i) => Math.round(edge * scale + (i % 2 ? y : x)));
    return [x0, y0, x1 - x0, y1 - y0];
  }

  private blend({ kinds: [from, to], hue }: GlidingBox): Hex[] {
    const key = `${from} ${to} ${hue}`;
    if (!this.colours.has(key)) {
      const [a, b] = [from ?? to, to ?? from].map((kind) => coloursOf(kind as BoxKind, hue, this.pen.tokens));
      this.colours.set(key, [mixColours(a[0], b[0], this.share), mixColours(a[1], b[1], this.share)]);
    }
    return this.colours.get(key) as Hex[];
  }

  box(box: GlidingBox): void {
    const { context } = this.pen;
    const [place, [fill, line]] = [this.place(box), this.blend(box)];
    context.globalAlpha = 1 - this.being(box, undefined);
    context.fillStyle = fill;
    context.fillRect(...place);
    context.fillStyle = line;
    outline(this.pen, place, this.weight);
  }

  strands({ corners, strands }: Glide): void {
    const { pen, share } = this;
    const { context, scale } = pen;
    const x = (i: number): number => between(corners[4 * i], corners[4 * i + 2], share) * scale + pen.x;
    const y = (i: number): number => between(corners[4 * i + 1], corners[4 * i + 3], share) * scale + pen.y;
    const slanted = new Path2D();
    context.fillStyle = context.strokeStyle = pen.tokens.wire;
    for (let s = 0, first = 0; s < strands.length; first += strands[s], s += 3) {
      const [count, from, to] = [strands[s], strands[s + 1], strands[s + 2]];
      const opacity = between(Number(from !== ABSENT), Number(to !== ABSENT), share);
      if (opacity === 0) continue;
      context.globalAlpha = opacity;
      const heavy = between(Number((from || to) === BUS), Number((to || from) === BUS), share);
      const weight = this.stroke(between(STROKE.wire, STROKE.bus, heavy));
      for (let i = first + 1; i < first + count; i++) {
        const [x0, y0, x1, y1] = [x(i - 1), y(i - 1), x(i), y(i)];
        if (x0 === x1 || y0 === y1) {
          fillWire(pen, Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1), weight);
        } else if (opacity > 0.5) {
          slanted.moveTo(x0, y0);
          slanted.lineTo(x1, y1);
        }
      }
    }
    Object.assign(context, { globalAlpha: 1, lineWidth: this.weight });
    context.stroke(slanted);
  }

  label(box: GlidingBox): void {
    const { context, ratio, tokens } = this.pen;
    const [left, top, width, height] = this.place(box);
    const size = labelSize(box.label, (0.86 * width) / ratio, height / ratio);
    context.globalAlpha = this.being(box, 'basic', 'broken', 'closed');
    if (size === 0 || context.globalAlpha === 0) return;
    setFont(this.pen, size);
    Object.assign(context, { fillStyle: tokens.ink, textAlign: 'center' });
    context.fillText(box.label, left + width / 2, top + height / 2 + ratio);
  }

  /** Names an instance that has just been opened, astride its top edge. */
  tag(box: GlidingBox): void {
    const { pen } = this;
    const { context, tokens } = pen;
    const [left, top, width, height] = this.place(box);
    const tall = pixels(pen, TAG.height);
    context.globalAlpha = this.being(box, 'opened');
    if (context.globalAlpha === 0 || height < 2.5 * tall) return;
    setFont(pen, TAG.size, 600);
    const wide = Math.ceil(context.measureText(box.label).width + tall / 2);
    if (wide > width) return;
    context.fillStyle = shadesOf(categoryColour(box.hue), tokens).solid;
    context.fillRect(left, top - (tall >> 1), wide, tall);
    Object.assign(context, { fillStyle: tokens.ink, textAlign: 'left' });
    context.fillText(box.label, left + tall / 4, top + pen.ratio / 2);
  }
}

/** Paints a glide `share` of the way from its first frame to its second. */
export function paintGlide(
  context: CanvasRenderingContext2D,
  view: Viewport,
  glide: Glide,
  share: number,
  { tokens, emphasis }: Look,
): void {
  const density = context.getTransform().a;
  const [x, y, scale, width, height] = [view.x, view.y, view.scale, view.width, view.height].map((n) => n * density);
  const painter = new GlidePainter({ context, tokens, ratio: density * emphasis, x, y, scale, width, height }, share);
  context.save();
  context.resetTransform();
  context.textBaseline = 'middle';
  for (const box of glide.boxes) painter.box(box);
  painter.strands(glide);
  for (const box of glide.boxes) painter.label(box);
  // The top is named by the page.
  for (const box of glide.boxes.slice(1)) painter.tag(box);
  context.restore();
}
