import { NONE } from '../circuit.ts';

/**
 * One net's wires, as entries that point to their parents; an entry with no parent hangs on the driver's pin. Freed
 * entries are reused last first, so undoing changes in reverse order brings back the same numbers.
 */
export class Tree {
  /** NONE for a free entry. */
  readonly wire: number[] = [];
  readonly parent: number[] = [];
  /** Child entries and sink pins. */
  readonly children: number[] = [];
  /** Wires from the driver to here, this one included. */
  readonly depth: number[] = [];
  private readonly free: number[] = [];

  add(wire: number, parent: number): number {
    const entry = this.free.pop() ?? this.wire.length;
    this.wire[entry] = wire;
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
    this.free.push(entry);
    return parent;
  }
}
