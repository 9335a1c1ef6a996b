import { scaleColour, type Scale } from '../../common/colour.ts';
import type { Layer, Legend, RectShape, Scene, Shape, TextShape } from '../../common/scene.ts';
import { forEachLogicBlock, type ArraySize, type Field, type PlacedCircuit } from '../grid.ts';

/** Where the bottom left corner of a plate's first tile lies. A tile is one unit wide. */
export interface Origin {
  x: number;
  y: number;
}

/** One picture of the die, with a heading above it and a line of figures below. */
export interface Plate {
  heading: string;
  footing?: string;
  layers(origin: Origin): Layer[];
}

/** Marks on single tiles are left out while a tile is fewer pixels than this. */
export const DETAIL_PIXELS = 5;
/** Past this many tiles, tips would double the size of a file. */
const MOST_TIPS = 30_000;

function spacingOf(
  { nx, ny }: ArraySize,
  plates: number,
): Record<'size' | 'gap' | 'width' | 'stepX' | 'stepY', number> {
  const size = Math.max(nx * (plates > 1 ? 0.04 : 0.032), ny * 0.03);
  // Clear of the pads.
  const gap = 0.7 + 0.8 * size;
  const width = Math.max(nx, 19 * size);
  const [stepX, stepY] = nx > 1.6 * ny ? [0, -ny - 2 * gap - 2 * size] : [width + Math.max(2, 1.5 * size), 0];
  return { size, gap, width, stepX, stepY };
}

/** The first plate's origin is (0, 0). The others follow to the right, or below if the die is wide. */
export function plateOrigin(array: ArraySize, plates: number, plate: number): Origin {
  const { stepX, stepY } = spacingOf(array, plates);
  return { x: plate * stepX, y: plate * stepY };
}

export function platesScene(title: string, { nx, ny }: ArraySize, plates: Plate[], legends: Legend[]): Scene {
  const { size, gap, width, stepX, stepY } = spacingOf({ nx, ny }, plates.length);
  const layers = plates.flatMap(({ heading, footing = '', layers }, i): Layer[] => {
    const origin = plateOrigin({ nx, ny }, plates.length, i);
    const text = { kind: 'text', x: origin.x + nx / 2 } as const;
    const captions: TextShape[] = [
      { ...text, y: origin.y + ny + gap, text: heading, size, bold: true },
      { ...text, y: origin.y - gap, text: footing, size: 0.85 * size, fill: 'muted' },
    ];
    const frame: RectShape = { kind: 'rect', ...origin, w: nx, h: ny, stroke: 'faint' };
    return [...layers(origin), { shapes: [frame, ...captions.filter((caption) => caption.text)] }];
  });
  const last = plates.length - 1;
  const overhang = (width - nx) / 2 + 1;
  return {
    title,
    yUp: true,
    bounds: [-overhang, last * stepY - gap - size, last * stepX + nx + overhang, ny + gap + size],
    layers,
    legends,
  };
}

/** A coloured square for each tile. `describe` gives the tip's lines after the tile's place. */
export function fieldLayer(
  field: Field,
  nx: number,
  origin: Origin,
  scale: Scale,
  describe?: (tile: number) => string,
): Layer {
  const shapes = Array.from(field, (value, tile): RectShape => {
    const [column, row] = [tile % nx, Math.floor(tile / nx)];
    const tip =
      describe && field.length <= MOST_TIPS ? `Tile (${column + 1}, ${row + 1})\n${describe(tile)}` : undefined;
    return { kind: 'rect', x: origin.x + column, y: origin.y + row, w: 1, h: 1, fill: scaleColour(scale, value), tip };
  });
  return { shapes };
}

/** A dot on each tile that holds a block. */
export function blockLayer(placed: PlacedCircuit, origin: Origin): Layer {
  const { x, y } = placed.placement;
  const shapes: Shape[] = [];
  forEachLogicBlock(placed, (b) =>
    shapes.push({ kind: 'rect', x: origin.x + x[b] - 0.62, y: origin.y + y[b] - 0.62, w: 0.24, h: 0.24 }),
  );
  return { shapes, fill: '#ffffff', opacity: 0.55, minScale: DETAIL_PIXELS };
}

/** By tile: the name of the block there, or undefined. */
export function blockNames(placed: PlacedCircuit): (string | undefined)[] {
  const { nx, ny } = placed.placement.architecture;
  const names = new Array<string | undefined>(nx * ny);
  forEachLogicBlock(placed, (block, tile) => (names[tile] = placed.circuit.blocks[block].name));
  return names;
}
