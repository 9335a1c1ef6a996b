import { doubled } from '../../common/maths/doubled.ts';
import { NONE } from '../circuit.ts';

const FIRST_CAPACITY = 16;

/**
 * One net's wires, as entries that point to their parents; an entry with no parent hangs on the driver's pin. Freed
 * entries are reused last first, so undoing changes in reverse order brings back the same numbers.
 */
export class Tree {
  /** Entries, free ones included. */
  size = 0;
  /** NONE for a free entry. */
  wire = new Int32Array(FIRST_CAPACITY);
  /** Where the wire lies on the fabric's ruler. */
  spot = new Int32Array(FIRST_CAPACITY);
  /** Of a free entry, the one freed before it. */
  parent = new Int32Array(FIRST_CAPACITY);
  /** Child entries and sink pins. */
  children = new Int32Array(FIRST_CAPACITY);
  /** Wires from the driver to here, this one included. */
  depth = new Int32Array(FIRST_CAPACITY);
  private lastFreed = NONE;

  private grow(): void {
    for (const column of ['wire', 'spot', 'parent', 'children', 'depth'] as const) this[column] = doubled(this[column]);
  }

  add(wire: number, spot: number, parent: number): number {
    let entry = this.lastFreed;
    if (entry === NONE) entry = this.size++;
    else this.lastFreed = this.parent[entry];
    if (entry === this.wire.length) this.grow();
    this.wire[entry] = wire;
    this.spot[entry] = spot;
    this.parent[entry] = parent;
    this.children[entry] = 0;
    this.depth[entry] = parent === NONE ? 1 : this.depth[parent] + 1;
    if (parent !== NONE) this.children[parent]++;
    return entry;
  }

  /** Frees an entry that has no children, and returns its parent. */
  remove(entry: number): number {
    const parent = this.parent[entry];
    if (parent !== NONE) this.children[parent]--;
    this.wire[entry] = NONE;
    this.parent[entry] = this.lastFreed;
    this.lastFreed = entry;
    return parent;
  }
}
