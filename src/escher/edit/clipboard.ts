import { InputError } from '../../common/errors.ts';
import { readDesign, writeDesign } from '../model/design-file.ts';
import type { Cell, Design, Drawing, ElementId, End, Point, Rect } from '../model/design.ts';
import { cellsOf } from '../model/geometry.ts';
import { withDrawing } from './apply.ts';
import { innerConnectors } from './arrange.ts';
import { settle } from './boundary.ts';
import { cellsUnder, compositeCell, importCells } from './cells.ts';
import { alongSide, sideLength, withPin, type Frame } from './frame.ts';
import { elementsOf, freshId } from './names.ts';
import { boundsOf, clamp, ORIGIN, shifted } from './plane.ts';
import { removeWires } from './remove.ts';
import { emptyDrawing, holderOf, Sheet, sheetAt, type Address } from './sheet.ts';
import { addSubcell, subcellName } from './subcells.ts';

/**
 * Part of a drawing, with the cells that it needs. As text it is a design file whose last cell holds the part, so it is
 * checked like any file, and can be pasted into another design in another tab.
 */
export interface Clip {
  drawing: Drawing;
  cells: Cell[];
}

const CLIP = 'Copied from Escher';

/** The chosen things, with every wire that runs between them. */
export function partOf(sheet: Sheet, chosen: ReadonlySet<ElementId>): Drawing {
  const ids = new Set([...chosen, ...innerConnectors(sheet, chosen)]);
  const held = (end: End): boolean => 'connector' in end || ids.has(holderOf(end));
  const connectorsKept = (end: End): boolean => !('connector' in end) || ids.has(end.connector);
  const pruned = removeWires(sheet, ({ from, to }) => !held(from) || !held(to));
  const joined = pruned.nets.filter((net) => net.terminals.length > 1).flatMap((net) => net.wires);
  const kept = [
    ...new Set([...joined, ...pruned.drawing.wires.filter(({ from, to }) => [from, to].every(connectorsKept))]),
  ];
  const reached = new Set(kept.flatMap(({ from, to }) => [holderOf(from), holderOf(to)]));
  return {
    ...pruned.drawing,
    subcells: pruned.drawing.subcells.filter(({ id }) => ids.has(id)),
    pins: pruned.drawing.pins.filter(({ id }) => ids.has(id)),
    connectors: pruned.drawing.connectors.filter(({ id }) => reached.has(id)),
    wires: kept,
  };
}

function clipWith(design: Design, drawing: Drawing): Clip {
  const sources = drawing.subcells.map(({ source }) => source);
  return { drawing, cells: cellsUnder(design, sources) };
}

/** Undefined if nothing that can stand alone is chosen. */
export function clipOf(design: Design, sheet: Sheet, ids: ReadonlySet<ElementId>): Clip | undefined {
  const drawing = partOf(sheet, ids);
  return elementsOf(drawing).length > 0 ? clipWith(design, drawing) : undefined;
}

/** One subcell of a cell. Pasted into that same cell, it is a recursive call. */
export function clipOfCell(design: Design, cell: Cell): Clip {
  const blank = new Sheet(emptyDrawing({ width: 1, height: 1 }), cellsOf(design));
  return clipWith(design, addSubcell(blank, cell, cell, ORIGIN).sheet.drawing);
}

export function clipText({ drawing, cells }: Clip): string {
  return writeDesign({
    name: CLIP,
    cells: [...cells, { ...compositeCell(CLIP, [], drawing), id: freshId('clip', cells) }],
  });
}

/** Undefined if the text is not a clip. */
export function readClip(text: string): Clip | undefined {
  if (!text.slice(0, 200).includes(CLIP)) return undefined;
  const { cells } = readDesign({ name: 'the clipboard', text });
  const holder = cells.at(-1);
  const drawing = holder?.kind === 'composite' ? holder.cases[0]?.drawing : undefined;
  const loops = drawing?.subcells.some(({ source }) => source === holder?.id);
  return drawing && !loops ? { drawing, cells: cells.slice(0, -1) } : undefined;
}

/** The box round a clip's subcells and connectors, if it has any. */
export function clipBounds({ drawing, cells }: Clip): Rect | undefined {
  const items = [...new Sheet(drawing, cellsOf({ name: CLIP, cells })).boxes, ...drawing.connectors];
  return items.length > 0 ? boundsOf(items) : undefined;
}

function withFreshIds(part: Drawing, into: Drawing): Drawing {
  const taken = elementsOf(into);
  const ids = new Map<ElementId, ElementId>();
  const fresh = <T extends { id: ElementId }>(prefix: string, items: T[]): T[] =>
    items.map((item) => {
      const copy = { ...item, id: freshId(prefix, taken) };
      ids.set(item.id, copy.id);
      taken.push(copy);
      return copy;
    });
  const [subcells, pins, connectors] = [fresh('s', part.subcells), fresh('p', part.pins), fresh('j', part.connectors)];
  const idOf = (id: ElementId): ElementId => ids.get(id) ?? id;
  const endOf = (end: End): End => {
    if ('connector' in end) return { connector: idOf(end.connector) };
    return end.subcell === undefined ? { pin: idOf(end.pin) } : { ...end, subcell: idOf(end.subcell) };
  };
  const wires = fresh('w', part.wires).map((wire) => ({ ...wire, from: endOf(wire.from), to: endOf(wire.to) }));
  return { ...part, subcells, pins, connectors, wires };
}

/** Adds a clip to a drawing, `by` away from where it was copied, and brings in any cells that the design lacks. */
export function paste(
  design: Design,
  address: Address,
  clip: Clip,
  by: Point,
): { design: Design; ids: ElementId[]; shift: Point } {
  const imported = importCells(design, clip.cells);
  const before = sheetAt(imported.design, address);
  if (!before || address.case === undefined) throw new InputError('A basic cell has no drawing to paste into.');
  const part = withFreshIds(clip.drawing, before.drawing);
  let frame: Frame = before.drawing;
  for (const pin of part.pins) {
    frame = withPin(frame, {
      ...pin,
      offset: clamp(pin.offset + alongSide(by, pin.side), 1, sideLength(frame, pin.side) - 1),
    });
  }
  let sheet = before.with(frame);
  for (const subcell of part.subcells) {
    const source = imported.ids.get(subcell.source) ?? subcell.source;
    const copy = { ...shifted(subcell, by), source, name: subcellName(sheet, subcell.name) };
    sheet = sheet.with({ subcells: [...sheet.drawing.subcells, copy] });
  }
  const connectors = [...sheet.drawing.connectors, ...part.connectors.map((connector) => shifted(connector, by))];
  const wires = part.wires.map((wire) => ({ ...wire, bends: wire.bends.map((bend) => shifted(bend, by)) }));
  const settled = settle(before, sheet.with({ connectors, wires: [...sheet.drawing.wires, ...wires] }));
  const ids = elementsOf(part).map(({ id }) => id);
  return { design: withDrawing(imported.design, address, settled.sheet.drawing), ids, shift: settled.shift };
}
