import type { Layer, Scene } from '../../common/scene.ts';
import { boundaryOf } from '../edit/boundary.ts';
import { boundsOf, extentOf, farCorner, grown, segmentsOf } from '../../common/geometry/plane.ts';
import { sheetAt, type Address, type Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import { callLabel } from '../model/call.ts';
import type { Cell, Design } from '../model/design.ts';
import { Lettering, noteSize, type Label, type Note } from './lettering.ts';
import { PRINT_PALETTE, STROKE, TEXT, type Palette } from './look.ts';
import { depictPorts } from './ports.ts';
import { depictSubcells } from './subcells.ts';
import { depictWires } from './wires.ts';

export interface Depiction {
  /** In grid units. */
  scene: Scene;
  labels: Label[];
}

/** Pixels to a grid unit, below which the dots of pins are left out, and their names. */
const PIN_SCALE = 7;
const DETAIL_SCALE = 11;

function titleOf(cell: Cell, address: Address): { call: string; guard: string } {
  const cases = cell.kind === 'composite' ? cell.cases : [];
  const guard = cases.find(({ id }) => id === address.case)?.guard.trim();
  return { call: callLabel(cell.name, cell.params), guard: guard ? `when ${guard}` : '' };
}

function writeTitle(cell: Cell, address: Address, lettering: Lettering): void {
  const { call, guard } = titleOf(cell, address);
  const field = { kind: 'signature', id: '' } as const;
  const note: Note = { text: call, field, size: cell.kind === 'basic' ? 0.6 : TEXT.title, bold: true };
  const size = noteSize(note);
  // Above the ports' names, so that it stays put as they come and go.
  const heights = (cell.kind === 'basic' ? [1] : [2.2, 3.3]).map((above) => ({
    box: { x: 0, y: -above - size.height, ...size },
  }));
  const condition: Note = { text: guard, fill: 'muted' };
  const whole = { ...size, width: size.width + (guard ? 0.6 + noteSize(condition).width : 0) };
  const { box } = lettering.roomiest(heights.map((place) => ({ box: { ...place.box, ...whole } })));
  lettering.write(note, { ...box, ...size });
  if (guard) lettering.write(condition, { ...box, x: size.width + 0.6, width: noteSize(condition).width });
}

/** How a drawing looks, on the screen and in files. With a scope, each expression has its value beside it. */
export function depict(sheet: Sheet, address: Address, palette: Palette = PRINT_PALETTE, scope?: Scope): Depiction {
  const cell = sheet.cells.get(address.cell) as Cell;
  const boundary = boundaryOf(sheet);
  const { width: w, height: h } = boundary;
  const edges = segmentsOf([boundary, { x: w, y: 0 }, { x: w, y: h }, { x: 0, y: h }, boundary]);
  const segments = sheet.drawing.wires.flatMap((wire) => extentOf(sheet.path(wire)).segments);
  const lettering = new Lettering([...edges, ...sheet.boxes, ...segments]);
  const ports = depictPorts(sheet, cell, lettering, scope);
  const { wires, marks } = depictWires(sheet, lettering, palette, scope);
  const { groups, boxes, pins, detail } = depictSubcells(sheet, lettering, palette, scope);
  writeTitle(cell, address, lettering);

  const style =
    cell.kind === 'basic' ? { fill: palette.basic, stroke: palette.basicLine } : ({ stroke: 'muted' } as const);
  const layers: Layer[] = [
    { shapes: [{ kind: 'rect', x: 0, y: 0, w, h, width: STROKE.box, ...style }, ...groups] },
    { shapes: wires, stroke: palette.wire },
    { shapes: boxes },
    { shapes: pins, minScale: PIN_SCALE },
    { shapes: [...marks, ...ports], width: STROKE.wire },
    { shapes: detail, minScale: DETAIL_SCALE },
    { shapes: lettering.shapes },
  ];
  const extent = grown(boundsOf([grown(boundary, 0.4), ...lettering.boxes]), 0.4);
  const { call, guard } = titleOf(cell, address);
  const bounds = [extent.x, extent.y, farCorner(extent).x, farCorner(extent).y] as const;
  return { scene: { title: `${call} ${guard}`.trim(), bounds, layers }, labels: lettering.labels };
}

/** One drawing of a design, for a file. Undefined if there is no such drawing. */
export function drawingScene(design: Design, address: Address): Scene | undefined {
  const sheet = sheetAt(design, address);
  return sheet && depict(sheet, address).scene;
}
