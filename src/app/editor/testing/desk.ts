import { readFileSync } from 'node:fs';
import { freeze } from 'immer';
import { expect } from 'vitest';
import { withDrawing } from '../../../escher/edit/apply.ts';
import { boundaryOf } from '../../../escher/edit/boundary.ts';
import { addCell, compositeCell, importCells } from '../../../escher/edit/cells.ts';
import { sideLength } from '../../../escher/edit/frame.ts';
import { farCorner, grown, holds, segmentsOf } from '../../../common/geometry/plane.ts';
import { Sheet, sheetAt, type Address } from '../../../escher/edit/sheet.ts';
import { addSubcell } from '../../../escher/edit/subcells.ts';
import { drawTap, WIRE_ENDS } from '../../../escher/edit/taps.ts';
import { setField, type Field } from '../../../escher/edit/text/fields.ts';
import type { Host } from '../../../escher/edit/interface/trial.ts';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import { cellScope } from '../../../escher/model/scope.ts';
import { drawWire, type Drawn, type WireMode } from '../../../escher/edit/wiring/draw.ts';
import { readDesign, writeDesign } from '../../../escher/model/design-file.ts';
import type { Cell, CompositeCell, Design, Point, Subcell } from '../../../escher/model/design.ts';
import { referenceNets } from '../../../escher/testing/reference-netlist.ts';
import { CircuitBuilder } from '../../../escher/unwind/circuit.ts';
import { currentDesign, edit, loadDesign, redo, undo } from '../../store/document.ts';
import { targetAt } from '../tools/hit.ts';

type At = readonly [number, number];

export function example(file: string): Design {
  return readDesign({ name: file, text: readFileSync(`public/examples/${file}.escher.json`, 'utf8') });
}

const LIBRARY = example('library').cells;

/** What is wrong with a drawing's geometry, if anything. No edit may leave any of this. */
function flawsOf(sheet: Sheet): string[] {
  const { drawing } = sheet;
  const inside = grown(boundaryOf(sheet), -1);
  const slanted = drawing.wires.filter(({ from, bends, to }) =>
    segmentsOf([sheet.anchor(from), ...bends, sheet.anchor(to)]).some(({ width, height }) => width * height > 0),
  );
  const astray = sheet.boxes.filter((box) => !holds(inside, box) || !holds(inside, farCorner(box)));
  const unseated = [drawing, ...drawing.subcells].flatMap((frame) =>
    frame.pins.filter(
      (pin, i) =>
        pin.offset < 1 ||
        pin.offset >= sideLength(frame, pin.side) ||
        frame.pins.findIndex(({ side, offset }) => side === pin.side && offset === pin.offset) !== i,
    ),
  );
  return [
    ...slanted.map(({ id }) => `wire ${id} is slanted`),
    ...astray.map(({ subcell }) => `${subcell.name} is not inside the boundary`),
    ...unseated.map(({ id }) => `pin ${id} has no seat of its own`),
  ];
}

function flawsIn(design: Design): string[] {
  return design.cells.flatMap((cell) =>
    (cell.kind === 'basic' ? [undefined] : cell.cases).flatMap((item) =>
      flawsOf(sheetAt(design, { cell: cell.id, case: item?.id }) as Sheet).map((flaw) => `${cell.name}: ${flaw}`),
    ),
  );
}

/** A design under test. Every edit goes through `apply`, which checks what must hold of them all. */
export class Desk {
  address: Address = { cell: '' };

  constructor(public design: Design) {
    if (design.top) this.open(design.cells.find(({ id }) => id === design.top?.cell)?.name ?? '');
  }

  /** An empty cell, open, in a design that has the library's cells. */
  static blank(): Desk {
    return new Desk({ name: 'Test', cells: [] })
      .apply((design) => importCells(design, LIBRARY).design)
      .addCell('TOP', ['n']);
  }

  /** The edit must leave its input alone, be undone and redone, survive a file, and add no flaw. */
  apply(change: (design: Design) => Design): this {
    const before = freeze(this.design, true);
    loadDesign(before);
    const changed = change(before);
    edit('Test', () => changed);
    const after = currentDesign();
    undo();
    expect(currentDesign()).toBe(before);
    redo();
    expect(currentDesign()).toBe(after);
    expect(readDesign({ name: 'saved', text: writeDesign(after) })).toEqual(after);
    const old = flawsIn(before);
    expect(flawsIn(after).filter((flaw) => !old.includes(flaw))).toEqual([]);
    this.design = after;
    return this;
  }

  /** An edit of the open drawing. */
  draw(change: (sheet: Sheet) => Sheet | { sheet: Sheet } | undefined): this {
    return this.apply((design) => {
      const result = change(this.sheet);
      if (!result) throw new Error('the edit was refused');
      return withDrawing(design, this.address, (result instanceof Sheet ? result : result.sheet).drawing);
    });
  }

  addCell(name: string, params: string[]): this {
    return this.apply((design) => addCell(design, compositeCell(name, params)).design).open(name);
  }

  /** Opens a case, by default the last. */
  open(name: string, index = -1): this {
    const cell = this.named(name);
    this.address = { cell: cell.id, case: cell.kind === 'composite' ? cell.cases.at(index)?.id : undefined };
    return this;
  }

  named(name: string): Cell {
    const cell = this.design.cells.find((candidate) => candidate.name === name);
    if (!cell) throw new Error(`no cell is named ${name}`);
    return cell;
  }

  get sheet(): Sheet {
    return sheetAt(this.design, this.address) as Sheet;
  }

  get cell(): CompositeCell {
    return this.sheet.cells.get(this.address.cell) as CompositeCell;
  }

  subcell(name: string): Subcell {
    const subcell = this.sheet.drawing.subcells.find((candidate) => candidate.name === name);
    if (!subcell) throw new Error(`no subcell is named ${name}`);
    return subcell;
  }

  ids(...names: string[]): Set<string> {
    return new Set(names.map((name) => this.subcell(name).id));
  }

  place(source: string, x: number, y: number): this {
    return this.draw((sheet) => addSubcell(sheet, this.cell, this.named(source), { x, y }));
  }

  /** What a stroke of the wire tool would make. */
  stroke(from: At, to: At, mode: WireMode = 'auto', via: Point[] = []): Drawn | undefined {
    const [start, end] = [from, to].map(([x, y]) => targetAt(this.sheet, { x, y }, 0.3));
    return drawWire(this.sheet, this.host, { from: start, to: end, via, mode });
  }

  wire(...stroke: Parameters<Desk['stroke']>): this {
    return this.draw(() => this.stroke(...stroke));
  }

  /** A stroke that ends on a bus. Without `lanes`, the likeliest stay. */
  tap(from: At, to: At, lanes?: string, mode: WireMode = 'auto'): this {
    const [start, end] = [from, to].map(([x, y]) => targetAt(this.sheet, { x, y }, 0.3));
    const tapped = drawTap(this.sheet, this.host, { from: start, to: end, via: [], mode }, this.scope);
    this.draw(() => tapped);
    if (tapped && lanes !== undefined)
      for (const at of tapped.ends) this.type({ kind: 'lanes', id: tapped.wire, at: WIRE_ENDS.indexOf(at) }, lanes);
    return this;
  }

  type(field: Field, text: string): this {
    return this.apply((design) => setField(design, this.address, field, text));
  }

  get host(): Host {
    return { cell: this.cell, case: this.address.case };
  }

  /** With every parameter at 8. */
  get scope(): Scope {
    return cellScope(
      this.cell,
      this.cell.params.map(() => 8),
    );
  }

  /** Each wire's corners, such as `1,2 1,5`. */
  get paths(): string[] {
    const { sheet } = this;
    const text = (path: Point[]): string => path.map(({ x, y }) => `${x},${y}`).join(' ');
    return sheet.drawing.wires.map((wire) => text(sheet.path(wire)));
  }

  /** The open cell's interface, such as `north in x: n`. */
  get ports(): string[] {
    return this.cell.ports.map(({ side, dir, name, width }) => `${side} ${dir} ${name}: ${width}`);
  }

  /** The flat nets of the open cell at some arguments. */
  nets(...args: number[]): string[] {
    return referenceNets(this.design, { cell: this.address.cell, args });
  }

  problems(...args: number[]): string[] {
    const { diagnostics } = new CircuitBuilder().build(this.design, { cell: this.address.cell, args });
    return diagnostics.map(({ message }) => message);
  }
}
