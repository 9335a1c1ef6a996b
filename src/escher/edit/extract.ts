import { InputError } from '../../common/errors.ts';
import { tokenize } from '../expr/parse.ts';
import type {
  CompositeCell,
  Design,
  Drawing,
  ElementId,
  Expression,
  Pin,
  PinEnd,
  Rect,
  Side,
  Subcell,
} from '../model/design.ts';
import { elementIds, elementsOf, expressionsOf, shiftedDrawing } from '../model/elements/elements.ts';
import { cellsOf } from '../model/geometry.ts';
import type { DrawnNet, Terminal } from '../model/nets.ts';
import { withDrawing } from './apply.ts';
import { boxesOf } from './arrange.ts';
import { settle } from './boundary.ts';
import { addCell, compositeCell } from './cells.ts';
import { alongSide, frameOf, pinsOn, resizedFrame, withPin, type Frame } from './frame.ts';
import { inferInterface } from './interface/infer.ts';
import { keepTypes } from './interface/upkeep.ts';
import { print } from '../expr/simplify.ts';
import { netOn, widthAt } from './interface/widths.ts';
import { freshElementId, freshId } from './names.ts';
import { boundsOf, grown, minus, ORIGIN } from '../../common/geometry/plane.ts';
import { holderOf, pinEnd, Sheet, type Address } from './sheet.ts';
import { subcellName } from './subcells.ts';
import { join } from './wiring/connect.ts';

const MARGIN = 4;

/** A net that has pins on both sides of the new boundary, and so gets a pin of it. */
interface Cut {
  net: DrawnNet;
  pin: Pin;
  inner: Terminal[];
  outer: Terminal[];
  innerWidth?: Expression;
  outerWidth?: Expression;
  /** If the new boundary parts a group from pins that interleave its copies: the nets of those pins, in their order. */
  run?: DrawnNet[];
}

function refuseToPart(): never {
  throw new InputError(
    'The new boundary would part a group from pins that interleave its copies. Select both, or neither.',
  );
}

/** The nets whose copies interleave at a pin and its neighbours, in their order. */
function runAt(sheet: Sheet, net: DrawnNet, end: Terminal): DrawnNet[] {
  const { pins } = frameOf(sheet, end.subcell);
  const pin = pins.find(({ id }) => id === end.pin);
  if (!pin || end.member === 'star' || pin.interleave === false) return [net];
  const row = pinsOn(pins, pin.side);
  const nets = row.map((one) => {
    const other = one.interleave === false ? undefined : netOn(sheet, { ...end, pin: one.id });
    return other?.copiedBy.some((group) => net.copiedBy.includes(group)) ? other : undefined;
  });
  let [from, to] = [row.indexOf(pin), row.indexOf(pin) + 1];
  while (nets[from - 1]) from--;
  while (nets[to]) to++;
  const reversed = row.slice(from, to).some((one) => one.reversed);
  if (to - from > 1 && (reversed || net.terminals.some((terminal) => terminal.reversed))) refuseToPart();
  return nets.slice(from, to) as DrawnNet[];
}

/** Whether the group that copies a net, if any does, is among some of its ends. */
function withItsGroup(net: DrawnNet, ends: Terminal[]): boolean {
  return net.copiedBy.length === 0 || ends.some(({ subcell }) => net.copiedBy.includes(subcell ?? ''));
}

/** The mark for one side's part of a net: per member if its group is on that side, and otherwise of all the copies. */
function markFor(sheet: Sheet, net: DrawnNet, ends: Terminal[]): Expression | undefined {
  if (withItsGroup(net, ends)) return net.marks[0]?.width;
  const width = widthAt(sheet, net, { pin: '' });
  if (!width)
    throw new InputError('The lanes that would cross the new boundary cannot be counted. Check their widths.');
  return print(width);
}

/** Copies interleave only beside their group. So the new pins take that over, if they stand as the old ones do. */
function checkRuns(cuts: Cut[], frame: Frame): void {
  for (const { net, pin, run } of cuts) {
    if (!run) continue;
    const row = pinsOn(frame.pins, pin.side).map(({ id }) => cuts.find((cut) => cut.pin.id === id));
    const from = row.findIndex((cut) => cut?.net === net) - run.indexOf(net);
    const alike = run.every((other, i) => row[from + i]?.net === other);
    if (!alike || row[from - 1]?.run || row[from + run.length]?.run) refuseToPart();
  }
}

function cutsOf(sheet: Sheet, ids: ReadonlySet<ElementId>, box: Rect): Cut[] {
  const cuts: Cut[] = [];
  const taken = elementIds(sheet.drawing).map((id) => ({ id }));
  for (const net of sheet.nets) {
    const inner = net.terminals.filter((end) => ids.has(holderOf(end)));
    const outer = net.terminals.filter((end) => !inner.includes(end));
    if (inner.length === 0 || outer.length === 0) continue;
    const anchor = sheet.anchor(inner[0]);
    const side = anchor.side as Side;
    const pin: Pin = { id: freshId('p', taken), side, offset: alongSide(minus(anchor, box), side) };
    const far = [inner, outer].find((ends) => !withItsGroup(net, ends)) ?? [];
    const run = far.map((end) => runAt(sheet, net, end)).find((nets) => nets.length > 1);
    if (run && far.length > 1) refuseToPart();
    if (net.copiedBy.length > 0 && !run) pin.interleave = false;
    taken.push(pin);
    cuts.push({
      net,
      run,
      pin,
      inner,
      outer,
      innerWidth: markFor(sheet, net, inner),
      outerWidth: markFor(sheet, net, outer),
    });
  }
  return cuts;
}

/** Wires one pin to each of a net's terminals, each the right way round. */
function fanOut(sheet: Sheet, hub: PinEnd, ends: Terminal[], width: Expression | undefined): Sheet {
  return ends.reduce((next, { pin, subcell, member, reversed }, i) => {
    const marks = { ...(width && i === 0 && { width }), ...(reversed && { reversed }) };
    return join(next, hub, pinEnd(pin, subcell, member), [], marks);
  }, sheet);
}

/** The drawing with only the subcells on one side, and the nets that lie wholly there. */
function sideOf(sheet: Sheet, isHere: (id: ElementId) => boolean): Drawing {
  const wires = sheet.nets
    .filter(({ terminals }) => (terminals.length > 0 ? terminals.every((end) => isHere(holderOf(end))) : isHere('')))
    .flatMap((net) => net.wires);
  const wiring = new Set(wires.flatMap(({ id, from, to }) => [id, holderOf(from), holderOf(to)]));
  const others = elementsOf(sheet.drawing).filter(({ kind, item: { id } }) =>
    kind === 'wire' || kind === 'connector' ? !wiring.has(id) : kind !== 'pin' && !isHere(id),
  );
  return sheet.without(new Set(others.map(({ item }) => item.id))).drawing;
}

function innerDrawing(sheet: Sheet, ids: ReadonlySet<ElementId>, box: Rect, frame: Frame, cuts: Cut[]): Drawing {
  const room = grown({ ...box, width: frame.width, height: frame.height }, MARGIN);
  const drawing: Drawing = {
    ...shiftedDrawing(
      sideOf(sheet, (id) => ids.has(id)),
      minus(ORIGIN, room),
    ),
    ...resizedFrame(frame, room, minus(room, box)),
  };
  let inner = settle(new Sheet({ ...drawing, wires: [] }, sheet.cells), new Sheet(drawing, sheet.cells)).sheet;
  for (const cut of cuts) inner = fanOut(inner, { pin: cut.pin.id }, cut.inner, cut.innerWidth);
  return inner.drawing;
}

function paramsUsedIn(drawing: Drawing, params: readonly string[]): string[] {
  const names = new Set(expressionsOf(drawing).flatMap((text) => tokenize(text).map((token) => token.text)));
  return params.filter((param) => names.has(param));
}

/** Moves the chosen subcells into a new cell, and puts one subcell of it in their place. The circuit stays the same. */
export function extractCell(
  design: Design,
  address: Address,
  sheet: Sheet,
  chosen: ReadonlySet<ElementId>,
  name: string,
): { design: Design; id: ElementId } {
  const ids = new Set(sheet.drawing.subcells.map(({ id }) => id).filter((id) => chosen.has(id)));
  if (ids.size === 0) throw new InputError('Select the subcells that should make the new cell.');
  const box = boundsOf(boxesOf(sheet, ids));
  const cuts = cutsOf(sheet, ids, box);
  const frame = cuts.reduce<Frame>((next, { pin }) => withPin(next, pin), {
    width: box.width,
    height: box.height,
    pins: [],
  });
  checkRuns(cuts, frame);
  const drawing = innerDrawing(sheet, ids, box, frame, cuts);
  const params = paramsUsedIn(drawing, sheet.cells.get(address.cell)?.params ?? []);
  const draft: CompositeCell = compositeCell(name, params, drawing);
  const made = addCell(design, { ...draft, ports: inferInterface(draft, sheet.cells).ports });

  const rest = new Sheet(
    sideOf(sheet, (id) => !ids.has(id)),
    cellsOf(made.design),
  );
  const id = freshElementId('subcell', rest.drawing);
  const instance = subcellName(rest, made.cell.name.toLowerCase());
  const subcell: Subcell = {
    id,
    name: instance,
    source: made.cell.id,
    args: params,
    x: box.x,
    y: box.y,
    orientation: 'R0',
    ...frame,
  };
  let outer = settle(rest, rest.adding('subcell', subcell)).sheet;
  for (const cut of cuts) outer = fanOut(outer, { subcell: id, pin: cut.pin.id }, cut.outer, cut.outerWidth);
  return { design: keepTypes(design, withDrawing(made.design, address, outer.drawing)), id };
}
