import type { Bounds } from '../../../common/geometry/bounds.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { Cell, Design, Rect } from '../../../escher/model/design.ts';
import { fitted, type Painter, type Viewport } from '../../canvas/camera.ts';
import { fetchExample } from '../../designs/examples.ts';
import type { Tokens } from '../../theme/tokens.ts';
import { unwindingPool } from '../../unwinding/pool.ts';
import { paintLayout } from '../../viewer/paint/paint-layout.ts';
import { paintScene, sceneOf } from '../paint-scene.ts';

export interface Preview {
  design: Design;
  /** Absent for a design that names no call, such as a library of cells. */
  layout?: Layout;
}

const pool = unwindingPool();
const previews = new Map<string, Promise<Preview>>();
let queue: Promise<unknown> = Promise.resolve();

async function load(file: string): Promise<Preview> {
  const design = await fetchExample(file);
  const unwound = design.top && (await pool.start('unwind', { design, call: design.top, compact: true }).result);
  return { design, layout: unwound?.layout };
}

/** Examples are unwound one after another, so that a single worker does them all, and each only once. */
export function previewOf(file: string): Promise<Preview> {
  const preview = previews.get(file) ?? queue.then(() => load(file));
  previews.set(file, preview);
  queue = Promise.all([queue, preview.catch(() => previews.delete(file))]);
  return preview;
}

/** The share of the width that the drawing takes, beside the layout. */
const DRAWING_SHARE = 0.4;
const GRID = { columns: 4, rows: 2 };

function within(view: Viewport, bounds: Bounds, tile: Rect): Viewport {
  const { x, y, scale } = fitted(bounds, tile, { padding: 8 });
  return { ...view, x: x + tile.x, y: y + tile.y, scale };
}

/** The top cell's general drawing beside its layout; or, with no layout, the design's first few cells. */
export function thumbnail({ design, layout }: Preview, tokens: Tokens): Painter {
  return (context, view) => {
    function paintCell(cell: Cell, tile: Rect): void {
      const address = { cell: cell.id, case: cell.kind === 'composite' ? cell.cases.at(-1)?.id : undefined };
      const scene = sceneOf(design, address, tokens);
      paintScene(context, within(view, scene.bounds, tile), scene.layers, { tokens, emphasis: 1 });
    }
    const top = design.cells.find(({ id }) => id === design.top?.cell);
    if (top && layout) {
      const [seam, { height }] = [DRAWING_SHARE * view.width, view];
      paintCell(top, { x: 0, y: 0, width: seam, height });
      const tile = { x: seam, y: 0, width: view.width - seam, height };
      const bounds = [0, 0, layout.top.width, layout.top.height] as const;
      return paintLayout(context, within(view, bounds, tile), layout, { tokens, labels: 'none' });
    }
    const [width, height] = [view.width / GRID.columns, view.height / GRID.rows];
    design.cells.slice(0, GRID.columns * GRID.rows).forEach((cell, i) => {
      paintCell(cell, { x: (i % GRID.columns) * width, y: Math.floor(i / GRID.columns) * height, width, height });
    });
  };
}
