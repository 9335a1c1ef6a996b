import { InputError } from '../../common/errors.ts';
import { minus, plus } from '../../common/geometry/plane.ts';
import type { Cell, Drawing, ElementId, End, PinEnd, Point, Wire } from '../model/design.ts';
import { isTap, type DrawnNet } from '../model/nets.ts';
import { outward } from '../model/orientation.ts';
import { settle } from './boundary.ts';
import { checkName, freshElementId } from './names.ts';
import { otherEnd, withOptional, type Sheet } from './sheet.ts';
import { unbracketed } from './text/typed.ts';
import { addConnector } from './wiring/junctions.ts';

export function labelsIn({ wires }: Drawing): string[] {
  return [...new Set(wires.flatMap(({ label }) => label ?? []))];
}

/** Whether a net is a bus by being named after a port that is one. */
export function namesBusPort({ labels }: DrawnNet, cell: Cell): boolean {
  const isNamed = (port: string): boolean => labels.some(({ name }) => name === port);
  return cell.kind === 'composite' && cell.ports.some(({ name, width }) => isNamed(name) && width.trim() !== '1');
}

/** The wire that shows the label of those that one is drawn together with, or else that wire itself. */
export function labelBearer(sheet: Sheet, wire: Wire): Wire {
  const piece = new Set([wire]);
  for (const { from, to } of piece) {
    for (const end of [from, to]) if (!isTap(end)) for (const next of sheet.plainWiresAt(end)) piece.add(next);
  }
  return [...piece].find(({ label }) => label) ?? wire;
}

const STUB = 2;

/** A short straight wire from an end into the open. */
function withStub(
  sheet: Sheet,
  from: End,
  way: Point,
  length: number,
  label?: string,
): { sheet: Sheet; id: ElementId } {
  const open = addConnector(sheet, plus(sheet.anchor(from), { x: way.x * length, y: way.y * length }));
  const id = freshElementId('wire', open.sheet.drawing);
  const wire = withOptional<Wire, 'label'>({ id, from, to: open.end, bends: [] }, 'label', label);
  return { sheet: settle(sheet, open.sheet.adding('wire', wire)).sheet, id };
}

/** A wire on a pin for a label to stand on. */
export function stubOn(sheet: Sheet, end: PinEnd): { sheet: Sheet; id: ElementId } {
  const way = outward(sheet.anchor(end).side ?? 'north');
  return withStub(sheet, end, way, end.subcell === undefined ? -STUB : STUB);
}

/** Makes a wire's open end a tap on a short bus of that name. */
function labelTap(sheet: Sheet, wire: Wire, name: string, lanes: string): Sheet {
  const at = (['to', 'from'] as const).find((key) => 'connector' in wire[key] && sheet.wiresAt(wire[key]).length === 1);
  if (!at) throw new InputError('Only a label at the open end of a wire can have a selection.');
  const [before, end] = sheet.pathFrom(wire, otherEnd(wire, wire[at])).slice(-2);
  const { x, y } = minus(end, before);
  const tapped = sheet.withWire({ ...withOptional(wire, 'label', ''), [at]: { ...wire[at], lanes } });
  return withStub(tapped, wire[at], { x: Math.sign(x), y: Math.sign(y) }, 1, name).sheet;
}

/** Takes a name, or some lanes of a named bus such as `x[k - 1]`. No text takes the label off. */
export function setLabel(sheet: Sheet, wire: Wire, text: string): Sheet {
  const [, name = text, lanes] = /^(.*?)\s*(\[.+\])$/s.exec(text) ?? [];
  if (text !== '') checkName(name, [], 'a net');
  const bearer = labelBearer(sheet, wire);
  return lanes
    ? labelTap(sheet, bearer, name, unbracketed(lanes))
    : sheet.withWire(withOptional(bearer, 'label', name));
}

export function relabelled(drawing: Drawing, from: string, to: string): Drawing {
  if (!labelsIn(drawing).includes(from)) return drawing;
  return { ...drawing, wires: drawing.wires.map((wire) => (wire.label === from ? { ...wire, label: to } : wire)) };
}

/** Renames a net wherever its label stands. A name that is in use would join it to another, and is refused. */
export function renameLabel(sheet: Sheet, cell: Cell, from: string, to: string): Sheet {
  if (from === to) return sheet;
  checkName(to, [...labelsIn(sheet.drawing), ...cell.ports.map(({ name }) => name)], 'a net');
  return sheet.with(relabelled(sheet.drawing, from, to));
}
