import { FIRST_BLOCK, truthTableOf, type DifferentialPair, type Diagram, type Link } from '../diagram.ts';

/** The paper's unreduced tree. Its level 1 takes the leaves in pairs, and its last level is the root. */
export interface FullTree {
  /** The input that controls each level, from the leaves to the root. */
  controls: number[];
  leaves: Uint8Array;
}

/** What became of a block of the full tree. */
export interface Fate {
  /** 1: its inputs were equal, so it became a wire. 2: it merged with an earlier twin. Undefined: it stays. */
  rule?: 1 | 2;
  /** What stands for it in the reduced diagram. */
  link: Link;
}

export interface Reduction {
  diagram: Diagram;
  /** By level from the leaves, then from the left. */
  fates: Fate[][];
}

export function fullTreeOf(diagram: Diagram, controls: number[]): FullTree {
  return { controls, leaves: truthTableOf(diagram, controls) };
}

/** Rules 1 and 2 in one pass from the leaves to the root. */
export function reduceTree({ controls, leaves }: FullTree): Reduction {
  const blocks: DifferentialPair[] = [];
  let links: Link[] = [...leaves];
  const fates = controls.map((input) => {
    const twins = new Map<number, Link>();
    const level = Array.from({ length: links.length / 2 }, (_, position): Fate => {
      const low = links[2 * position];
      const high = links[2 * position + 1];
      if (low === high) return { rule: 1, link: low };
      const key = low * (leaves.length + FIRST_BLOCK) + high;
      if (twins.has(key)) return { rule: 2, link: twins.get(key)! };
      const link = FIRST_BLOCK + blocks.push({ input, low, high }) - 1;
      twins.set(key, link);
      return { link };
    });
    links = level.map((fate) => fate.link);
    return level;
  });
  return { diagram: { order: controls.toReversed(), blocks, roots: links }, fates };
}

/** Rule 3 at each block of `level` (2 or more): it trades controls with the level before, and its middle subtrees. */
export function conjugate({ controls, leaves }: FullTree, level: number): FullTree {
  const span = 2 ** (level - 2);
  const exchanged = leaves.slice();
  for (let start = 0; start < leaves.length; start += 4 * span) {
    exchanged.set(leaves.subarray(start + 2 * span, start + 3 * span), start + span);
    exchanged.set(leaves.subarray(start + span, start + 2 * span), start + 2 * span);
  }
  return { controls: controls.toSpliced(level - 2, 2, controls[level - 1], controls[level - 2]), leaves: exchanged };
}

/** The tree and its rotations. Each comes from the one before by conjugating the leaves' control up to the root. */
export function rotationsOf(first: FullTree): FullTree[] {
  const trees = [first];
  for (let tree = first; trees.length < first.controls.length; trees.push(tree)) {
    for (let level = 2; level <= first.controls.length; level++) tree = conjugate(tree, level);
  }
  return trees;
}
