import type { AoiGate } from './aoi/baseline.ts';
import { depthOf, type Diagram } from './diagram.ts';

export const METHODS = ['rotations', 'sift', 'exact', 'best'] as const;
export type Method = (typeof METHODS)[number];

/** One output's gate. Each has a tree, an order and a latch of its own: a shared block would join two outputs' rails. */
export interface Gate {
  output: string;
  tree: Diagram;
  /** Proven smallest over all orders, and over all values of the don't-cares if those were used. */
  optimal: boolean;
  /** Blocks under each rotation, from the method `rotations`; null for one that was too large. */
  rotations?: (number | null)[];
  aoi?: AoiGate;
}

/** The count of the paper's Table 3 and of CUDD: one diagram for all outputs, complement edges, and the constant. */
export interface SharedCount {
  nodes: number;
  /** Root first. */
  order: number[];
  optimal: boolean;
}

export interface DcvsResult {
  name: string;
  inputs: string[];
  method: Method;
  usesDontCares: boolean;
  gates: Gate[];
  shared?: SharedCount;
  /** Whether the check against the input tried every vector, or a sample. */
  checkedExhaustively: boolean;
}

export interface GateSummary {
  output: string;
  blocks: number;
  nfets: number;
  depth: number;
  optimal: boolean;
  orderFromLeaves: string[];
  rotations?: (number | null)[];
  aoiNfets: number | null;
}

export interface DcvsSummary {
  name: string;
  method: Method;
  inputs: number;
  outputs: number;
  blocks: number;
  nfets: number;
  pfets: number;
  transistors: number;
  optimal: boolean;
  dontCaresUsed: boolean;
  aoiNfets: number | null;
  aoiMinimal: boolean;
  cuddNodes: number | null;
  cuddOptimal: boolean;
  verified: 'every vector' | 'sampled vectors';
  gates: GateSummary[];
}

export function summarise(result: DcvsResult): DcvsSummary {
  const { gates, inputs, shared } = result;
  const total = (count: (gate: Gate) => number): number => gates.reduce((sum, gate) => sum + count(gate), 0);
  const blocks = total((gate) => gate.tree.blocks.length);
  return {
    name: result.name,
    method: result.method,
    inputs: inputs.length,
    outputs: gates.length,
    blocks,
    nfets: 2 * blocks,
    pfets: 2 * gates.length,
    transistors: 2 * (blocks + gates.length),
    optimal: gates.every((gate) => gate.optimal),
    dontCaresUsed: result.usesDontCares,
    aoiNfets: gates.every((gate) => gate.aoi) ? total((gate) => gate.aoi!.nfets) : null,
    aoiMinimal: gates.every((gate) => gate.aoi?.minimal),
    cuddNodes: shared?.nodes ?? null,
    cuddOptimal: shared?.optimal ?? false,
    verified: result.checkedExhaustively ? 'every vector' : 'sampled vectors',
    gates: gates.map(({ output, tree, optimal, rotations, aoi }) => ({
      output,
      blocks: tree.blocks.length,
      nfets: 2 * tree.blocks.length,
      depth: depthOf(tree),
      optimal,
      orderFromLeaves: tree.order.map((input) => inputs[input]).reverse(),
      rotations,
      aoiNfets: aoi?.nfets ?? null,
    })),
  };
}
