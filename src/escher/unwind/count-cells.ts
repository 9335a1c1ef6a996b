import { MAX_NODES } from '../limits.ts';
import type { Cell } from '../model/design.ts';
import type { Cells } from '../model/geometry.ts';
import { expandGroups } from './expand-groups.ts';
import { solidCells } from './recursion.ts';

interface Tally {
  key: string;
  total: number;
  calls: { source: Cell; args: number[]; times: number }[];
}

/**
 * How many basic cells a call has, for one that is too big to unwind. It lists no lanes and no uniform group, and skips
 * cells that hold only wires. Undefined if even that is too much work.
 */
export function countCells(cell: Cell, args: number[], cells: Cells): number | undefined {
  const solid = solidCells(cells);
  const totals = new Map<string, number>();
  const stack: Tally[] = [];
  let budget = 2 * MAX_NODES;

  function open(source: Cell, values: number[], key: string): void {
    const tally: Tally = { key, total: 0, calls: [] };
    for (const members of expandGroups(source, values, cells).members) {
      if (members.source.kind === 'basic') tally.total += members.count;
      if (members.source.kind === 'basic' || !solid.has(members.source.id)) continue;
      const distinct = members.varies ? members.count : Math.min(1, members.count);
      for (let member = 0; member < distinct && budget-- > 0; member++) {
        const args = members.argsOf(member);
        if (args) tally.calls.push({ source: members.source, args, times: members.count / distinct });
      }
    }
    stack.push(tally);
  }

  if (cell.kind === 'basic') return 1;
  open(cell, args, '');
  while (budget > 0) {
    const tally = stack[stack.length - 1];
    const call = tally.calls.at(-1);
    if (!call) {
      stack.pop();
      if (stack.length === 0) return tally.total;
      totals.set(tally.key, tally.total);
      continue;
    }
    const key = `${call.args} ${call.source.id}`;
    const known = totals.get(key);
    if (known === undefined) open(call.source, call.args, key);
    else {
      tally.total += known * call.times;
      tally.calls.pop();
    }
  }
  return undefined;
}
