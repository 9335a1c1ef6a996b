import { InputError } from '../../../common/errors.ts';
import { boundsOf, grown, minus, ORIGIN, plus } from '../../../common/geometry/plane.ts';
import type {
  CompositeCell,
  Design,
  Drawing,
  ElementId,
  End,
  Expression,
  Group,
  PinEnd,
  Rect,
  Subcell,
} from '../../model/design.ts';
import { elementsOf, shiftedDrawing } from '../../model/elements/elements.ts';
import { cellsOf } from '../../model/geometry.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { outward } from '../../model/orientation.ts';
import { boxesOf } from '../arrange.ts';
import { settle } from '../boundary.ts';
import { addCell, compositeCell } from '../cells.ts';
import { checkRuns, cutsOf, forAllMembers, namedPins, netsWithin, whilePresent, type Cut } from './cuts.ts';
import { resizedFrame, withPin, type Frame } from '../frame.ts';
import { inferInterface } from '../interface/infer.ts';
import { markWidth } from '../interface/marks.ts';
import { keepTypes, withCell } from '../interface/upkeep.ts';
import { memberCount } from '../interface/widths.ts';
import { labelsIn } from '../labels.ts';
import { simplified } from '../likely-lanes.ts';
import { freshElementId, namesFor } from '../names.ts';
import { pruned } from '../remove.ts';
import { holderOf, pinEnd, sameEnd, Sheet, withOptional, type Address } from '../sheet.ts';
import { subcellName } from '../subcells.ts';
import { join } from '../wiring/connect.ts';
import { addConnector } from '../wiring/junctions.ts';
import { tidyWires } from '../wiring/tidy.ts';
import { print } from '../../expr/simplify.ts';

const MARGIN = 4;

function marked(width: Expression): { width?: Expression } {
  return width === '1' ? {} : { width };
}

/** A bus from a pin of the boundary, of which each member of a group takes its share. `each` is the width of one, and `all` their sum. */
export function shareOut(
  sheet: Sheet,
  pin: PinEnd,
  member: PinEnd,
  group: Group,
  each: Expression,
  all?: Expression,
): Sheet {
  const { side = 'north', ...at } = sheet.anchor(pin);
  const { x, y } = outward(side);
  const joint = addConnector(sheet, plus(at, { x: -2 * x, y: -2 * y }));
  const count = memberCount(group);
  const first = `(${each})*(${group.index} - (${group.from}))/${group.step}`;
  const lanes = simplified(each === '1' ? first : `${first} .. ${first} + (${each}) - 1`);
  const bus = join(joint.sheet, pin, joint.end, [], {
    width: all ?? simplified(`(${count ? print(count) : ''})*(${each})`),
  });
  return join(bus, { ...joint.end, lanes }, member);
}

/** Wires a cut's pin to each of its terminals inside, each the right way round. */
function fanOut(sheet: Sheet, { pin, inner, innerWidth, outerWidth, whole }: Cut): Sheet {
  const ends = inner.map(({ pin: id, subcell, member }) => pinEnd(id, subcell, member));
  const hub = whole ? ends[0] : { pin: pin.id };
  return ends.reduce(
    (next, end, i) =>
      join(next, hub, end, [], {
        ...(i === 0 && marked(innerWidth)),
        ...(inner[i].reversed !== inner[0].reversed && { reversed: true }),
      }),
    whole ? shareOut(sheet, { pin: pin.id }, hub, whole, innerWidth, outerWidth) : sheet,
  );
}

/** The ids of some nets' wires and connectors. */
function wiringOf(nets: Iterable<DrawnNet>): ElementId[] {
  return [...nets].flatMap(({ wires }) =>
    wires.flatMap(({ id, from, to }) => [id, ...[from, to].filter((end) => 'connector' in end).map(holderOf)]),
  );
}

function innerDrawing(sheet: Sheet, moving: ReadonlySet<ElementId>, box: Rect, frame: Frame, cuts: Cut[]): Drawing {
  const room = grown({ ...box, width: frame.width, height: frame.height }, MARGIN);
  const staying = elementsOf(sheet.drawing).flatMap(({ item }) => (moving.has(item.id) ? [] : item.id));
  const drawing: Drawing = {
    ...shiftedDrawing(sheet.without(new Set(staying)).drawing, minus(ORIGIN, room)),
    ...resizedFrame(frame, room, minus(room, box)),
  };
  const settled = settle(new Sheet({ ...drawing, wires: [] }, sheet.cells), new Sheet(drawing, sheet.cells)).sheet;
  return cuts.reduce(fanOut, settled).drawing;
}

/** Hands a cut's wires to the new subcell. Those at its other inner pins meet at connectors, so that the net stays whole. */
function handedOver(
  sheet: Sheet,
  { net, pin, inner, whole, present }: Cut,
  subcell: ElementId,
): { sheet: Sheet; joints: End[] } {
  let next = sheet;
  const heirs = inner.map((end, i): End => {
    if (i === 0) return { subcell, pin: pin.id };
    const joint = addConnector(next, sheet.anchor(end));
    next = joint.sheet;
    return joint.end;
  });
  const moved = (end: End, wire: ElementId): End => {
    const tap = net.taps.find((one) => one.wire.id === wire && sameEnd(one.end, end));
    const byIndex = whole && tap?.perMember && tap;
    const heir = heirs[inner.findIndex((one) => sameEnd(one, end))] as End | undefined;
    if (tap && present) return { ...(heir ?? end), lanes: whilePresent(tap.lanes, present) };
    if (!heir && !byIndex) return end;
    // A reversal that turned each member's lanes will turn the order of the members too.
    return withOptional(
      heir ?? end,
      'lanes',
      byIndex ? forAllMembers(byIndex.lanes, whole, byIndex.reversed) : end.lanes,
    );
  };
  const wired = next.mapped('wire', (wire) => {
    const [from, to] = [moved(wire.from, wire.id), moved(wire.to, wire.id)];
    return from === wire.from && to === wire.to ? wire : { ...wire, from, to };
  });
  return { sheet: wired, joints: heirs.slice(1) };
}

function outerSheet(sheet: Sheet, moving: ReadonlySet<ElementId>, subcell: Subcell, cuts: Cut[]): Sheet {
  let next = sheet.adding('subcell', subcell);
  const joints: End[] = [];
  for (const cut of cuts) {
    const handed = handedOver(next, cut, subcell.id);
    next = handed.sheet;
    joints.push(...handed.joints);
  }
  next = pruned(next.without(moving), joints);
  for (const { pin, outerWidth } of cuts) {
    const [wire] = next.plainWiresAt({ subcell: subcell.id, pin: pin.id });
    if (wire && outerWidth) next = markWidth(next, wire, marked(outerWidth).width ?? '');
  }
  return tidyWires(settle(next.with({ wires: [] }), next).sheet, new Set([subcell.id]));
}

/** Moves the chosen subcells and notes into a new cell, and puts one subcell of it in their place. The circuit stays the same. */
export function extractCell(
  design: Design,
  address: Address,
  sheet: Sheet,
  chosen: ReadonlySet<ElementId>,
  name: string,
): { design: Design; id: ElementId } {
  const cell = sheet.cells.get(address.cell) as CompositeCell;
  const [ids, notes] = (['subcell', 'note'] as const).map(
    (kind) => new Set(sheet.items(kind).flatMap(({ id }) => (chosen.has(id) ? id : []))),
  );
  if (ids.size === 0) throw new InputError('Select the subcells that should make the new cell.');
  const moving = new Set([...ids, ...notes, ...wiringOf(netsWithin(sheet, cell, ids))]);
  const box = boundsOf(boxesOf(sheet, ids));
  const host = { cell, case: address.case };
  const cuts = cutsOf(sheet, host, ids, box);
  const frame = cuts.reduce<Frame>((next, { pin }) => withPin(next, pin), {
    width: box.width,
    height: box.height,
    pins: [],
  });
  checkRuns(cuts, frame);
  const labels = labelsIn({ ...sheet.drawing, wires: sheet.drawing.wires.filter(({ id }) => moving.has(id)) });
  const named = namedPins(sheet, host, cuts, frame, [...labels, ...cell.params]);
  const pins = named.map(({ pin }) => pin);
  const drawing = innerDrawing(sheet, moving, box, { ...frame, pins }, cuts);
  const draft: CompositeCell = { ...compositeCell(name, [], drawing), ...namesFor(drawing, cell) };
  const ports = inferInterface(draft, sheet.cells).ports.map((port) => ({
    ...port,
    dir: named.find(({ pin }) => pin.name === port.name)?.dir ?? port.dir,
  }));
  const made = addCell(design, { ...draft, ports });

  const subcell: Subcell = {
    id: freshElementId('subcell', sheet.drawing),
    name: subcellName(sheet.without(moving), made.cell.name.toLowerCase()),
    source: made.cell.id,
    args: draft.params,
    x: box.x,
    y: box.y,
    orientation: 'R0',
    ...frame,
  };
  const outer = outerSheet(new Sheet(sheet.drawing, cellsOf(made.design)), moving, subcell, cuts);
  // No pin of the boundary has changed, so the interface needs no upkeep.
  const cases = cell.cases.map((item) => (item.id === address.case ? { ...item, drawing: outer.drawing } : item));
  return { design: keepTypes(design, withCell(made.design, { ...cell, cases })), id: subcell.id };
}
