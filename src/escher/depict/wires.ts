import type { Colour } from '../../common/colour.ts';
import type { Shape } from '../../common/scene.ts';
import { centreOf, manhattan, plus, rectBetween, segmentsOf } from '../../common/geometry/plane.ts';
import { namesBusPort } from '../edit/labels.ts';
import { drawnPin } from '../edit/pins.ts';
import { isBus, type Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import { MEMBERS, type Cell, type ElementId, type End, type Point, type Rect, type Wire } from '../model/design.ts';
import type { DrawnNet, Tap } from '../model/nets.ts';
import { outward } from '../model/orientation.ts';
import { boxBeside, captionSize, type Lettering, type Caption } from './lettering.ts';
import { line, STROKE, TEXT, typeset, typesetSelection, valuesOf, type Palette } from './look.ts';

const SLASH = 0.42;
const STUB = 0.9;
const TWIST = 0.28;
const DOT = { wire: 0.24, bus: 0.34 };
/** Where along a segment a mark may stand, best first. */
const STATIONS = [0.5, 0.3, 0.7, 0.15, 0.85];

function longestFirst(path: readonly Point[]): Rect[] {
  return segmentsOf(path).sort((a, b) => b.width + b.height - a.width - a.height);
}

interface Place {
  at: Point;
  box: Rect;
}

/** To each side of a point of an upright or a level piece of wire. */
function placesBeside(caption: Caption, at: Point, upright: boolean, gap: number): Place[] {
  const across = upright ? [1, -1].map((x) => ({ x, y: 0 })) : [-1, 1].map((y) => ({ x: 0, y }));
  return across.map((away) => ({ at, box: boxBeside(caption, at, away, gap) }));
}

function placesAlong(caption: Caption, path: readonly Point[], gap: number): Place[] {
  return longestFirst(path).flatMap(({ x, y, width, height }) =>
    STATIONS.flatMap((share) =>
      placesBeside(caption, { x: x + share * width, y: y + share * height }, width === 0, gap),
    ),
  );
}

/** Writes a caption in the best of some places, and says where on the wire that is. */
function writeAt(caption: Caption, places: readonly Place[], lettering: Lettering): Point | undefined {
  if (places.length === 0) return undefined;
  const { at, box } = lettering.roomiest(places);
  lettering.write(caption, box);
  return at;
}

/** A mark that the editor has worked out is fainter than one that was typed. */
function widthMark(sheet: Sheet, wire: Wire, lettering: Lettering, scope: Scope | undefined): Shape[] {
  const width = wire.width ?? '';
  const values = valuesOf([width], scope);
  const fill = wire.inferred ? 'muted' : 'ink';
  const field = { kind: 'width', id: wire.id } as const;
  const caption: Caption = { text: typeset(width), value: values && `= ${values[0]}`, field, fill };
  const at = writeAt(caption, placesAlong(caption, sheet.path(wire), SLASH + 0.16), lettering);
  const style = { stroke: fill, ...(wire.inferred && { width: STROKE.hair }) } as const;
  return at ? [line([plus(at, { x: -SLASH, y: SLASH }), plus(at, { x: SLASH, y: -SLASH })], style)] : [];
}

/** A path's first piece, as its start, a unit step along it and its length. */
function firstStep([a, b = a]: readonly Point[]): { start: Point; way: Point; length: number } {
  return { start: a, way: { x: Math.sign(b.x - a.x), y: Math.sign(b.y - a.y) }, length: manhattan(a, b) };
}

function stepped(start: Point, way: Point, distance: number): Point {
  return { x: start.x + way.x * distance, y: start.y + way.y * distance };
}

/** A selection stands beside its wire, as near to the joint as there is room, or else across the bus from it. */
function writeSelection(sheet: Sheet, { wire, end, lanes }: Tap, lettering: Lettering): void {
  const field = { kind: 'lanes', id: wire.id, at: end === wire.from ? 0 : 1 } as const;
  const caption: Caption = { text: typesetSelection(lanes), field, size: TEXT.value };
  const { start, way, length } = firstStep(sheet.pathFrom(wire, end));
  const upright = way.x === 0;
  const nearest = 0.35 + captionSize(caption)[upright ? 'height' : 'width'] / 2;
  const beside = (further: number): Place[] =>
    further < length ? placesBeside(caption, stepped(start, way, nearest + further), upright, 0.3) : [];
  const across = { at: start, box: boxBeside(caption, start, { x: -way.x, y: -way.y }, 0.45) };
  writeAt(caption, [...beside(0), across, ...[1, 2, 3].flatMap(beside)], lettering);
}

/** A label stands at its wire's open end, if it has one. */
function writeLabel(sheet: Sheet, wire: Wire, open: End | undefined, lettering: Lettering): void {
  const caption: Caption = { text: wire.label ?? '', field: { kind: 'label', id: wire.id }, bold: true };
  const { start, way } = firstStep(sheet.pathFrom(wire, open ?? wire.from));
  const beyond = { at: start, box: boxBeside(caption, start, { x: -way.x, y: -way.y }, 0.2) };
  writeAt(caption, [...(open ? [beyond] : []), ...placesAlong(caption, sheet.path(wire), 0.3)], lettering);
}

/** A wire to a whole group is drawn to one member. The other two show a stub. */
function stubsOf(sheet: Sheet, net: DrawnNet, lettering: Lettering): Shape[] {
  return net.terminals.flatMap(({ subcell, pin }) => {
    if (subcell === undefined || net.roles.get(subcell) !== 'every') return [];
    const bare = MEMBERS.map((member) => ({ subcell, member, pin })).filter((end) => sheet.wiresAt(end).length === 0);
    return bare.map((end) => {
      const { side = 'north', ...at } = sheet.anchor(end);
      const tip = stepped(at, outward(side), STUB);
      lettering.reserve(rectBetween(at, tip));
      return line([at, tip], { width: STROKE.bus });
    });
  });
}

/** The bar across a bus that ends in the open. */
function endBar(path: readonly Point[], stroke: Colour): Shape {
  const { start, way } = firstStep(path);
  const across = { x: way.y, y: way.x };
  return line([stepped(start, across, -DOT.bus), stepped(start, across, DOT.bus)], { stroke, width: STROKE.bus });
}

/** A bow tie along a wire, for lanes that change order. */
function twist(at: Point, upright: boolean): Shape {
  const corners = [
    [-1, -1],
    [1, 1],
    [1, -1],
    [-1, 1],
  ].map(([a, b]) => plus(at, upright ? { x: b * TWIST, y: a * TWIST } : { x: a * TWIST, y: b * TWIST }));
  return line(corners, { closed: true, fill: 'paper', stroke: 'ink', width: STROKE.hair });
}

function twists(sheet: Sheet, wire: Wire): Shape[] {
  if (sheet.path(wire).length < 2) return [];
  const atPins = [wire.from, wire.to].flatMap((end) => {
    const own = 'pin' in end && (end.subcell === undefined ? sheet.drawing : sheet.subcell(end.subcell))?.pins;
    if (!own || !own.some(({ id, reversed }) => reversed && id === end.pin) || !drawnPin(sheet, end)) return [];
    const { start, way } = firstStep(sheet.pathFrom(wire, end));
    return twist(stepped(start, way, 0.6), way.x === 0);
  });
  if (!wire.reversed) return atPins;
  const [longest] = longestFirst(sheet.path(wire));
  const quarter = centreOf({ ...longest, width: longest.width / 2, height: longest.height / 2 });
  return [twist(quarter, longest.width === 0), ...atPins];
}

/** Wires, and what lies on top of them: connectors, texts and twists. A net of many lanes is drawn heavy. */
export function depictWires(
  sheet: Sheet,
  cell: Cell,
  lettering: Lettering,
  palette: Palette,
  scope?: Scope,
): { wires: Shape[]; marks: Shape[] } {
  const wires: Shape[] = [];
  const marks: Shape[] = [];
  const joints = new Map<ElementId, { wire: Wire; end: End; bus: boolean }[]>();
  const buses = new Set(sheet.nets.filter((net) => isBus(net) || namesBusPort(net, cell)));
  for (const net of sheet.nets) {
    const bus = buses.has(net);
    wires.push(...stubsOf(sheet, net, lettering));
    for (const tap of net.taps) writeSelection(sheet, tap, lettering);
    for (const wire of net.wires) {
      wires.push(line(sheet.path(wire), { width: bus ? STROKE.bus : STROKE.wire }));
      marks.push(...twists(sheet, wire));
      for (const end of [wire.from, wire.to]) {
        if ('connector' in end) joints.set(end.connector, [...(joints.get(end.connector) ?? []), { wire, end, bus }]);
      }
    }
  }
  const isOpen = (end: End): boolean => 'connector' in end && joints.get(end.connector)?.length === 1 && !end.lanes;
  for (const wire of sheet.drawing.wires) {
    if (wire.label) writeLabel(sheet, wire, [wire.to, wire.from].find(isOpen), lettering);
    if (wire.width?.trim()) marks.push(...widthMark(sheet, wire, lettering, scope));
  }
  for (const { id, x, y } of sheet.items('connector')) {
    const meeting = joints.get(id) ?? [];
    const lone = meeting.length === 1 ? meeting[0] : undefined;
    if (lone?.wire.label) continue;
    const style = meeting.length > 1 ? { fill: palette.wire } : ({ fill: 'paper', stroke: palette.wire } as const);
    if (lone?.bus && isOpen(lone.end)) marks.push(endBar(sheet.pathFrom(lone.wire, lone.end), palette.wire));
    else marks.push({ kind: 'circle', x, y, r: meeting.some(({ bus }) => bus) ? DOT.bus : DOT.wire, ...style });
  }
  return { wires, marks };
}
