import type { Shape } from '../../common/scene.ts';
import { pinsOn } from '../edit/frame.ts';
import { portsOfPins } from '../edit/interface/ports.ts';
import { boundsOf, centreOf, plus, rectBetween } from '../../common/geometry/plane.ts';
import type { Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import { SIDES, type Cell, type Pin, type Point, type Port, type Side } from '../model/design.ts';
import { outward, pointOnSide } from '../model/orientation.ts';
import { boxBeside, type Lettering, type Caption } from './lettering.ts';
import { line, STROKE, TEXT, typeset, valuesOf } from './look.ts';

function step(from: Point, side: Side, out: number, sideways = 0): Point {
  const { x, y } = outward(side);
  return plus(from, { x: x * out + y * sideways, y: y * out + x * sideways });
}

/** An arrowhead that points the way that values flow, or a ring for a pin that meets no port. */
function pinShape(at: Point, side: Side, port: Port | undefined, size: number): Shape {
  if (!port) return { kind: 'circle', ...at, r: size * 0.7, fill: 'paper', stroke: 'ink' };
  const way = port.dir === 'out' ? size : -size;
  return line([step(at, side, way), step(at, side, -way, size), step(at, side, -way, -size)], {
    closed: true,
    fill: 'ink',
  });
}

function captionFor(cell: Cell, port: Port, scope: Scope | undefined): Caption {
  const field = { kind: 'port', id: port.id } as const;
  if (cell.kind === 'basic') return { text: port.name, field, size: TEXT.pin };
  const width = cell.ports.find(({ id }) => id === port.id)?.width ?? '1';
  if (width.trim() === '1') return { text: port.name, field };
  const values = valuesOf([width], scope);
  return { text: `${port.name} : ${typeset(width)}`, value: values && `= ${values[0]}`, field };
}

/** The boundary's pins, with each port's name outside. A bracket spans a port's pins that stand side by side. */
export function depictPorts(sheet: Sheet, cell: Cell, lettering: Lettering, scope?: Scope): Shape[] {
  const ports = portsOfPins(sheet, cell);
  const size = cell.kind === 'basic' ? 0.13 : 0.3;
  const pointOf = ({ side, offset }: Pin): Point => pointOnSide(sheet.drawing, side, offset);
  const shapes = sheet.drawing.pins.map((pin) => pinShape(pointOf(pin), pin.side, ports.get(pin.id), size));
  for (const side of SIDES) {
    const row = pinsOn(sheet.drawing.pins, side);
    for (const [at, pin] of row.entries()) {
      const port = ports.get(pin.id);
      const before = row.slice(0, at).map(({ id }) => ports.get(id));
      if (!port || before.at(-1) === port) continue;
      const end = row.findIndex(({ id }, i) => i > at && ports.get(id) !== port);
      const points = row.slice(at, end < 0 ? undefined : end).map(pointOf);
      const [first, last] = [points[0], points[points.length - 1]];
      const bracket = [step(first, side, 0.5), step(first, side, 0.8), step(last, side, 0.8), step(last, side, 0.5)];
      if (points.length > 1) shapes.push(line(bracket, { stroke: 'muted', width: STROKE.hair }));
      lettering.reserve(
        boundsOf(points.length > 1 ? bracket : [step(first, side, size, size), step(first, side, 0, -size)]),
      );
      const whole = captionFor(cell, port, scope);
      const caption = before.includes(port) ? { text: port.name, field: whole.field } : whole;
      const middle = centreOf(rectBetween(first, last));
      const gaps = [0, 1.2].map((further) => (points.length > 1 ? 1 : 2 * size) + further);
      // Where pins are crowded, the name alone will do.
      const places = [caption, { ...caption, text: port.name, value: undefined }].flatMap((one) =>
        gaps.map((gap) => ({ one, box: boxBeside(one, middle, outward(side), gap) })),
      );
      const { one, box } = lettering.roomiest(places);
      lettering.write(one, box);
    }
  }
  return shapes;
}
