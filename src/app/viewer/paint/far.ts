import { memoised } from '../../../common/memoised.ts';
import { channelsOf } from '../../../common/colour.ts';
import { SEGMENT, type Block, type Layout } from '../../../escher/layout/layout.ts';
import type { Tokens } from '../../theme/tokens.ts';
import type { Copy } from '../../../escher/inspect/copies.ts';
import { TINT } from './colouring.ts';
import { CELL_SHADES, CELLS, Coverage, WIRE_SHADES, WIRES, type Layer } from './coverage.ts';
import { visitSegments, type Pen } from './pen.ts';
import { longerSide, type Visible } from './visible.ts';

/** The share of its track that a wire inks, while a track is too narrow for a line of one pixel. */
const WIRE_SHARE = 0.42;

const coverage = new Coverage();
let sheet: { canvas: HTMLCanvasElement; image: ImageData } | undefined;

/** The wire length and the area of basic cells in one flat copy of each block. */
const inkOf = memoised(({ blocks }: Layout) => {
  const totals = new Map<Block, { wire: number; cell: number }>();
  for (const block of blocks) {
    const { segments, node, width, height, children } = block;
    const total = { wire: 0, cell: node.kind === 'composite' ? 0 : width * height };
    for (let i = 0; i < segments.length; i += SEGMENT)
      total.wire += segments[i + 2] - segments[i] + segments[i + 3] - segments[i + 1];
    for (const child of children) {
      total.wire += totals.get(child.block)?.wire ?? 0;
      total.cell += totals.get(child.block)?.cell ?? 0;
    }
    totals.set(block, total);
  }
  return totals;
});

/**
 * A pixel of the veil for each pair of coverages: paper, thinner where there is wire, with the cells on top. Faint
 * coverages are lifted, or a lone wire or a row of cells would vanish.
 */
const veilOf = memoised((tokens: Tokens): Uint32Array => {
  const [paper, cell] = [channelsOf(tokens.paper), channelsOf(tokens.basicFar)];
  const bytes = new Uint8ClampedArray(WIRE_SHADES * CELL_SHADES * 4);
  for (let shade = 0; shade < WIRE_SHADES * CELL_SHADES; shade++) {
    const cellAlpha = (Math.floor(shade / WIRE_SHADES) / (CELL_SHADES - 1)) ** 0.6;
    const wire = ((shade % WIRE_SHADES) / (WIRE_SHADES - 1)) ** 0.8;
    const paperAlpha = (1 - TINT) * (1 - wire) * (1 - cellAlpha);
    const alpha = cellAlpha + paperAlpha;
    const colour = paper.map((channel, i) => (channel * paperAlpha + cell[i] * cellAlpha) / (alpha || 1));
    bytes.set([...colour, alpha * 255], shade * 4);
  }
  return new Uint32Array(bytes.buffer);
});

function gather(pen: Pen, layout: Layout, visible: Visible): void {
  const { x, y, scale } = pen;
  const cover = (layer: Layer, copy: Copy, weight: number): void =>
    coverage.add(layer, copy.x0 * scale + x, copy.y0 * scale + y, copy.x1 * scale + x, copy.y1 * scale + y, weight);
  const weight = Math.min(1, WIRE_SHARE * scale);
  function addWire(x0: number, y0: number, x1: number, y1: number): void {
    if (y0 === y1) coverage.add(WIRES, x0, y0 - 0.5, x1, y0 + 0.5, weight);
    else coverage.add(WIRES, x0 - 0.5, y0, x0 + 0.5, y1, weight);
  }
  for (const { placed } of visible.wired) visitSegments(pen, placed, addWire);
  // A cell smaller than a pixel counts for more than its area, or a row of them would vanish among the wires.
  for (const copy of visible.cells) cover(CELLS, copy, Math.max(1, 1 / (scale * longerSide(copy))));
  const ink = inkOf(layout);
  for (const copy of visible.specks) {
    const { block } = copy.placed;
    const { wire = 0, cell = 0 } = ink.get(block) ?? {};
    cover(WIRES, copy, (WIRE_SHARE * wire) / (block.width * block.height || 1));
    cover(CELLS, copy, cell / (block.width * block.height || 1));
  }
}

/**
 * Paints wires and cells as the share of each pixel that they cover, so no line is drawn. The instances must already be
 * painted in full colour: a veil goes over them, and they show through it where the wires are.
 */
export function paintFar(pen: Pen, layout: Layout, visible: Visible): void {
  const left = Math.max(0, Math.floor(pen.x) - 1);
  const top = Math.max(0, Math.floor(pen.y) - 1);
  const width = Math.min(pen.width, Math.ceil(pen.x + layout.top.width * pen.scale) + 1) - left;
  const height = Math.min(pen.height, Math.ceil(pen.y + layout.top.height * pen.scale) + 1) - top;
  if (width <= 0 || height <= 0) return;
  coverage.reset(width, height);
  gather({ ...pen, x: pen.x - left, y: pen.y - top, width, height }, layout, visible);
  const { canvas, image } = sheetOf(width, height);
  coverage.develop(new Uint32Array(image.data.buffer), veilOf(pen.tokens));
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  pen.context.drawImage(canvas, 0, 0, width, height, left, top, width, height);
}

/** The canvas and the pixels only ever grow, so that zooming allocates nothing. */
function sheetOf(width: number, height: number): { canvas: HTMLCanvasElement; image: ImageData } {
  const canvas = sheet?.canvas ?? document.createElement('canvas');
  if (canvas.width < width) canvas.width = width;
  if (canvas.height < height) canvas.height = height;
  const [size, old] = [width * height * 4, sheet?.image.data.buffer];
  const buffer = old && old.byteLength >= size ? old : new ArrayBuffer(canvas.width * canvas.height * 4);
  return (sheet = { canvas, image: new ImageData(new Uint8ClampedArray(buffer, 0, size), width, height) });
}
