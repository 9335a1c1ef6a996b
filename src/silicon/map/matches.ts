import { ALWAYS, applyTruth, INPUT_TABLES, lookUp, SLEW_COST, type Cell } from '../model/library.ts';
import type { Graph, Literal } from './graph.ts';

/** A cell as the mapper sees it. */
export interface Choice {
  cell: Cell;
  cost: number;
  /** In ns, with a usual load. */
  delay: number;
}

/** A cell that computes a literal from others, which are in the order of its pins. */
export interface Match {
  choice: Choice;
  inputs: Literal[];
}

/** Nodes in ascending order, and the function of them that a later node computes. */
interface Cut {
  leaves: number[];
  truth: number;
}

const CUTS_KEPT = 24;
/** A pin needs wire, so it is charged as this many sites. */
const PIN_COST = 0.7;
const USUAL = { slew: 0.1, load: 0.007 };

export function choiceOf(cell: Cell): Choice {
  const times = cell.arcs.flatMap(({ delay, slew }) =>
    [0, 1].map(
      (edge) => lookUp(delay[edge], USUAL.slew, USUAL.load) + SLEW_COST * lookUp(slew[edge], USUAL.slew, USUAL.load),
    ),
  );
  const delay = times.reduce((sum, time) => sum + time, 0) / times.length;
  return { cell, cost: cell.sites + PIN_COST * (cell.inputs.length + 1), delay };
}

function permutations(count: number): number[][] {
  if (count === 0) return [[]];
  return permutations(count - 1).flatMap((rest) =>
    Array.from({ length: count }, (_, at) => rest.toSpliced(at, 0, count - 1)),
  );
}

/** By truth table, the cells that compute it. Here a literal's node is the index of a leaf. */
function matchesByTruth(cells: readonly Cell[]): Map<number, Match[]> {
  const table = new Map<number, Match[]>();
  const narrowest = cells.filter(
    (cell, i) => cell.inputs.length > 1 && cells.findIndex(({ truth }) => truth === cell.truth) === i,
  );
  for (const choice of narrowest.map(choiceOf)) {
    const seen = new Set<number>();
    for (const order of permutations(choice.cell.inputs.length)) {
      for (let flips = 0; flips < 1 << order.length; flips++) {
        const inputs = order.map((leaf) => 2 * leaf + ((flips >> leaf) & 1));
        const truth =
          applyTruth(
            choice.cell.truth,
            inputs.map((input) => INPUT_TABLES[input >> 1] ^ -(input & 1)),
          ) & ALWAYS;
        if (seen.has(16 * truth + flips)) continue;
        seen.add(16 * truth + flips);
        table.set(truth, [...(table.get(truth) ?? []), { choice, inputs }]);
      }
    }
  }
  return table;
}

function union(a: number[], b: number[], most: number): number[] | undefined {
  const leaves: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (leaves.length === most) return undefined;
    const leaf = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    leaves.push(leaf);
    if (a[i] === leaf) i++;
    if (b[j] === leaf) j++;
  }
  return leaves;
}

/** Every way to compute each literal with one cell. No cell reaches across the edge of a drawn part. */
export function matchesOf(graph: Graph, cells: readonly Cell[]): Match[][] {
  const byTruth = matchesByTruth(cells);
  const widest = Math.max(...cells.map(({ inputs }) => inputs.length));
  const cuts: Cut[][] = [];
  const over = (cut: Cut, leaves: number[]): number =>
    cut.leaves.length === leaves.length
      ? cut.truth
      : applyTruth(
          cut.truth,
          cut.leaves.map((leaf) => INPUT_TABLES[leaves.indexOf(leaf)]),
        );

  function cutsOf(node: number): Cut[] {
    const found: Cut[] = [];
    const options = (fanin: number): Cut[] => [
      { leaves: [fanin], truth: INPUT_TABLES[0] },
      ...(graph.parts[fanin] === graph.parts[node] ? cuts[fanin] : []),
    ];
    for (const [a, b, inverted] of graph.forms[node]) {
      const rights = options(b >> 1);
      for (const left of options(a >> 1)) {
        for (const right of rights) {
          const leaves = union(left.leaves, right.leaves, widest);
          if (!leaves) continue;
          const truth = (((over(left, leaves) ^ -(a & 1)) & (over(right, leaves) ^ -(b & 1))) ^ -inverted) & ALWAYS;
          const isKnown = found.some((cut) => cut.truth === truth && cut.leaves.every((leaf, i) => leaf === leaves[i]));
          if (!isKnown) found.push({ leaves, truth });
        }
      }
    }
    return found.sort((p, q) => p.leaves.length - q.leaves.length);
  }

  return graph.forms.flatMap((_, node) => {
    const all = cutsOf(node);
    cuts[node] = all.slice(0, CUTS_KEPT);
    return [0, ALWAYS].map((flip) =>
      all.flatMap(({ leaves, truth }) =>
        (byTruth.get(truth ^ flip) ?? []).map(({ choice, inputs }) => ({
          choice,
          inputs: inputs.map((input) => 2 * leaves[input >> 1] + (input & 1)),
        })),
      ),
    );
  });
}
