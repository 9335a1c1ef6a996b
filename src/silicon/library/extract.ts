import { DisjointSets } from '../../common/disjoint-sets.ts';
import { centreOf, type Bounds } from '../../common/geometry/bounds.ts';
import { rankOf } from '../../common/maths/bisect.ts';
import { areaOf, sortedOnce } from '../model/boxes.ts';
import type { Pin } from '../model/library.ts';
import { ROW, type LayerName, type Shapes } from '../model/process.ts';

/** A transistor, whose current runs along x, or a poly resistor, whose current runs along y. */
export interface Device {
  kind: 'nfet' | 'pfet' | 'pfet_hvt' | 'resistor';
  /** The nets at its two ends. */
  ends: string[];
  gate: string;
  box: Bounds;
}

/** Each conducts to the next; licon also to diffusion. */
const STACK = ['diff', 'poly', 'licon', 'li1', 'mcon', 'met1'] as const;
const CONTACTS = [
  [0, 2],
  [1, 2],
  [2, 3],
  [3, 4],
  [4, 5],
];

/** A cell cut along every edge of its shapes, so that each tile lies wholly inside or outside each layer. */
class Tiles {
  readonly xs: number[];
  readonly ys: number[];
  readonly count: number;

  constructor(boxes: Bounds[]) {
    [this.xs, this.ys] = [0, 1].map((axis) => sortedOnce(boxes.flatMap((box) => [box[axis], box[axis + 2]])));
    this.count = this.xs.length * this.ys.length;
  }

  mask(boxes: Bounds[]): Uint8Array {
    const mask = new Uint8Array(this.count);
    for (const [x0, y0, x1, y1] of boxes) {
      for (let row = rankOf(this.ys, y0); this.ys[row] < y1; row++) {
        mask.fill(1, row * this.xs.length + rankOf(this.xs, x0), row * this.xs.length + rankOf(this.xs, x1));
      }
    }
    return mask;
  }

  at(x: number, y: number): number {
    return (rankOf(this.ys, y + 0.5) - 1) * this.xs.length + rankOf(this.xs, x + 0.5) - 1;
  }

  /** The parts of a mask, which must be rectangles. */
  rectangles(mask: Uint8Array): Bounds[] {
    const { xs, ys } = this;
    const boxes: Bounds[] = [];
    mask.forEach((set, tile) => {
      if (!set || mask[tile - 1] || mask[tile - xs.length]) return;
      let [right, top] = [tile, tile];
      while (mask[right]) right++;
      while (mask[top]) top += xs.length;
      boxes.push([
        xs[tile % xs.length],
        ys[Math.floor(tile / xs.length)],
        xs[right % xs.length],
        ys[Math.floor(top / xs.length)],
      ]);
    });
    return boxes;
  }
}

/** Finds the devices of a cell from its layout. Nets are named after its pins, and otherwise numbered. */
export function extractDevices(shapes: Shapes, pins: readonly Pick<Pin, 'name' | 'layer' | 'boxes'>[]): Device[] {
  const tiles = new Tiles(Object.values(shapes).flat());
  const { count, xs } = tiles;
  const maskOf = (layer: LayerName): Uint8Array => tiles.mask(shapes[layer]);
  const [diff, poly, resistor, nwell, hvtp] = (['diff', 'poly', 'resistor', 'nwell', 'hvtp'] as const).map(maskOf);
  const masks = [
    diff.map((set, i) => set & ~poly[i]),
    poly.map((set, i) => set & ~resistor[i]),
    ...STACK.slice(2).map(maskOf),
  ];
  const sets = new DisjointSets(STACK.length * count);
  for (let tile = 0; tile < count; tile++) {
    masks.forEach((mask, layer) => {
      for (const next of [tile + 1, tile + xs.length])
        if (mask[tile] && mask[next]) sets.union(layer * count + tile, layer * count + next);
    });
    for (const [a, b] of CONTACTS) if (masks[a][tile] && masks[b][tile]) sets.union(a * count + tile, b * count + tile);
  }

  const rootAt = (layer: (typeof STACK)[number], x: number, y: number): number =>
    sets.find(STACK.indexOf(layer) * count + tiles.at(x, y));
  const names = new Map([
    [rootAt('met1', 1, 0), 'VGND'],
    [rootAt('met1', 1, ROW), 'VPWR'],
  ]);
  for (const { name, layer, boxes } of pins) {
    names.set(rootAt(layer, ...centreOf(boxes.reduce((a, b) => (areaOf(b) > areaOf(a) ? b : a)))), name);
  }
  function netAt(layer: 'diff' | 'poly', x: number, y: number): string {
    const root = rootAt(layer, x, y);
    if (!names.has(root)) names.set(root, `net${names.size}`);
    return names.get(root)!;
  }

  const transistors = tiles.rectangles(diff.map((set, i) => set & poly[i])).map((box): Device => {
    const [x, y] = centreOf(box);
    const kind = !nwell[tiles.at(x, y)] ? 'nfet' : hvtp[tiles.at(x, y)] ? 'pfet_hvt' : 'pfet';
    return { kind, box, gate: netAt('poly', x, y), ends: [netAt('diff', box[0] - 1, y), netAt('diff', box[2], y)] };
  });
  const resistors = tiles.rectangles(poly.map((set, i) => set & resistor[i])).map((box): Device => {
    const [x] = centreOf(box);
    return { kind: 'resistor', box, gate: '', ends: [netAt('poly', x, box[1] - 1), netAt('poly', x, box[3])] };
  });
  return [...transistors, ...resistors];
}
