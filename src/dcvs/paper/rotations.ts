import { diagramOf, forestOf, reorder } from '../bdd/forest.ts';
import type { Diagram } from '../diagram.ts';
import { MAX_DIAGRAM_NODES, MAX_FULL_TREE_INPUTS, MAX_LESSON_INPUTS } from '../limits.ts';
import { fullTreeOf, reduceTree, rotationsOf } from './full-tree.ts';
import { controlMatrix } from './matrices.ts';

export interface Rotations {
  /** Nodes under each rotation; null where the diagram passed its limit or the budget ran out. */
  sizes: (number | null)[];
  /** The first of the smallest. */
  best?: Diagram;
  work: number;
}

/** The paper's order for a diagram's inputs: as the file lists them, the first at the leaves. */
export function paperControls({ order }: Diagram): number[] {
  return order.toSorted((a, b) => a - b);
}

/** The paper's tree has a level for every input, used or not. Only a wide function drops the unused ones first. */
export function withPaperLevels(diagram: Diagram, inputCount: number): Diagram {
  if (inputCount > MAX_LESSON_INPUTS) return diagram;
  return { ...diagram, order: [...new Set([...diagram.order, ...Array(inputCount).keys()])] };
}

/** The paper's method as printed. */
export function rotateFullTree(diagram: Diagram): Rotations {
  const tree = fullTreeOf(diagram, paperControls(diagram));
  const reduced = rotationsOf(tree).map((rotation) => reduceTree(rotation).diagram);
  const sizes = reduced.map(({ blocks }) => blocks.length);
  return { sizes, best: reduced[sizes.indexOf(Math.min(...sizes))], work: 8 * tree.leaves.length * sizes.length };
}

/** The same counts with no full tree, by conjugating the reduced diagram. */
export function rotateReduced(diagram: Diagram, complementEdges: boolean, budget: number): Rotations {
  const result: Rotations = { sizes: [], work: 0 };
  let forest = forestOf(diagram, complementEdges);
  let least = Infinity;
  for (const controls of controlMatrix(paperControls(diagram))) {
    const { bdd } = forest;
    const start = bdd.work;
    const fits = result.work < budget && reorder(bdd, controls.toReversed(), MAX_DIAGRAM_NODES);
    result.sizes.push(fits ? bdd.size : null);
    if (fits && bdd.size < least) [least, result.best] = [bdd.size, diagramOf(forest)];
    result.work += bdd.work - start;
    if (bdd.size > MAX_DIAGRAM_NODES) forest = forestOf(diagram, complementEdges);
  }
  return result;
}

export function rotate(diagram: Diagram, budget: number): Rotations {
  const small = diagram.order.length <= MAX_FULL_TREE_INPUTS;
  return small ? rotateFullTree(diagram) : rotateReduced(diagram, false, budget);
}
