import { FIRST_BLOCK, type DifferentialPair, type Diagram, type Link } from '../diagram.ts';
import { Bdd, FALSE, TRUE, type Edge } from '../../common/bdd/bdd.ts';

/** A store with the held edges that matter. */
export interface Forest {
  bdd: Bdd;
  roots: Edge[];
}

export function forestOf({ order, blocks, roots }: Diagram, complementEdges: boolean): Forest {
  const bdd = new Bdd(order, complementEdges);
  const levelOf = new Map(order.map((input, level) => [input, level]));
  const edges = [FALSE, TRUE];
  for (const { input, low, high } of blocks) edges.push(bdd.node(levelOf.get(input)!, edges[low], edges[high]));
  bdd.work += 4 * (blocks.length + order.length);
  return { bdd, roots: roots.map((root) => bdd.hold(edges[root])) };
}

/** What the roots reach, with any complement edges spelled out. */
export function diagramOf({ bdd, roots }: Forest): Diagram {
  const blocks: DifferentialPair[] = [];
  const links = new Map<Edge, Link>();
  function linkOf(edge: Edge): Link {
    if (edge <= TRUE) return edge;
    let link = links.get(edge);
    if (link === undefined) {
      const level = bdd.level(edge);
      const block = { input: bdd.order[level], low: linkOf(bdd.low(edge, level)), high: linkOf(bdd.high(edge, level)) };
      links.set(edge, (link = FIRST_BLOCK + blocks.push(block) - 1));
    }
    return link;
  }
  const diagram = { order: [...bdd.order], blocks, roots: roots.map(linkOf) };
  bdd.work += 4 * blocks.length;
  return diagram;
}

/** Carries each input up to its level in `order`. Gives up, returning false, if the store passes `maxSize` nodes. */
export function reorder(bdd: Bdd, order: readonly number[], maxSize = Infinity): boolean {
  for (let target = 0; target < order.length; target++) {
    for (let level = bdd.order.indexOf(order[target], target); level > target; level--) {
      bdd.swap(level - 1);
      if (bdd.size > maxSize) return false;
    }
  }
  return true;
}

/** The same function under another order of the same inputs, or undefined if that passes `maxSize` blocks. */
export function reordered(diagram: Diagram, order: readonly number[], maxSize = Infinity): Diagram | undefined {
  const forest = forestOf(diagram, false);
  return reorder(forest.bdd, order, maxSize) ? diagramOf(forest) : undefined;
}
