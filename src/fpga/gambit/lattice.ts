/** A connected set of a lattice's edges, or a lone node. Both fields are bit sets. */
export interface Subgraph {
  edges: number;
  nodes: number;
  size: number;
}

export interface LatticeEdge {
  /** `to` is one step further than `from` along the axis. */
  from: number;
  to: number;
  axis: number;
}

export type Triple = [x: number, y: number, z: number];

/** A small grid graph with all its connected subgraphs: the partitions of a region, or a base case's switch blocks. */
export class Lattice {
  readonly counts: Triple;
  readonly size: number;
  readonly edges: LatticeEdge[] = [];
  /** Smallest first. */
  readonly subgraphs: Subgraph[];
  /** The length of the shortest tree over each set of nodes. */
  readonly treeLength: Uint8Array;
  private readonly trees = new Map<number, number[]>();

  constructor(counts: Triple) {
    this.counts = counts;
    this.size = counts[0] * counts[1] * counts[2];
    const strides = [1, counts[0], counts[0] * counts[1]];
    for (let from = 0; from < this.size; from++) {
      this.coordinates(from).forEach((at, axis) => {
        if (at + 1 < counts[axis]) this.edges.push({ from, to: from + strides[axis], axis });
      });
    }
    this.subgraphs = this.growSubgraphs();
    this.treeLength = new Uint8Array(1 << this.size).fill(this.size);
    for (const { nodes, size } of this.subgraphs) this.treeLength[nodes] = Math.min(this.treeLength[nodes], size);
    for (let nodes = this.treeLength.length - 1; nodes > 0; nodes--) {
      for (const node of bitsOf(nodes)) {
        this.treeLength[nodes ^ (1 << node)] = Math.min(this.treeLength[nodes ^ (1 << node)], this.treeLength[nodes]);
      }
    }
  }

  coordinates(node: number): Triple {
    const [columns, rows] = this.counts;
    return [node % columns, Math.floor(node / columns) % rows, Math.floor(node / (columns * rows))];
  }

  node([x, y, z]: Triple): number {
    return (z * this.counts[1] + y) * this.counts[0] + x;
  }

  private growSubgraphs(): Subgraph[] {
    const found = Array.from({ length: this.size }, (_, node): Subgraph => ({ edges: 0, nodes: 1 << node, size: 0 }));
    const seen = new Uint8Array(1 << this.edges.length);
    for (const { edges, nodes, size } of found) {
      this.edges.forEach(({ from, to }, edge) => {
        const ends = (1 << from) | (1 << to);
        const grown = edges | (1 << edge);
        if ((ends & nodes) === 0 || seen[grown]) return;
        seen[grown] = 1;
        found.push({ edges: grown, nodes: nodes | ends, size: size + 1 });
      });
    }
    return found;
  }

  /** The edges of every shortest tree over the nodes: the paper's thumbnails. */
  shortestTrees(nodes: number): number[] {
    const trees =
      this.trees.get(nodes) ??
      this.subgraphs
        .filter((tree) => tree.size === this.treeLength[nodes] && (tree.nodes & nodes) === nodes)
        .map((tree) => tree.edges);
    this.trees.set(nodes, trees);
    return trees;
  }
}

const lattices = new Map<string, Lattice>();

export function latticeOf(counts: Triple): Lattice {
  const lattice = lattices.get(counts.join()) ?? new Lattice(counts);
  lattices.set(counts.join(), lattice);
  return lattice;
}

export function bitsOf(set: number): number[] {
  const bits: number[] = [];
  for (let rest = set; rest !== 0; rest &= rest - 1) bits.push(31 - Math.clz32(rest & -rest));
  return bits;
}
