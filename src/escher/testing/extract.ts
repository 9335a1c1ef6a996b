import type { FilePin, LayoutFile } from '../layout/layout-file.ts';
import { partition } from './reference-netlist.ts';

// Reads a flat layout as a fabricator would: from its geometry alone, one grid step at a time.

/** Each grid point has a node on the horizontal layer and one on the vertical. */
class Conductors {
  private readonly parent = new Map<string, string>();

  find(node: string): string {
    let root = node;
    while (this.parent.has(root)) root = this.parent.get(root) as string;
    if (root !== node) this.parent.set(node, root);
    return root;
  }

  join(a: string, b: string): void {
    if (this.find(a) !== this.find(b)) this.parent.set(this.find(a), this.find(b));
  }

  /** Where a wire ends or a pin lies, everything at that point is joined. */
  contact([x, y]: number[]): string {
    this.join(`h${x},${y}`, `v${x},${y}`);
    return `h${x},${y}`;
  }
}

function check(holds: boolean, fault: string): void {
  if (!holds) throw new Error(fault);
}

/** The unit squares that cells cover. Throws if two overlap. */
function coveredSquares({ cells, box: [, , width, height] }: LayoutFile): Set<string> {
  const covered = new Set<string>();
  for (const {
    path,
    box: [x0, y0, x1, y1],
  } of cells) {
    check(x0 >= 0 && y0 >= 0 && x1 <= width && y1 <= height, `${path} lies outside the box`);
    for (let x = x0; x < x1; x++) {
      for (let y = y0; y < y1; y++)
        check(covered.size < covered.add(`${x},${y}`).size, `${path} overlaps another cell`);
    }
  }
  return covered;
}

/**
 * The nets that the geometry shows, in the form of `referenceNets`. Throws if a wire is slanted, leaves the box or runs
 * through or along a cell, or if the file's net numbers differ from the geometry.
 */
export function extractNets(file: LayoutFile): string[] {
  const [, , width, height] = file.box;
  const covered = coveredSquares(file);
  const conductors = new Conductors();
  const numbered: [string, number][] = [];
  for (const { from, to, net } of file.wires) {
    check((from[0] === to[0]) !== (from[1] === to[1]), `the wire at ${from} is slanted or has no length`);
    const [dx, dy] = from[1] === to[1] ? [1, 0] : [0, 1];
    const [x0, y0, x1, y1] = [
      Math.min(from[0], to[0]),
      Math.min(from[1], to[1]),
      Math.max(from[0], to[0]),
      Math.max(from[1], to[1]),
    ];
    check(
      [x0, y0, x1, y1].every(Number.isInteger) && x0 >= 0 && y0 >= 0 && x1 <= width && y1 <= height,
      `the wire at ${from} is off the grid`,
    );
    const layer = dx ? 'h' : 'v';
    for (let [x, y] = [x0, y0]; x < x1 || y < y1; [x, y] = [x + dx, y + dy]) {
      check(
        !covered.has(`${x},${y}`) && !covered.has(`${x - dy},${y - dx}`),
        `a wire runs through or along a cell at ${x},${y}`,
      );
      conductors.join(`${layer}${x},${y}`, `${layer}${x + dx},${y + dy}`);
    }
    numbered.push([conductors.contact(from), net], [conductors.contact(to), net]);
  }
  for (const {
    name,
    at: [x, y],
  } of file.ports)
    check(x === 0 || y === 0 || x === width || y === height, `port ${name} is not on the boundary`);

  const pins: FilePin[] = [
    ...file.ports.map((port, lane) => ({ ...port, name: `@${lane}` })),
    ...file.cells.flatMap(({ path, pins }) => pins.map((pin) => ({ ...pin, name: `${path}.${pin.name}` }))),
  ];
  for (const { at, net } of pins) numbered.push([conductors.contact(at), net]);
  const [pieceOfNet, netOfPiece] = [new Map<number, string>(), new Map<string, number>()];
  for (const [node, net] of numbered) {
    const piece = conductors.find(node);
    check((pieceOfNet.get(net) ?? piece) === piece, `net ${net} is in more than one piece, at ${node}`);
    check((netOfPiece.get(piece) ?? net) === net, `net ${net} touches another, near ${node}`);
    pieceOfNet.set(net, piece);
    netOfPiece.set(piece, net);
  }
  return partition(
    pins.map(({ name }) => name),
    (_, i) => conductors.find(conductors.contact(pins[i].at)),
  );
}
