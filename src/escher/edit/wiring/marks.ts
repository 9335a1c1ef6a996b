import type { CaseId, CompositeCell, Expression, PinEnd, Wire } from '../../model/design.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { pinsOn } from '../frame.ts';
import { leadingCase } from '../interface/infer.ts';
import { Poly } from '../../expr/polynomial.ts';
import { polynomialOf, print } from '../../expr/simplify.ts';
import { expectedWidth, isMany, pinWidth, type Width } from '../interface/widths.ts';
import { withOptional, type Sheet } from '../sheet.ts';

/** A cell being drawn, and the case of it. */
export interface Host {
  cell: CompositeCell;
  case?: CaseId;
}

/** Sets a net's width on one of its wires and takes it off the others. An empty width makes a plain wire. */
export function markWidth(sheet: Sheet, wire: Wire, width: Expression): Sheet {
  const { marks } = sheet.netOf(wire);
  const marked = (other: Wire): Wire => withOptional(other, 'width', other === wire ? width.trim() : '');
  return sheet.with({
    wires: sheet.drawing.wires.map((other) => (other === wire || marks.includes(other) ? marked(other) : other)),
  });
}

/** The width at the same pin of another subcell with the same source, arguments and pins. */
function twinWidth(sheet: Sheet, end: PinEnd): Width {
  const subcell = sheet.subcell(end.subcell);
  const pin = subcell?.pins.find(({ id }) => id === end.pin);
  if (!subcell || !pin) return undefined;
  const row = pinsOn(subcell.pins, pin.side);
  for (const twin of sheet.drawing.subcells) {
    const pins = pinsOn(twin.pins, pin.side);
    const alike =
      twin.source === subcell.source && String(twin.args) === String(subcell.args) && pins.length === row.length;
    const width = alike && twin !== subcell && pinWidth(sheet, { subcell: twin.id, pin: pins[row.indexOf(pin)].id });
    if (width) return width;
  }
  return undefined;
}

/** The width that a net's pins call for, if any of them knows. */
function impliedWidth(sheet: Sheet, host: Host, net: DrawnNet): Width {
  // On a copied net the mark is per member, which only the members' own pins can tell.
  const ends = net.terminals.filter((end) => net.copiedBy.length === 0 || net.copiedBy.includes(end.subcell ?? ''));
  const sourceAt = (end: PinEnd): string | undefined => sheet.subcell(end.subcell)?.source;
  if (ends.some((end) => sheet.cells.get(sourceAt(end) ?? '')?.kind === 'basic')) return Poly.of(1);
  const boundary = ends.filter((end) => end.subcell === undefined);
  const recursive = ends.filter((end) => sourceAt(end) === host.cell.id);
  const others = ends.filter((end) => !boundary.includes(end) && !recursive.includes(end));
  const expected = (list: PinEnd[]): Width[] => list.map((end) => expectedWidth(sheet, host.cell, end));
  // While the interface is being read off this very wire, the cell's calls of itself know no better.
  const circular = boundary.length > 0 && !host.cell.fixedPorts;
  const leading = (leadingCase(host.cell)?.id ?? host.case) === host.case;
  const sure = expected(others).find((width) => width !== undefined);
  const likely = [
    ...recursive.map((end) => twinWidth(sheet, end)),
    ...(circular ? [] : expected(recursive)),
    ...(leading ? expected(boundary) : []),
  ];
  return sure ?? likely.find(isMany);
}

/** Marks a new wire with the width that its pins call for. With `asBus` it is marked even if that is only a guess. */
export function markIfBus(sheet: Sheet, host: Host, wire: Wire, asBus: boolean): { sheet: Sheet; guessed: boolean } {
  const net = sheet.netOf(wire);
  if (net.marks.length > 0) return { sheet, guessed: false };
  const implied = impliedWidth(sheet, host, net);
  if (isMany(implied)) return { sheet: markWidth(sheet, wire, print(implied)), guessed: false };
  if (!asBus || (implied && net.terminals.some(({ member }) => member))) return { sheet, guessed: false };
  const args = net.terminals.flatMap((end) => sheet.subcell(end.subcell)?.args ?? []);
  const guess = args.find((arg) => isMany(polynomialOf(arg))) ?? host.cell.params[0] ?? '2';
  return { sheet: markWidth(sheet, wire, guess), guessed: true };
}
