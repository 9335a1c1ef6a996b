import type { Gates, Literal, LogicGate } from '../export/blif/gates.ts';

/** The gates that some goals depend on. A goal is a literal that must never hold. */
export interface Cone {
  goals: Literal[];
  /** Nodes, as a depth-first walk meets them, which keeps related ones close. */
  inputs: number[];
  /** Each after those that it reads. */
  gates: (LogicGate & { node: number })[];
  /** For each goal, how many of the gates it and those before it need. */
  ends: number[];
  nodeCount: number;
}

/** Some inputs that break a goal, as the input nodes that are 1; or else how many of the goals, from the first, never hold. */
export type Finding = { ones: Set<number> } | { cleared: number };

/** "a or b never holds" is two goals, each with a smaller diagram. */
export function splitGoals({ nodes }: Gates, literals: Literal[], seen: Set<Literal>): Literal[] {
  const goals: Literal[] = [];
  for (const stack = literals.toReversed(); stack.length > 0;) {
    const literal = stack.pop() as Literal;
    if (literal === 0 || seen.has(literal)) continue;
    seen.add(literal);
    const gate = nodes[literal >> 1];
    if (literal & 1 && gate?.rows.length === 1) stack.push(...gate.inputs.map((input) => input ^ 1).reverse());
    else goals.push(literal);
  }
  return goals;
}

export function coneOf({ nodes }: Gates, goals: Literal[]): Cone {
  const cone: Cone = { goals, inputs: [], gates: [], ends: [], nodeCount: nodes.length };
  const met = new Uint8Array(nodes.length).fill(1, 0, 1);
  for (const goal of goals) {
    // A negative entry stands for a gate whose inputs are done.
    for (const stack = [goal >> 1]; stack.length > 0;) {
      const node = stack.pop() as number;
      const gate = nodes[Math.abs(node)];
      if (node < 0 && gate) cone.gates.push({ ...gate, node: -node });
      else if (met[node]++ > 0) met[node] = 1;
      else if (gate) stack.push(-node, ...gate.inputs.map((input) => input >> 1));
      else cone.inputs.push(node);
    }
    cone.ends.push(cone.gates.length);
  }
  return cone;
}
