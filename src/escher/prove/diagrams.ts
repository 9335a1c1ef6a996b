import { FALSE, TRUE, type Bdd, type Edge } from '../../common/bdd/bdd.ts';
import { Builder } from '../../common/bdd/builder.ts';
import { MAX_PROOF_NODES } from '../limits.ts';
import type { Cone, Finding } from './cone.ts';

class OutOfBudget extends Error {}

/** The inputs that are 1 on a path to TRUE that takes 0 wherever it can. */
function witness(bdd: Bdd, root: Edge): Set<number> {
  const ones = new Set<number>();
  for (let edge = root; edge !== TRUE;) {
    const level = bdd.level(edge);
    const low = bdd.low(edge, level);
    if (low === FALSE) ones.add(bdd.order[level]);
    edge = low === FALSE ? bdd.high(edge, level) : low;
  }
  return ones;
}

export interface Attempt {
  finding: Finding;
  /** The share of the gates that got their diagrams, by which orders are compared. */
  progress: number;
}

/** Builds the decision diagram of each goal in turn. `order` has the input nodes, root first. */
export function tryDiagrams(cone: Cone, order: number[], work: number, siftWork: number): Attempt {
  const { goals, gates, ends } = cone;
  const builder = new Builder(order, { nodes: MAX_PROOF_NODES, work, siftWork, refusal: () => new OutOfBudget() });
  const { bdd } = builder;
  const edges = new Int32Array(cone.nodeCount);
  order.forEach((node, level) => (edges[node] = bdd.hold(bdd.node(level, FALSE, TRUE))));
  const edgeOf = (literal: number): Edge => edges[literal >> 1] ^ (literal & 1);
  const readers = new Int32Array(cone.nodeCount);
  for (const literal of [...goals, ...gates.flatMap(({ inputs }) => inputs)]) readers[literal >> 1]++;

  let [cleared, built] = [0, 0];
  try {
    for (; cleared < goals.length; cleared++) {
      for (; built < ends[cleared]; built++) {
        const { node, inputs, rows } = gates[built];
        edges[node] = builder.cover({ rows, value: 1 }, inputs.map(edgeOf));
        for (const input of inputs) if (--readers[input >> 1] === 0) bdd.release(edgeOf(input));
      }
      const root = edgeOf(goals[cleared]);
      if (root !== FALSE) return { finding: { ones: witness(bdd, root) }, progress: 1 };
    }
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
  }
  return { finding: { cleared }, progress: built / gates.length };
}
