import type { Cell, Design } from '../model/design.ts';
import { cellsOf, type Cells } from '../model/geometry.ts';
import { CircuitBuilder } from '../unwind/circuit.ts';
import type { Diagnostic } from '../unwind/diagnostic.ts';
import { expandGroups } from '../unwind/expand-groups.ts';
import { isOfSize } from './problem.ts';

/** A call is small if it and every call below it keep within these. */
const SMALL = { lanes: 2_000, members: 300, depth: 100 };
/** Lanes and members that one check may look at: some seconds' worth. */
const MOST_WORK = 20_000_000;
/** What a call costs beyond its lanes, in lanes. */
const WORK_PER_CALL = 200;

/** Tries many small calls of a design's cells, and tells cheaply which are worth wiring. */
export class Survey {
  readonly cells: Cells;
  private readonly builder = new CircuitBuilder();
  private readonly known = new Map<string, number>();
  private work = 0;

  constructor(private readonly design: Design) {
    this.cells = cellsOf(design);
  }

  get exhausted(): boolean {
    return this.work > MOST_WORK;
  }

  /** The most numbers that make no sense along one path down from a call. Infinity if the call is not small. */
  strays(cell: Cell, args: number[], depth = 0): number {
    const key = `${args} ${cell.id}`;
    let strays = this.known.get(key);
    if (strays !== undefined) return strays;
    // A call that is met again before it is finished contains itself.
    this.known.set(key, 1);
    this.known.set(key, (strays = this.exhausted || depth > SMALL.depth ? Infinity : this.count(cell, args, depth)));
    return strays;
  }

  private count(cell: Cell, args: number[], depth: number): number {
    const call = expandGroups(cell, args, this.cells);
    this.work += WORK_PER_CALL;
    if (call.lanes > SMALL.lanes || call.members.some(({ count }) => count > SMALL.members)) return Infinity;
    let below = 0;
    for (const { source, count, varies, argsOf } of call.members) {
      for (let member = 0; member < (varies ? count : Math.min(count, 1)) && below < Infinity; member++) {
        const own = argsOf(member);
        if (own) below = Math.max(below, this.strays(source, own, depth + 1));
      }
    }
    return below + Number(call.findings.some(isOfSize));
  }

  /** Whether some group of the call has no members, so that its wiring is not put to the test. */
  hasEmptyGroup(cell: Cell, args: number[]): boolean {
    return expandGroups(cell, args, this.cells).members.some(({ count }) => count === 0);
  }

  diagnose(cell: Cell, args: number[]): Diagnostic[] {
    const { nodes, diagnostics } = this.builder.build(this.design, { cell: cell.id, args });
    for (const { laneNets } of nodes) this.work += WORK_PER_CALL + laneNets.length;
    if (nodes.length === 0) this.work += MOST_WORK / 20;
    return diagnostics;
  }
}
