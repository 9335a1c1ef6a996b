import type { Shape } from '../../common/scene.ts';
import { centreOf, plus, segmentsOf } from '../../common/geometry/plane.ts';
import { drawnPin } from '../edit/pins.ts';
import { isBus, type Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import type { Point, Rect, Wire } from '../model/design.ts';
import { boxBeside, type Lettering, type Note } from './lettering.ts';
import { line, STROKE, typeset, valuesOf, type Palette } from './look.ts';

const SLASH = 0.42;
const TWIST = 0.28;
const DOT = { wire: 0.24, bus: 0.34 };
/** Where along a segment a mark may stand, best first. */
const STATIONS = [0.5, 0.3, 0.7, 0.15, 0.85];

function longestFirst(path: readonly Point[]): Rect[] {
  return segmentsOf(path).sort((a, b) => b.width + b.height - a.width - a.height);
}

function widthMark(sheet: Sheet, wire: Wire, lettering: Lettering, scope: Scope | undefined): Shape[] {
  const width = wire.width ?? '';
  const values = valuesOf([width], scope);
  const note: Note = { text: typeset(width), value: values && `= ${values[0]}`, field: { kind: 'width', id: wire.id } };
  const places = longestFirst(sheet.path(wire)).flatMap((segment) =>
    STATIONS.flatMap((share) => {
      const at = { x: segment.x + share * segment.width, y: segment.y + share * segment.height };
      const across = segment.width === 0 ? [1, -1].map((x) => ({ x, y: 0 })) : [-1, 1].map((y) => ({ x: 0, y }));
      return across.map((away) => ({ at, box: boxBeside(note, at, away, SLASH + 0.16) }));
    }),
  );
  if (places.length === 0) return [];
  const { at, box } = lettering.roomiest(places);
  lettering.write(note, box);
  return [line([plus(at, { x: -SLASH, y: SLASH }), plus(at, { x: SLASH, y: -SLASH })], { stroke: 'ink' })];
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
  const [longest] = longestFirst(sheet.path(wire));
  if (!longest) return [];
  const quarter = centreOf({ ...longest, width: longest.width / 2, height: longest.height / 2 });
  const atPins = [wire.from, wire.to].flatMap((end) => {
    const own = 'pin' in end && (end.subcell === undefined ? sheet.drawing : sheet.subcell(end.subcell))?.pins;
    if (!own || !own.some(({ id, reversed }) => reversed && id === end.pin) || !drawnPin(sheet, end)) return [];
    const [a, b] = sheet.pathFrom(wire, end);
    return twist(plus(a, { x: 0.6 * Math.sign(b.x - a.x), y: 0.6 * Math.sign(b.y - a.y) }), a.x === b.x);
  });
  return wire.reversed ? [twist(quarter, longest.width === 0), ...atPins] : atPins;
}

/** Wires, and what lies on top of them: connectors, width marks and twists. A net of many lanes is drawn heavy. */
export function depictWires(
  sheet: Sheet,
  lettering: Lettering,
  palette: Palette,
  scope?: Scope,
): { wires: Shape[]; marks: Shape[] } {
  const wires: Shape[] = [];
  const marks: Shape[] = [];
  const joints = new Map<string, { count: number; bus: boolean }>();
  for (const net of sheet.nets) {
    const bus = isBus(net);
    for (const wire of net.wires) {
      wires.push(line(sheet.path(wire), { width: bus ? STROKE.bus : STROKE.wire }));
      if (net.marks.includes(wire)) marks.push(...widthMark(sheet, wire, lettering, scope));
      marks.push(...twists(sheet, wire));
      for (const end of [wire.from, wire.to]) {
        if ('connector' in end) joints.set(end.connector, { count: (joints.get(end.connector)?.count ?? 0) + 1, bus });
      }
    }
  }
  for (const { id, x, y } of sheet.items('connector')) {
    const { count = 0, bus = false } = joints.get(id) ?? {};
    const style = count > 1 ? { fill: palette.wire } : ({ fill: 'paper', stroke: palette.wire } as const);
    marks.push({ kind: 'circle', x, y, r: bus ? DOT.bus : DOT.wire, ...style });
  }
  return { wires, marks };
}
