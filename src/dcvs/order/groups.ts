import type { Random } from '../../common/random.ts';
import { TRUE, type Edge } from '../../common/bdd/bdd.ts';
import type { Forest } from '../bdd/forest.ts';

/** For each level, the nodes on or below it that hang from a level above it. */
function cutWidths({ bdd, roots }: Forest): number[] {
  const highestParent = new Map<number, number>();
  function visit(edge: Edge, parentLevel: number): void {
    if (edge <= TRUE) return;
    const known = highestParent.get(edge >> 1);
    highestParent.set(edge >> 1, Math.min(known ?? parentLevel, parentLevel));
    if (known !== undefined) return;
    const level = bdd.level(edge);
    visit(bdd.low(edge, level), level);
    visit(bdd.high(edge, level), level);
  }
  for (const root of roots) visit(root, -1);
  const changes = new Int32Array(bdd.order.length + 1);
  for (const [node, parentLevel] of highestParent) {
    changes[parentLevel + 1]++;
    changes[bdd.level(2 * node) + 1]--;
  }
  bdd.work += 4 * bdd.size;
  let width = 0;
  return bdd.order.map((_, level) => (width += changes[level]));
}

/** The order cut into runs where the diagram has a waist. Inputs between two waists belong together. Ties fall at random. */
export function groupsOf(forest: Forest, random: Random): number[][] {
  const widths = cutWidths(forest).map((width) => width + random.next());
  const groups: number[][] = [];
  forest.bdd.order.forEach((input, level) => {
    if (level === 0 || 2 * widths[level] < widths[level - 1] + (widths[level + 1] ?? 0) - 1) groups.push([]);
    groups[groups.length - 1].push(input);
  });
  return groups;
}
