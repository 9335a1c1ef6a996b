import type { Colour } from '../../common/colour.ts';
import type { TextShape } from '../../common/scene.ts';
import type { Field } from '../edit/text/fields.ts';
import { centreOf, grown, touches } from '../../common/geometry/plane.ts';
import type { Point, Rect } from '../model/design.ts';
import { TEXT, textWidth } from './look.ts';

/** Where a text that can be edited stands. */
export interface Label extends Rect {
  field: Field;
}

export interface Caption {
  text: string;
  /** What it comes to at the current arguments. */
  value?: string;
  field?: Field;
  size?: number;
  fill?: Colour;
  bold?: boolean;
}

const VALUE_GAP = 0.2;
const BOLDER = 1.08;

export function captionSize({ text, value, size = TEXT.caption, bold }: Caption): { width: number; height: number } {
  return {
    width: textWidth(text) * size * (bold ? BOLDER : 1) + (value ? VALUE_GAP + textWidth(value) * TEXT.value : 0),
    height: size,
  };
}

/** The box of a caption that stands off from a point in one of the four directions, or is centred on it. */
export function boxBeside(caption: Caption, at: Point, away: Point, gap: number): Rect {
  const { width, height } = captionSize(caption);
  return {
    x: at.x + away.x * (gap + width / 2) - width / 2,
    y: at.y + away.y * (gap + height / 2) - height / 2,
    width,
    height,
  };
}

/** Collects the texts of a drawing, and finds room for those that can stand in more than one place. */
export class Lettering {
  readonly shapes: TextShape[] = [];
  readonly labels: Label[] = [];
  readonly boxes: Rect[] = [];

  constructor(private readonly obstacles: readonly Rect[]) {}

  write(caption: Caption, box: Rect): void {
    const { text, value, field, size = TEXT.caption, fill = 'ink', bold } = caption;
    const { x, y } = centreOf(box);
    const seam = box.x + textWidth(text) * size;
    if (value) {
      this.shapes.push({ kind: 'text', x: seam, y, text, size, fill, bold, anchor: 'end' });
      this.shapes.push({
        kind: 'text',
        x: seam + VALUE_GAP,
        y,
        text: value,
        size: TEXT.value,
        fill: 'accent',
        anchor: 'start',
      });
    } else this.shapes.push({ kind: 'text', x, y, text, size, fill, bold, anchor: 'middle' });
    this.reserve(box, field);
  }

  /** Keeps later texts off a box. With a field, a double-click there edits that. */
  reserve(box: Rect, field?: Field): void {
    this.boxes.push(box);
    if (field) this.labels.push({ ...box, field });
  }

  clashes(place: Rect): number {
    const box = grown(place, 0.1);
    let clashes = 0;
    for (const other of this.obstacles) if (touches(box, other)) clashes += other.width && other.height ? 3 : 1;
    for (const other of this.boxes) if (touches(box, other)) clashes += 3;
    return clashes;
  }

  /** The first of the places that is in the way of the fewest things. */
  roomiest<T extends { box: Rect }>(places: readonly T[]): T {
    let best = { place: places[0], clashes: Infinity };
    for (const place of places) {
      const clashes = this.clashes(place.box);
      if (clashes === 0) return place;
      if (clashes < best.clashes) best = { place, clashes };
    }
    return best.place;
  }
}
