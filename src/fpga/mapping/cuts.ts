import { LUT_INPUTS } from '../circuit.ts';
import type { Aig } from './aig.ts';

/** Nodes in ascending order, through which every path from the inputs to some node passes. */
export type Cut = readonly number[];

const CUTS_KEPT = 10;
/** How far down exact area looks. The bound keeps long chains from taking quadratic time. */
const CONE_DEPTH = 8;

type Goal = 'depth' | 'flow' | 'area';

interface Candidate {
  cut: Cut;
  depth: number;
  flow: number;
  /** What the pass minimises first. */
  cost: number;
}

function merge(a: Cut, b: Cut): Cut | undefined {
  const leaves = [...a, ...b.filter((leaf) => !a.includes(leaf))];
  return leaves.length <= LUT_INPUTS ? leaves.sort((x, y) => x - y) : undefined;
}

/**
 * Priority-cut mapping (Mishchenko, Cho, Chatterjee and Brayton): one pass finds the least depth, and later passes
 * win back area without passing it.
 */
class CutMapper {
  readonly chosen: Cut[] = [];
  private readonly aig: Aig;
  private readonly roots: number[];
  private readonly depth: Int32Array;
  private readonly required: Float64Array;
  /** A node's share of the area below it. */
  private readonly flow: Float64Array;
  private readonly expectedReaders: Float64Array;
  /** How many chosen LUTs and roots read a node. */
  readonly readers: Int32Array;

  constructor(aig: Aig, roots: number[]) {
    this.aig = aig;
    this.roots = roots;
    this.depth = new Int32Array(aig.size);
    this.required = new Float64Array(aig.size).fill(Infinity);
    this.flow = new Float64Array(aig.size);
    this.readers = new Int32Array(aig.size);
    this.expectedReaders = new Float64Array(aig.size);
    for (const literal of [...aig.left, ...aig.right]) this.expectedReaders[literal >> 1]++;
    for (const root of roots) this.expectedReaders[root]++;
  }

  /** Adds or removes one reader of each leaf. Returns how many LUTs that brings in or frees. */
  private reference(cut: Cut, change: 1 | -1, depth = 0): number {
    let luts = 1;
    for (const leaf of cut) {
      const before = this.readers[leaf];
      this.readers[leaf] += change;
      const toggled = before === 0 || this.readers[leaf] === 0;
      if (toggled && depth < CONE_DEPTH && this.aig.isGate(leaf))
        luts += this.reference(this.chosen[leaf], change, depth + 1);
    }
    return luts;
  }

  private rate(cut: Cut, goal: Goal): Candidate {
    const depth = 1 + cut.reduce((most, leaf) => Math.max(most, this.depth[leaf]), 0);
    const flow = cut.reduce((sum, leaf) => sum + this.flow[leaf], 1);
    if (goal !== 'area') return { cut, depth, flow, cost: goal === 'depth' ? depth : flow };
    const cost = this.reference(cut, 1);
    this.reference(cut, -1);
    return { cut, depth, flow, cost };
  }

  /** The merged cuts of the fanins, less any that holds a smaller one. The last choice stays, so depth cannot slip. */
  private cutsOf(node: number, kept: Cut[][]): Cut[] {
    const [left, right] = [this.aig.left[node] >> 1, this.aig.right[node] >> 1].map((fanin) => [
      [fanin],
      ...(kept[fanin] ?? []),
    ]);
    const merged = left.flatMap((a) => right.map((b) => merge(a, b))).filter((cut) => cut !== undefined);
    if (this.chosen[node]) merged.push(this.chosen[node]);
    const minimal: Cut[] = [];
    for (const cut of merged.sort((a, b) => a.length - b.length)) {
      if (!minimal.some((other) => other.every((leaf) => cut.includes(leaf)))) minimal.push(cut);
    }
    return minimal;
  }

  pass(goal: Goal): void {
    const kept: Cut[][] = [];
    for (let node = 0; node < this.aig.size; node++) {
      if (!this.aig.isGate(node)) continue;
      const inUse = goal === 'area' && this.readers[node] > 0;
      if (inUse) this.reference(this.chosen[node], -1);
      const late = ({ depth }: Candidate): number => Math.max(0, depth - this.required[node]);
      const ranked = this.cutsOf(node, kept)
        .map((cut) => this.rate(cut, goal))
        .sort((a, b) => late(a) - late(b) || a.cost - b.cost || a.flow - b.flow || a.cut.length - b.cut.length);
      const [best] = ranked;
      kept[node] = ranked.slice(0, CUTS_KEPT).map(({ cut }) => cut);
      this.chosen[node] = best.cut;
      this.depth[node] = best.depth;
      this.flow[node] = best.flow / Math.max(1, this.expectedReaders[node]);
      if (inUse) this.reference(best.cut, 1);
    }
    this.cover();
  }

  /** Walks down from the roots, noting which nodes become LUTs and how late each may be. */
  private cover(): void {
    const deadline = this.roots.reduce((most, root) => Math.max(most, this.depth[root]), 0);
    this.readers.fill(0);
    this.required.fill(Infinity);
    for (const root of this.roots) {
      this.readers[root]++;
      this.required[root] = deadline;
    }
    for (let node = this.aig.size - 1; node > 0; node--) {
      this.expectedReaders[node] = (this.expectedReaders[node] + 2 * this.readers[node]) / 3;
      if (this.readers[node] === 0 || !this.aig.isGate(node)) continue;
      for (const leaf of this.chosen[node]) {
        this.readers[leaf]++;
        this.required[leaf] = Math.min(this.required[leaf], this.required[node] - 1);
      }
    }
  }
}

/** The gates that become LUTs, in ascending order, each with its inputs. */
export function chooseCuts(aig: Aig, roots: number[]): Map<number, Cut> {
  const mapper = new CutMapper(aig, roots);
  for (const goal of ['depth', 'flow', 'flow', 'area', 'area'] as const) mapper.pass(goal);
  const luts = new Map<number, Cut>();
  mapper.chosen.forEach((cut, node) => mapper.readers[node] > 0 && luts.set(node, cut));
  return luts;
}
