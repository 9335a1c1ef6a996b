import type { Algebra } from '../../common/bdd/algebra.ts';
import type { Edge } from '../../common/bdd/bdd.ts';

/**
 * Groups the levels whose inputs can trade places, as they are or both inverted, with no change to any root.
 * Trading two such inputs in an order leaves the diagram's size as it is.
 */
export function symmetryClasses(algebra: Algebra, roots: readonly Edge[]): number[][] {
  const fixed = (root: Edge, x: number, a: number, y: number, b: number): Edge =>
    algebra.cofactor(algebra.cofactor(root, x, a), y, b);
  const symmetric = (x: number, y: number): boolean =>
    [0, 1].some((b) => roots.every((root) => fixed(root, x, 0, y, b) === fixed(root, x, 1, y, 1 - b)));
  const classes: number[][] = [];
  for (const level of algebra.bdd.order.keys()) {
    algebra.spend(classes.length);
    const home = classes.findLast((members) => symmetric(members[0], level));
    if (home) home.push(level);
    else classes.push([level]);
  }
  return classes;
}
