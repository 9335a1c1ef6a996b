import type { CircuitNode } from '../unwind/circuit-node.ts';
import type { Block, Layout } from './layout.ts';
import { NestedLayouts, type Finish } from './nested-layout.ts';
import { flatBlocks } from './rows/flat-block.ts';
import { FlatCircuit } from './rows/flat-circuit.ts';
import { bestRows, rowsByRecipe } from './rows/search.ts';
import type { Recipe } from './rows/trial.ts';

/** Any circuit with so few basic cells is tried in rows; one with up to the second number, if nesting saves little work. */
const [FEW_CELLS, MOST_CELLS] = [5000, 60_000];
/** Opening every instance may touch this many lanes. */
const MOST_OPENED_LANES = 20_000_000;
/** Nested blocks show the recursion exactly, so rows must be smaller by this factor. */
const WORTH_OPENING = 1.04;
/** If rows beat a model's nested blocks by this factor, the large circuit's are not made. */
const CLEAR_WIN = 1.3;
/** A circuit with more basic cells than the first number learns from a model that has from the second to the third. */
const [SEARCHED_CELLS, LEAST_MODEL, MOST_MODEL] = [800, 40, 200];
/** Nested blocks are not even made if they have this many lanes, and that many times the pins of the flat circuit. */
const [SLOW_LANES, SLOW_RATIO] = [100_000, 8];
/** With no more lanes than this, tight nested blocks are quick enough for a draft, which then seldom changes. */
const QUICK_LANES = 1000;

/** The lanes that nested blocks must route. */
function nestedLanesOf(nodes: CircuitNode[]): number {
  return nodes.reduce((sum, node) => sum + (node.wiresOnly ? 0 : node.laneNets.length), 0);
}

/** Which kinds of compact layout are worth making. */
function methodsFor(nodes: CircuitNode[]): { rows: boolean; nested: boolean } {
  const flat = new Map<CircuitNode, { cells: number; pins: number; lanes: number }>();
  const nestedLanes = nestedLanesOf(nodes);
  for (const node of nodes.filter(({ wiresOnly }) => !wiresOnly)) {
    const size = { cells: node.drawing ? 0 : 1, pins: node.drawing ? 0 : node.info.lanes, lanes: node.netCount };
    for (const child of node.children) {
      const inner = flat.get(child);
      if (inner) for (const key of ['cells', 'pins', 'lanes'] as const) size[key] += inner[key];
    }
    flat.set(node, size);
  }
  const top = nodes[nodes.length - 1];
  const size = top.drawing && flat.get(top);
  if (!size || size.lanes > MOST_OPENED_LANES) return { rows: false, nested: true };
  const rows = size.cells <= (size.pins > 2 * nestedLanes ? FEW_CELLS : MOST_CELLS);
  return { rows, nested: !rows || nestedLanes < Math.max(SLOW_LANES, SLOW_RATIO * size.pins) };
}

/** The nodes of a small call of the top's own cell, within a large circuit. */
function modelOf(nodes: CircuitNode[]): CircuitNode[] | undefined {
  const top = nodes[nodes.length - 1];
  const fits = ({ cell, info }: CircuitNode): boolean =>
    cell.id === top.cell.id && info.cellCount >= LEAST_MODEL && info.cellCount <= MOST_MODEL;
  const model = top.info.cellCount > SEARCHED_CELLS && nodes.findLast(fits);
  if (!model) return undefined;
  const within = new Set([model]);
  for (const { children } of within) for (const child of children) within.add(child);
  return nodes.filter((node) => within.has(node));
}

function layoutOf(nodes: CircuitNode[], blocks: Block[], compact: boolean, recipe?: Recipe): Layout {
  return { nodes: nodes.map(({ info }) => info), blocks, top: blocks[blocks.length - 1], compact, recipe };
}

/** Chooses between nested blocks and rows. Every `nodes` has children before parents, and the top last. */
export class LayoutBuilder {
  private readonly nested = {
    roomy: new NestedLayouts('roomy'),
    draft: new NestedLayouts('draft'),
    tight: new NestedLayouts('tight'),
  };
  private readonly tight = new WeakMap<CircuitNode, Layout>();

  build(nodes: CircuitNode[], compact: boolean): Layout {
    if (!compact) return this.inBlocks(nodes, 'roomy');
    const top = nodes[nodes.length - 1];
    const layout = this.tight.get(top) ?? this.inRows(nodes) ?? this.inBlocks(nodes, 'tight');
    this.tight.set(top, layout);
    return layout;
  }

  /** A compact layout with no search: in rows if there is a recipe, and else in nested blocks. */
  draft(nodes: CircuitNode[], recipe?: Recipe): Layout {
    const { rows, nested } = methodsFor(nodes);
    const finish = nestedLanesOf(nodes) > QUICK_LANES ? 'draft' : 'tight';
    const savesTime = rows ? nested || recipe : finish === 'draft';
    if (this.tight.has(nodes[nodes.length - 1]) || !savesTime) return this.build(nodes, true);
    const circuit = rows && recipe && new FlatCircuit(nodes);
    const found = circuit && rowsByRecipe(circuit, recipe);
    const layout = found ? layoutOf(nodes, flatBlocks(circuit, found), true, recipe) : this.inBlocks(nodes, finish);
    return { ...layout, draft: true };
  }

  private inBlocks(nodes: CircuitNode[], finish: Finish): Layout {
    return layoutOf(nodes, this.nested[finish].blocks(nodes), finish !== 'roomy');
  }

  /** The area that rows must beat. */
  private limit(nodes: CircuitNode[]): number {
    const { width, height } = this.inBlocks(nodes, 'tight').top;
    return (width * height) / WORTH_OPENING;
  }

  /** A search of a large circuit would be short and slow. So it takes the recipe of a small call within it, if there is one. */
  private inRows(nodes: CircuitNode[]): Layout | undefined {
    const { rows, nested } = methodsFor(nodes);
    if (!rows) return undefined;
    const model = modelOf(nodes);
    const learnt = model && bestRows(new FlatCircuit(model), nested ? this.limit(model) : Infinity);
    if (model && !learnt && nested) return undefined;
    const sure = !nested || (learnt && learnt.area * CLEAR_WIN < this.limit(model));
    const [circuit, limit] = [new FlatCircuit(nodes), sure ? Infinity : this.limit(nodes)];
    const found = learnt ? rowsByRecipe(circuit, learnt.recipe, limit) : bestRows(circuit, limit);
    return found && layoutOf(nodes, flatBlocks(circuit, found), true, found.recipe);
  }
}
