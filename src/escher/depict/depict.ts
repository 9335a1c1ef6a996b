import type { Layer, Scene, Shape } from '../../common/scene.ts';
import { boundaryOf } from '../edit/boundary.ts';
import { boundsOf, extentOf, farCorner, grown, segmentsOf } from '../../common/geometry/plane.ts';
import { definitionsText, signatureText } from '../edit/text/signature.ts';
import { sheetAt, type Address, type Sheet } from '../edit/sheet.ts';
import type { Scope } from '../expr/evaluate.ts';
import type { Cell, Design, Size } from '../model/design.ts';
import { Lettering, captionSize, type Label, type Caption } from './lettering.ts';
import { PRINT_PALETTE, STROKE, TEXT, typeset, type Palette } from './look.ts';
import { depictNotes } from './notes.ts';
import { depictPorts } from './ports.ts';
import { depictSubcells } from './subcells.ts';
import { symbolShapes } from './symbols.ts';
import { depictWires } from './wires.ts';

export interface Depiction {
  /** In grid units. */
  scene: Scene;
  labels: Label[];
}

/** Pixels to a grid unit, below which the dots of pins are left out, and their names. */
const PIN_SCALE = 7;
const DETAIL_SCALE = 11;
const TITLE_GAP = 0.6;

function titleOf(cell: Cell, address: Address): { call: string; guard: string } {
  const cases = cell.kind === 'composite' ? cell.cases : [];
  const guard = cases.find(({ id }) => id === address.case)?.guard.trim();
  return { call: signatureText(cell), guard: guard ? `when ${guard}` : '' };
}

/** The cell's name and parameters, then its case's guard and its definitions, on one line. */
function writeTitle(cell: Cell, address: Address, lettering: Lettering): void {
  const { call, guard } = titleOf(cell, address);
  const scale = cell.kind === 'basic' ? 0.5 : 1;
  const definitions = typeset(definitionsText(cell));
  const aside = { fill: 'muted', size: scale * TEXT.caption } as const;
  const parts: Caption[] = [
    { text: call, field: { kind: 'signature', id: cell.id }, size: scale * TEXT.title, bold: true },
    { ...aside, text: guard, field: { kind: 'guard', id: address.case ?? '' } },
    { ...aside, text: definitions && `where ${definitions}`, field: { kind: 'definitions', id: cell.id } },
  ];
  const captions = parts.filter(({ text }) => text !== '');
  const widths = captions.map((caption) => captionSize(caption).width);
  const size = { width: widths.reduce((sum, width) => sum + TITLE_GAP + width), height: scale * TEXT.title };
  // Above the ports' names, so that it stays put as they come and go.
  const heights = cell.kind === 'basic' ? [1] : [2.2, 3.3];
  const { box } = lettering.roomiest(heights.map((above) => ({ box: { x: 0, y: -above - size.height, ...size } })));
  let x = 0;
  captions.forEach((caption, i) => {
    lettering.write(caption, { ...box, x, width: widths[i] });
    x += widths[i] + TITLE_GAP;
  });
}

/** The boundary of a drawing, or a basic cell's own box with its symbol. */
function boundaryShapes(cell: Cell, { width: w, height: h }: Size, palette: Palette): Shape[] {
  const box = { kind: 'rect', x: 0, y: 0, w, h, width: STROKE.box } as const;
  if (cell.kind === 'composite') return [{ ...box, stroke: 'muted' }];
  const inks = { fill: palette.basic, stroke: palette.basicLine, lead: palette.wire, width: STROKE.box };
  if (!cell.symbol) return [{ ...box, fill: inks.fill, stroke: inks.stroke }];
  return [{ ...box, stroke: inks.stroke, dashed: true }, ...symbolShapes(cell.symbol, cell, (at) => at, inks)];
}

/** How a drawing looks, on the screen and in files. With a scope, each expression has its value beside it. */
export function depict(sheet: Sheet, address: Address, palette: Palette = PRINT_PALETTE, scope?: Scope): Depiction {
  const cell = sheet.cells.get(address.cell) as Cell;
  const boundary = boundaryOf(sheet);
  const { width: w, height: h } = boundary;
  const edges = segmentsOf([boundary, { x: w, y: 0 }, { x: w, y: h }, { x: 0, y: h }, boundary]);
  const segments = sheet.drawing.wires.flatMap((wire) => extentOf(sheet.path(wire)).segments);
  const lettering = new Lettering([...edges, ...sheet.boxes, ...segments]);
  depictNotes(sheet, lettering);
  const ports = depictPorts(sheet, cell, lettering, scope);
  const { wires, marks } = depictWires(sheet, cell, lettering, palette, scope);
  const { groups, boxes, pins, detail } = depictSubcells(sheet, lettering, palette, scope);
  writeTitle(cell, address, lettering);

  const layers: Layer[] = [
    { shapes: [...boundaryShapes(cell, boundary, palette), ...groups] },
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
