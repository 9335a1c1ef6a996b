import type { Shape } from '../../common/scene.ts';
import { portAt } from '../edit/interface/infer.ts';
import { centreOf, farCorner, grown, ORIGIN, plus } from '../edit/plane.ts';
import type { MemberBox, Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import { callLabel } from '../model/call.ts';
import type { Group, Point, Rect, Side, Subcell } from '../model/design.ts';
import { shapeOf, subcellPinAnchor, subcellRect } from '../model/geometry.ts';
import { isHorizontal, orientPoint, outward } from '../model/orientation.ts';
import { boxBeside, noteSize, type Lettering, type Note } from './lettering.ts';
import { line, STROKE, TEXT, textWidth, typeset, valuesOf, type Palette } from './look.ts';

export interface SubcellShapes {
  /** Under the wires. */
  groups: Shape[];
  boxes: Shape[];
  pins: Shape[];
  /** Shown only when there is room to read it. */
  detail: Shape[];
}

const PIN_RADIUS = 0.14;
const GROUP_MARGIN = 0.5;
const CORNER = 0.5;

function rect({ x, y, width, height }: Rect): Shape & { kind: 'rect' } {
  return { kind: 'rect', x, y, w: width, h: height };
}

function indexText(group: Group, { member }: MemberBox): string {
  if (member === 'star') return group.step > 1 ? `*${group.step}` : '*';
  return typeset(member === 'first' ? group.from : group.to);
}

/** The lines of text in a box: its call, then its index or the call's value. A low box gets one line. */
function captionOf(sheet: Sheet, box: MemberBox, scope: Scope | undefined): Note[] {
  const { subcell, height } = box;
  const name = sheet.cells.get(subcell.source)?.name ?? '';
  const call = callLabel(name, subcell.args.map(typeset));
  const field = {
    kind: subcell.args.length > 0 ? 'arguments' : subcell.group ? 'range' : 'instance',
    id: subcell.id,
  } as const;
  if (subcell.group) {
    const index = `[${indexText(subcell.group, box)}]`;
    const oneLine = height < 3 && subcell.args.length === 0;
    return oneLine
      ? [{ text: call + index, field }]
      : [
          { text: call, field },
          { text: index, field: { kind: 'range', id: subcell.id }, size: TEXT.value },
        ];
  }
  const values = height >= 3 ? valuesOf(subcell.args, scope) : undefined;
  return [
    { text: call, field },
    ...(values ? [{ text: `= ${callLabel(name, values)}`, size: TEXT.value, fill: 'accent' } as const] : []),
  ];
}

function writeCaption(box: MemberBox, notes: Note[], inset: Point, lettering: Lettering): void {
  const lineHeight = Math.max(0.3, box.height - 2 * inset.y) / notes.length / 1.1;
  const fitted = notes.map((note) => ({
    ...note,
    size: Math.min(
      note.size ?? TEXT.subcell,
      lineHeight,
      Math.max(0.5, box.width - 2 * inset.x) / textWidth(note.text),
    ),
  }));
  const centre = centreOf(box);
  let y = centre.y - fitted.reduce((sum, { size }) => sum + size * 1.2, 0) / 2;
  for (const note of fitted) {
    lettering.write(note, boxBeside(note, { x: centre.x, y: y + note.size * 0.6 }, ORIGIN, 0));
    y += note.size * 1.2;
  }
}

/** Draws a box's pins with their ports' names, and answers with the room that those take at the box's edges. */
function depictPins(sheet: Sheet, box: MemberBox, stroke: Palette['wire'], into: SubcellShapes): Point {
  const { subcell, member } = box;
  const { pins } = shapeOf(subcell, sheet.cells);
  const size = sheet.compositeSource(subcell) ? TEXT.value * 0.85 : TEXT.pin;
  const inset = { x: 0.2, y: 0.2 };
  const named = new Map<string, { name: string; side: Side; points: Point[] }>();
  for (const pin of pins) {
    const { x, y, side } = subcellPinAnchor(subcell, pin, sheet.cells, member);
    into.pins.push({ kind: 'circle', x, y, r: PIN_RADIUS, fill: stroke });
    const port = pins.length > 1 ? portAt(sheet, { subcell: subcell.id, pin: pin.id }) : undefined;
    if (port) named.set(port.id, { name: port.name, side, points: [...(named.get(port.id)?.points ?? []), { x, y }] });
  }
  for (const { name, side, points } of named.values()) {
    const mean = (key: 'x' | 'y'): number => points.reduce((sum, point) => sum + point[key], 0) / points.length;
    const { x, y } = outward(side);
    const place = centreOf(boxBeside({ text: name, size }, { x: mean('x'), y: mean('y') }, { x: -x, y: -y }, 0.18));
    into.detail.push({ kind: 'text', ...place, text: name, size, fill: 'muted', anchor: 'middle' });
    if (isHorizontal(side)) inset.y = Math.max(inset.y, size + 0.1);
    else if (Math.abs(place.y - centreOf(box).y) < 0.6) inset.x = Math.max(inset.x, textWidth(name) * size + 0.3);
  }
  return inset;
}

/** A folded corner shows where the source's top left corner has gone. */
function cornerFold(sheet: Sheet, box: MemberBox, fill: Palette['wire']): Shape {
  const { subcell } = box;
  const corners = [ORIGIN, { x: CORNER, y: 0 }, { x: 0, y: CORNER }];
  const placed = corners.map((corner) =>
    plus(box, orientPoint(corner, shapeOf(subcell, sheet.cells), subcell.orientation)),
  );
  return line(placed, { closed: true, fill });
}

function depictGroup(
  sheet: Sheet,
  subcell: Subcell,
  group: Group,
  lettering: Lettering,
  scope: Scope | undefined,
): Shape[] {
  const frame = grown(subcellRect(subcell, sheet.cells), GROUP_MARGIN);
  const values = valuesOf([group.from, group.to], scope);
  const note: Note = {
    text: `${group.index} = ${typeset(group.from)} … ${typeset(group.to)}`,
    value: values && `= ${values[1]}`,
    field: { kind: 'range', id: subcell.id },
    size: TEXT.value,
    fill: 'muted',
  };
  const size = noteSize(note);
  const far = farCorner(frame);
  const [left, right, middle] = [frame.x - size.width - 0.3, far.x + 0.3, centreOf(frame).y - size.height / 2];
  const columns = [frame.x, far.x - size.width, centreOf(frame).x - size.width / 2, right - 0.3, left + 0.3];
  const corners = [
    ...[frame.y - size.height - 0.25, far.y + 0.25].flatMap((y) => columns.map((x) => ({ x, y }))),
    ...[right, left].map((x) => ({ x, y: middle })),
  ];
  lettering.write(note, lettering.roomiest(corners.map((corner) => ({ box: { ...corner, ...size } }))).box);
  return [{ ...rect(frame), fill: 'surface', stroke: 'faint', width: STROKE.hair }];
}

export function depictSubcells(sheet: Sheet, lettering: Lettering, palette: Palette, scope?: Scope): SubcellShapes {
  const shapes: SubcellShapes = { groups: [], boxes: [], pins: [], detail: [] };
  for (const box of sheet.boxes) {
    const { subcell, member } = box;
    const [fill, stroke] = sheet.compositeSource(subcell)
      ? [palette.composite, palette.compositeLine]
      : [palette.basic, palette.basicLine];
    shapes.boxes.push({ ...rect(box), fill, stroke, width: STROKE.box, dashed: member === 'star' });
    if (subcell.orientation !== 'R0') shapes.pins.push(cornerFold(sheet, box, stroke));
    writeCaption(box, captionOf(sheet, box, scope), depictPins(sheet, box, stroke, shapes), lettering);
    if (subcell.group && member === 'first')
      shapes.groups.push(...depictGroup(sheet, subcell, subcell.group, lettering, scope));
  }
  return shapes;
}
