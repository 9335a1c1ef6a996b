import type { Shape, Style } from '../../common/scene.ts';
import { portAt } from '../edit/interface/infer.ts';
import { centreOf, farCorner, grown, ORIGIN, plus } from '../../common/geometry/plane.ts';
import type { MemberBox, Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import { callLabel } from '../model/call.ts';
import type { BasicCell, CellSymbol, Group, Point, Rect, Side, Subcell } from '../model/design.ts';
import { shapeOf, subcellRect } from '../model/geometry.ts';
import { isHorizontal, orientPoint, outward } from '../model/orientation.ts';
import { boxBeside, captionSize, type Lettering, type Caption } from './lettering.ts';
import { line, STROKE, TEXT, textWidth, typeset, valuesOf, type Palette } from './look.ts';
import { SYMBOL_LOOKS, symbolSays, symbolShapes } from './symbols.ts';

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
/** A box lower than this has room for one line of text. */
const LOW = 3;
/** One narrower than this has none for the names of pins beside its own. */
const NARROW = 3;
/** Where the text of a symbol that has no room for it stands, from its centre. */
const SLIM = { x: 0.35, y: 0.25, width: 1.8, height: 0.8 };

function rect({ x, y, width, height }: Rect, style: Style): Shape {
  return { kind: 'rect', x, y, w: width, h: height, ...style };
}

function indexText(group: Group, { member }: MemberBox): string {
  if (member === 'star') return group.step > 1 ? `*${group.step}` : '*';
  return typeset(member === 'first' ? group.from : group.to);
}

function callOf(sheet: Sheet, { source, args }: Subcell): string {
  return callLabel(sheet.cells.get(source)?.name ?? '', args.map(typeset));
}

function symbolOf(sheet: Sheet, { source }: Subcell): CellSymbol | undefined {
  const cell = sheet.cells.get(source);
  return cell?.kind === 'basic' ? cell.symbol : undefined;
}

/** The lines of text in a box: its call, then its index or the call's value. A low box gets one line. */
function captionOf(sheet: Sheet, box: MemberBox, scope: Scope | undefined): Caption[] {
  const { subcell, height } = box;
  const name = sheet.cells.get(subcell.source)?.name ?? '';
  const call = callOf(sheet, subcell);
  const field = {
    kind: subcell.args.length > 0 ? 'arguments' : subcell.group ? 'range' : 'instance',
    id: subcell.id,
  } as const;
  const named = subcell.args.length > 0 || !symbolSays(symbolOf(sheet, subcell), name);
  if (subcell.group) {
    const index = `[${indexText(subcell.group, box)}]`;
    if (!named) return [{ text: index, field, size: TEXT.value }];
    return height < LOW
      ? [{ text: name + index, field }]
      : [
          { text: call, field },
          { text: index, field: { kind: 'range', id: subcell.id }, size: TEXT.value },
        ];
  }
  if (!named) return [];
  const values = height >= LOW ? valuesOf(subcell.args, scope) : undefined;
  return [
    { text: call, field },
    ...(values ? [{ text: `= ${callLabel(name, values)}`, size: TEXT.value, fill: 'accent' } as const] : []),
  ];
}

function writeCaption(box: MemberBox, captions: Caption[], inset: Point, lettering: Lettering): void {
  const lineHeight = Math.max(0.3, box.height - 2 * inset.y) / captions.length / 1.1;
  const fitted = captions.map((caption) => ({
    ...caption,
    size: Math.min(
      caption.size ?? TEXT.subcell,
      lineHeight,
      Math.max(0.5, box.width - 2 * inset.x) / textWidth(caption.text),
    ),
  }));
  const centre = centreOf(box);
  let y = centre.y - fitted.reduce((sum, { size }) => sum + size * 1.2, 0) / 2;
  for (const caption of fitted) {
    lettering.write(caption, boxBeside(caption, { x: centre.x, y: y + caption.size * 0.6 }, ORIGIN, 0));
    y += caption.size * 1.2;
  }
}

interface PinShapes extends Pick<SubcellShapes, 'pins' | 'detail'> {
  stroke: Palette['wire'];
  /** The room that the names take at the box's edges. */
  inset: Point;
}

/** A basic subcell's pins depend on its box alone, which lasts from one frame of a drag to the next. */
const basicPins = new WeakMap<MemberBox, PinShapes>();

/** A box's pins with their ports' names. */
function depictPins(sheet: Sheet, box: MemberBox, stroke: Palette['wire']): PinShapes {
  const known = basicPins.get(box);
  if (known?.stroke === stroke) return known;
  const { subcell } = box;
  const posts = sheet.postsOf(box);
  const size = sheet.compositeSource(subcell) ? TEXT.value * 0.8 : TEXT.pin;
  const inset = { x: 0.2, y: 0.2 };
  const into: PinShapes = { pins: [], detail: [], stroke, inset };
  const named = new Map<string, { name: string; side: Side; points: Point[] }>();
  const symbol = symbolOf(sheet, subcell);
  for (const { x, y, side, end } of posts) {
    into.pins.push({ kind: 'circle', x, y, r: PIN_RADIUS, fill: stroke });
    const port = posts.length > 1 && !(symbol && SYMBOL_LOOKS[symbol].gate) ? portAt(sheet, end) : undefined;
    if (port) named.set(port.id, { name: port.name, side, points: [...(named.get(port.id)?.points ?? []), { x, y }] });
  }
  const indent = symbol ? 0.45 : 0.18;
  for (const { name, side, points } of named.values()) {
    if (!isHorizontal(side) && box.width < NARROW) continue;
    const mean = (key: 'x' | 'y'): number => points.reduce((sum, point) => sum + point[key], 0) / points.length;
    const { x, y } = outward(side);
    const place = centreOf(boxBeside({ text: name, size }, { x: mean('x'), y: mean('y') }, { x: -x, y: -y }, indent));
    into.detail.push({ kind: 'text', x: place.x, y: place.y, text: name, size, fill: 'muted', anchor: 'middle' });
    if (isHorizontal(side)) inset.y = Math.max(inset.y, size + indent - 0.08);
    else if (Math.abs(place.y - centreOf(box).y) < 0.6)
      inset.x = Math.max(inset.x, textWidth(name) * size + indent + 0.12);
  }
  if (symbol) Object.assign(inset, { x: Math.max(inset.x, box.width / 4), y: Math.max(inset.y, box.height / 4) });
  if (!sheet.compositeSource(subcell)) basicPins.set(box, into);
  return into;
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

/** The places round a group's frame where a caption may stand, best first. */
function placesAround(frame: Rect, caption: Caption): { caption: Caption; box: Rect }[] {
  const size = captionSize(caption);
  const far = farCorner(frame);
  const [left, right, middle] = [frame.x - size.width - 0.3, far.x + 0.3, centreOf(frame).y - size.height / 2];
  const columns = [frame.x, far.x - size.width, centreOf(frame).x - size.width / 2, right - 0.3, left + 0.3];
  const corners = [
    ...[frame.y - size.height - 0.25, far.y + 0.25].flatMap((y) => columns.map((x) => ({ x, y }))),
    ...[right, left].map((x) => ({ x, y: middle })),
  ];
  return corners.map((corner) => ({ caption, box: { ...corner, ...size } }));
}

/** The members show the range already, so where there is no room for the whole caption, less of it will do. */
function depictGroup(sheet: Sheet, first: MemberBox, group: Group, lettering: Lettering, scope?: Scope): Shape {
  const { subcell } = first;
  const frame = grown(subcellRect(subcell, sheet.cells), GROUP_MARGIN);
  const values = valuesOf([group.from, group.to], scope);
  const style = { field: { kind: 'range', id: subcell.id }, size: TEXT.value, fill: 'muted' } as const;
  const call = first.height < LOW && subcell.args.length > 0 ? callOf(sheet, subcell) : undefined;
  const range = `${group.index} = ${typeset(group.from)} … ${typeset(group.to)}${group.step > 1 ? ` by ${group.step}` : ''}`;
  const captions: Caption[] = [
    { ...style, text: call ? `${call}, ${range}` : range, value: values && `= ${values[1]}` },
    call
      ? { ...style, text: call, field: { kind: 'arguments', id: subcell.id } }
      : { ...style, text: group.index, value: values && `= ${values.join(' … ')}` },
  ];
  const { caption, box } = lettering.roomiest(captions.flatMap((one) => placesAround(frame, one)));
  lettering.write(caption, box);
  return rect(frame, { fill: 'surface', stroke: 'faint', width: STROKE.hair });
}

/** A symbol stands in place of the box, and turns with it. */
function bodyOf(sheet: Sheet, box: MemberBox, palette: Palette, style: Style): Shape[] {
  const { subcell, member } = box;
  const source = sheet.cells.get(subcell.source) as BasicCell;
  const dashed = member === 'star';
  if (!symbolOf(sheet, subcell)) return [rect(box, { ...style, width: STROKE.box, dashed })];
  const inks = { fill: palette.basic, stroke: palette.basicLine, lead: palette.wire, width: STROKE.box };
  const place = (at: Point): Point => plus(box, orientPoint(at, source, subcell.orientation));
  const shapes = symbolShapes(source.symbol as CellSymbol, source, place, inks);
  return shapes.map((shape) => (dashed && shape.kind === 'path' && shape.closed ? { ...shape, dashed } : shape));
}

export function depictSubcells(sheet: Sheet, lettering: Lettering, palette: Palette, scope?: Scope): SubcellShapes {
  const shapes: SubcellShapes = { groups: [], boxes: [], pins: [], detail: [] };
  for (const box of sheet.boxes) {
    const { subcell, member } = box;
    const [fill, stroke] = sheet.compositeSource(subcell)
      ? [palette.composite, palette.compositeLine]
      : [palette.basic, palette.basicLine];
    shapes.boxes.push(...bodyOf(sheet, box, palette, { fill, stroke }));
    if (subcell.orientation !== 'R0' && !symbolOf(sheet, subcell)) shapes.pins.push(cornerFold(sheet, box, stroke));
    const { pins, detail, inset } = depictPins(sheet, box, stroke);
    shapes.pins.push(...pins);
    shapes.detail.push(...detail);
    const symbol = symbolOf(sheet, subcell);
    const beside = {
      ...box,
      x: centreOf(box).x + SLIM.x,
      y: centreOf(box).y + SLIM.y,
      width: SLIM.width,
      height: SLIM.height,
    };
    if (symbol && SYMBOL_LOOKS[symbol].slim) writeCaption(beside, captionOf(sheet, box, scope), ORIGIN, lettering);
    else writeCaption(box, captionOf(sheet, box, scope), inset, lettering);
    if (subcell.group && member === 'first')
      shapes.groups.push(depictGroup(sheet, box, subcell.group, lettering, scope));
  }
  return shapes;
}
