import {
  DISSOLVED_LANES,
  MAX_CELLS,
  MAX_DEPTH,
  MAX_INSTANCES,
  MAX_LANES,
  MAX_NODE_LANES,
  MAX_NODES,
} from '../limits.ts';
import { callLabel } from '../model/call.ts';
import type { Cell, CellId } from '../model/design.ts';
import type { Cells } from '../model/geometry.ts';
import { baseCaseFor, expandGroups, type Evaluation, type Members } from './expand-groups.ts';
import { solidCells } from './recursion.ts';

/** A node of the nesting graph before it is wired. */
export interface CallNode extends Evaluation {
  key: string;
  label: string;
  /** How many calls were met before it. */
  order: number;
  /** The first call that led here, which gives diagnostics their chain. */
  caller?: CallNode;
  /** One for each member of each subcell, in order. Undefined where the call is at fault. */
  callees: (CallNode | undefined)[];
  cellCount: number;
  open: boolean;
}

export interface NestingGraph {
  /** Children before parents; the top is last. */
  nodes: CallNode[];
  /** Set, with no nodes, if a budget was passed. */
  refusal?: { at: CallNode; members?: Members; budget: string };
}

interface Visit {
  node: CallNode;
  subcell: number;
  member: number;
  lanes: number;
}

const count = (value: number): string => value.toLocaleString('en-US');

/** Walks the calls depth first on a stack of its own, as depth in the thousands is ordinary. */
class Explorer {
  readonly finished: CallNode[] = [];
  readonly stack: Visit[] = [];
  private readonly known = new Map<string, CallNode>();
  private readonly cells: Cells;
  private instances = 0;
  private lanes = 0;

  /** With `solid`, the lanes of every other cell count for less. */
  constructor(
    cells: Cells,
    private readonly solid?: Set<CellId>,
  ) {
    this.cells = cells;
  }

  private count(lanes: number, { id }: Cell): void {
    this.lanes += !this.solid || this.solid.has(id) ? lanes : lanes / DISSOLVED_LANES;
  }

  enter(cell: Cell, args: number[]): CallNode {
    const key = `${args} ${cell.id}`;
    const known = this.known.get(key);
    if (known) return known;
    // The evaluation's closures add to its own findings, so it is extended and not copied.
    const node: CallNode = Object.assign(expandGroups(cell, args, this.cells), {
      key,
      order: this.known.size,
      label: callLabel(cell.name, args),
      caller: this.stack.at(-1)?.node,
      callees: [],
      cellCount: cell.kind === 'basic' ? 1 : 0,
      open: true,
    });
    this.known.set(key, node);
    this.stack.push({ node, subcell: 0, member: 0, lanes: node.lanes });
    this.count(node.lanes, cell);
    for (const members of node.members) this.instances += members.count;
    return node;
  }

  /** Takes the next member of the call on top of the stack, or finishes that call. */
  step(visit: Visit): void {
    const { node } = visit;
    const members = node.members[visit.subcell];
    if (!members) {
      for (const callee of node.callees) node.cellCount += callee?.cellCount ?? 0;
      node.open = false;
      this.finished.push(node);
      this.stack.pop();
    } else if (visit.member === members.count) {
      visit.subcell++;
      visit.member = 0;
    } else {
      const member = visit.member++;
      const callee = member > 0 && !members.varies ? node.callees.at(-1) : this.call(node, members, member);
      node.callees.push(callee);
      visit.lanes += callee?.lanes ?? 0;
      this.count(callee?.lanes ?? 0, node.cell);
    }
  }

  private call(node: CallNode, members: Members, member: number): CallNode | undefined {
    const args = members.argsOf(member);
    if (!args) return undefined;
    const depth = this.stack.length;
    const callee = this.enter(members.source, args);
    if (!callee.open || this.stack.length > depth) return callee;
    node.findings.push({
      cell: node.cell.id,
      case: node.case?.id,
      element: members.subcell.id,
      code: 'contains-itself',
      severity: 'error',
      message: `${callee.label} contains itself with the same arguments; make them smaller, or add a base case`,
      baseCase: baseCaseFor(callee),
    });
    return undefined;
  }

  passedBudget(visit: Visit): string | undefined {
    if (this.stack.length > MAX_DEPTH) return `${count(MAX_DEPTH)} levels of recursion`;
    if (this.known.size > MAX_NODES) return `${count(MAX_NODES)} different calls`;
    if (this.instances > MAX_INSTANCES) return `${count(MAX_INSTANCES)} subcells over all different calls`;
    if (visit.lanes > MAX_NODE_LANES) return `${count(MAX_NODE_LANES)} lanes in one call`;
    if (this.lanes > MAX_LANES) return `${count(MAX_LANES)} lanes over all different calls`;
    return undefined;
  }
}

/** The second phase of unwinding: one node for each cell and argument list. */
export function nestingGraph(cell: Cell, args: number[], cells: Cells, dissolves = false): NestingGraph {
  const explorer = new Explorer(cells, dissolves ? solidCells(cells) : undefined);
  const top = explorer.enter(cell, args);
  for (let visit = explorer.stack.at(-1); visit; visit = explorer.stack.at(-1)) {
    const budget = explorer.passedBudget(visit);
    if (budget) {
      const caller = explorer.stack.at(-2);
      return { nodes: [], refusal: { at: visit.node, members: caller?.node.members[caller.subcell], budget } };
    }
    explorer.step(visit);
  }
  if (top.cellCount > MAX_CELLS) return { nodes: [], refusal: { at: top, budget: `${count(MAX_CELLS)} basic cells` } };
  return { nodes: explorer.finished };
}
