import { InputError, quote } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { MAX_LANES } from '../limits.ts';
import { allArguments, callLabel } from '../model/call.ts';
import type { Call, Case, Cell, Design } from '../model/design.ts';
import { cellsOf, type Cells } from '../model/geometry.ts';
import { drawnNets, type DrawnNet } from '../model/nets.ts';
import { takesArguments } from '../model/scope.ts';
import { brokenNode, circuitNode, type CircuitNode } from './circuit-node.ts';
import type { Diagnostic } from './diagnostic.ts';
import { explainFindings, explainRefusal } from './explain.ts';
import { forgetfulNode } from './forgetful-node.ts';
import { nestingGraph, type CallNode, type NestingGraph } from './nesting-graph.ts';

export interface Circuit {
  /** Children before parents; the top is last. Empty if the request was refused. */
  nodes: CircuitNode[];
  diagnostics: Diagnostic[];
  /** Whether no diagnostic is an error. */
  ok: boolean;
  /** The nodes that were not in the cache. */
  recomputed: number;
}

interface Source {
  /** Everything in a cell that a node of this case depends on, apart from its children. */
  signature: string;
  nets: DrawnNet[];
}

interface Entry {
  signature: string;
  node: CircuitNode;
}

/** How many builds keep their nodes, so that undo and stepping a parameter back cost nothing. */
const GENERATIONS = 4;

function sourceOf({ cell, case: picked }: CallNode): Source {
  const own = cell.kind === 'basic' ? [cell.width, cell.height, cell.symbol] : [picked, cell.sides];
  return {
    signature: JSON.stringify([cell.name, cell.params, cell.definitions, cell.ports, own]),
    nets: picked ? drawnNets(picked.drawing) : [],
  };
}

function calledCell({ cell: id, args }: Call, cells: Cells): Cell {
  const cell = cells.get(id);
  if (!cell) throw new InputError(`the design has no cell with the id ${quote(id)}`);
  if (!takesArguments(cell, args.length) || !args.every((arg) => Number.isSafeInteger(arg) && arg >= 0)) {
    throw new InputError(
      `${callLabel(cell.name, cell.params)} takes a whole number, 0 or more, for each parameter, not (${args.join(', ')})`,
    );
  }
  return cell;
}

function refused(refusal: Required<NestingGraph>['refusal'], cells: Cells): Circuit {
  return { nodes: [], diagnostics: [explainRefusal(refusal, cells)], ok: false, recomputed: 0 };
}

/** Builds circuits, and keeps each node for as long as its case and its children stay the same. */
export class CircuitBuilder {
  private generations: Map<string, Entry>[] = [];

  /** `dissolves` says that cells of wires will get no layout of their own, so that many more of their lanes are allowed. */
  build(design: Design, call: Call, dissolves = false): Circuit {
    const cells = cellsOf(design);
    const cell = calledCell(call, cells);
    const graph = nestingGraph(cell, allArguments(cell, call.args), cells, dissolves);
    if (graph.refusal) return refused(graph.refusal, cells);

    const built = new Map<string, Entry>();
    const sources = new Map<Case | Cell, Source>();
    const nodeOf = ({ key }: CallNode): CircuitNode => (built.get(key) as Entry).node;
    const nodes: CircuitNode[] = [];
    let [recomputed, joinedLanes] = [0, 0];
    for (const callNode of graph.nodes) {
      const source = sources.get(callNode.case ?? callNode.cell) ?? sourceOf(callNode);
      sources.set(callNode.case ?? callNode.cell, source);
      const children: CircuitNode[] = [];
      for (const members of callNode.members) {
        let broken: CircuitNode | undefined;
        for (let member = 0; member < members.count; member++) {
          const callee = callNode.callees[children.length];
          children.push(callee ? nodeOf(callee) : (broken ??= brokenNode(members, cells)));
        }
        if (broken) nodes.push(broken);
      }
      const cached = this.lookUp(callNode.key, source.signature, children);
      const node = cached ?? forgetfulNode(circuitNode.bind(undefined, callNode, children, source.nets, cells));
      if (!cached) recomputed++;
      if ((joinedLanes += node.joinedLanes) > MAX_LANES) {
        const budget = `${formatNumber(MAX_LANES)} lanes of taps and their buses over all different calls`;
        return refused({ at: graph.nodes[graph.nodes.length - 1], budget }, cells);
      }
      built.set(callNode.key, { signature: source.signature, node });
      nodes.push(node);
    }
    this.generations = [built, ...this.generations].slice(0, GENERATIONS);

    const diagnostics = explainFindings(graph.nodes, (node) => [...node.findings, ...nodeOf(node).findings], cells);
    return { nodes, diagnostics, ok: diagnostics.every(({ severity }) => severity !== 'error'), recomputed };
  }

  private lookUp(key: string, signature: string, children: CircuitNode[]): CircuitNode | undefined {
    return this.generations
      .map((generation) => generation.get(key))
      .find((entry) => entry?.signature === signature && entry.node.children.every((child, i) => child === children[i]))
      ?.node;
  }
}

/** The nesting graph with each node's connections: what a drawing means, before any layout. */
export function buildCircuit(design: Design, call: Call): Circuit {
  return new CircuitBuilder().build(design, call);
}
