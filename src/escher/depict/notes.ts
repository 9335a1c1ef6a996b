import type { Sheet } from '../edit/sheet.ts';
import type { Note, Rect } from '../model/design.ts';
import type { Lettering } from './lettering.ts';
import { TEXT, textWidth } from './look.ts';

/** In grid units. */
const LONGEST_LINE = 20;
const LINE_PITCH = 1.3 * TEXT.note;

/** A line that would run long is broken between words. */
function linesOf({ text }: Note): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.split(' ')) {
      const longer = lines.length > 0 && `${lines.at(-1)} ${word}`;
      if (longer && textWidth(longer) * TEXT.note <= LONGEST_LINE) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  });
}

export function noteBox(note: Note): Rect {
  const lines = linesOf(note);
  const width = lines.reduce((most, line) => Math.max(most, textWidth(line) * TEXT.note), 1);
  return { x: note.x, y: note.y, width, height: lines.length * LINE_PITCH };
}

/** Notes stand where they were put, so they are written first and other texts keep off them. */
export function depictNotes(sheet: Sheet, lettering: Lettering): void {
  for (const note of sheet.items('note')) {
    linesOf(note).forEach((text, i) => {
      const y = note.y + (i + 0.5) * LINE_PITCH;
      lettering.shapes.push({ kind: 'text', x: note.x, y, text, size: TEXT.note, fill: 'muted', anchor: 'start' });
    });
    lettering.reserve(noteBox(note), { kind: 'note', id: note.id });
  }
}
