import { InputError } from '../../../common/errors.ts';
import { clamp } from '../../../common/maths/clamp.ts';
import { readDesign, writeDesign } from '../../model/design-file.ts';
import type { Cell, Definition, Design, Drawing, ElementId, End, Point, Rect, Wire } from '../../model/design.ts';
import {
  elementBoxes,
  elementIds,
  elementsOf,
  emptyDrawing,
  keepElements,
  KINDS,
  mapElements,
  shiftedDrawing,
  withElements,
} from '../../model/elements/elements.ts';
import { cellsOf, type Cells } from '../../model/geometry.ts';
import { withDrawing } from '../apply.ts';
import { innerConnectors } from '../arrange.ts';
import { settle } from '../boundary.ts';
import { cellsUnder, compositeCell, importCells } from '../cells.ts';
import { alongSide, sideLength, withPin, type Frame } from '../frame.ts';
import { portAt } from '../interface/infer.ts';
import { withCell } from '../interface/upkeep.ts';
import { labelsIn, relabelled } from '../labels.ts';
import { freshId, freshName, namesFor } from '../names.ts';
import { boundsOf, ORIGIN } from '../../../common/geometry/plane.ts';
import { removeWires } from '../remove.ts';
import { holderOf, Sheet, sheetAt, type Address } from '../sheet.ts';
import { addSubcell, subcellName } from '../subcells.ts';

/**
 * Part of a drawing, with the cells that it needs. As text it is a design file whose last cell holds the part, so it is
 * checked like any file, and can be pasted into another design in another tab.
 */
export interface Clip {
  drawing: Drawing;
  cells: Cell[];
  /** Those of its cell that its expressions use. */
  definitions?: Definition[];
}

const CLIP = 'Copied from Escher';

/** The chosen things, with every wire that runs between them. */
export function partOf(sheet: Sheet, chosen: ReadonlySet<ElementId>): Drawing {
  const ids = new Set([...chosen, ...innerConnectors(sheet, chosen)]);
  const held = (end: End): boolean => 'connector' in end || ids.has(holderOf(end));
  const jointKept = (end: End): boolean => !('connector' in end) || ids.has(end.connector);
  const pruned = removeWires(sheet, ({ from, to }) => !held(from) || !held(to));
  const pinCount = (wires: Wire[]): number =>
    wires.flatMap(({ from, to }) => [from, to]).filter((end) => 'pin' in end).length;
  const joined = pruned.pieces.filter((wires) => pinCount(wires) > (wires.some(({ label }) => label) ? 0 : 1)).flat();
  const kept = [...new Set([...joined, ...pruned.drawing.wires.filter(({ from, to }) => [from, to].every(jointKept))])];
  const reached = new Set(kept.flatMap(({ from, to }) => [holderOf(from), holderOf(to)]));
  const wires = new Set(kept.map(({ id }) => id));
  const wiring = new Set([...pruned.items('connector'), ...pruned.items('wire')].map(({ id }) => id));
  return keepElements(pruned.drawing, (id) => (wiring.has(id) ? reached.has(id) || wires.has(id) : ids.has(id)));
}

function clipWith(design: Design, drawing: Drawing): Clip {
  const sources = drawing.subcells.map(({ source }) => source);
  return { drawing, cells: cellsUnder(design, sources) };
}

/** Undefined if nothing that can stand alone is chosen. */
export function clipOf(design: Design, sheet: Sheet, ids: ReadonlySet<ElementId>, cell?: Cell): Clip | undefined {
  const drawing = partOf(sheet, ids);
  return elementIds(drawing).length > 0
    ? { ...clipWith(design, drawing), definitions: cell && namesFor(drawing, cell).definitions }
    : undefined;
}

/** One subcell of a cell. Pasted into that same cell, it is a recursive call. */
export function clipOfCell(design: Design, cell: Cell): Clip {
  const blank = new Sheet(emptyDrawing({ width: 1, height: 1 }), cellsOf(design));
  return clipWith(design, addSubcell(blank, cell, cell, ORIGIN).sheet.drawing);
}

export function clipText({ drawing, cells, definitions }: Clip): string {
  return writeDesign({
    name: CLIP,
    cells: [...cells, { ...compositeCell(CLIP, [], drawing), id: freshId('clip', cells), definitions }],
  });
}

/** Undefined if the text is not a clip. */
export function readClip(text: string): Clip | undefined {
  if (!text.slice(0, 200).includes(CLIP)) return undefined;
  const { cells } = readDesign({ name: 'the clipboard', text });
  const holder = cells.at(-1);
  const drawing = holder?.kind === 'composite' ? holder.cases[0]?.drawing : undefined;
  const loops = drawing?.subcells.some(({ source }) => source === holder?.id);
  return drawing && !loops ? { drawing, cells: cells.slice(0, -1), definitions: holder?.definitions } : undefined;
}

/** The box round whatever takes room in a clip, if anything does. */
export function clipBounds({ drawing, cells }: Clip): Rect | undefined {
  const items = elementBoxes(drawing, cellsOf({ name: CLIP, cells }));
  return items.length > 0 ? boundsOf(items) : undefined;
}

function withFreshIds(part: Drawing, into: Drawing): Drawing {
  const taken = elementIds(into).map((id) => ({ id }));
  const ids = new Map<ElementId, ElementId>();
  for (const { kind, item } of elementsOf(part)) {
    const id = freshId(KINDS[kind].prefix, taken);
    ids.set(item.id, id);
    taken.push({ id });
  }
  return mapElements(part, (item, kind) => kind.copy(item, (id) => ids.get(id) ?? id));
}

/** A label joins the copy to the net of that name, as it should, unless both drive it. Then the copy gets a name of its own. */
function withFreshLabels(part: Drawing, sheet: Sheet, cell: Cell, sources: Cells): Drawing {
  const driven = (of: Sheet): string[] =>
    of.nets
      .filter(({ terminals }) => terminals.some((end) => portAt(of, end)?.dir === 'out'))
      .flatMap(({ labels }) => labels.map(({ name }) => name));
  const here = driven(sheet);
  const taken = [...labelsIn(sheet.drawing), ...cell.ports.map(({ name }) => name)];
  return driven(new Sheet(part, sources))
    .filter((name) => here.includes(name))
    .reduce((next, name) => relabelled(next, name, freshName(name, [...taken, ...labelsIn(next)])), part);
}

/** A name that the cell has already keeps the meaning that it has there. */
function withDefinitions(design: Design, cell: Cell, wanted: readonly Definition[] = []): Design {
  const { params, definitions = [] } = cell;
  const added = wanted.filter(({ name }) => !params.includes(name) && !definitions.some((one) => one.name === name));
  return added.length > 0 ? withCell(design, { ...cell, definitions: [...definitions, ...added] }) : design;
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
  const cell = before.cells.get(address.cell) as Cell;
  const labelled = withFreshLabels(clip.drawing, before, cell, cellsOf({ name: CLIP, cells: clip.cells }));
  const part = shiftedDrawing(withFreshIds(labelled, before.drawing), by);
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
    sheet = sheet.adding('subcell', { ...subcell, source, name: subcellName(sheet, subcell.name) });
  }
  const settled = settle(before, sheet.with(withElements(sheet.drawing, { ...part, pins: [], subcells: [] })));
  const ids = elementIds(part);
  return {
    design: withDrawing(withDefinitions(imported.design, cell, clip.definitions), address, settled.sheet.drawing),
    ids,
    shift: settled.shift,
  };
}
