import { DisjointSets } from '../../common/disjoint-sets.ts';
import { memoised } from '../../common/memoised.ts';
import type { Layout } from '../layout/layout.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import type { Instance } from '../unwind/nesting-node.ts';
import { childrenOf, flatNet, instanceKey, topCopy, type Copy } from './copies.ts';

// Compaction dissolves instances, and their ports with them. So an instance's nets are found in the circuit, and only
// named by the layout: each reaches a lane of the top or a pin of a basic cell, and those the layout always keeps.

/** A net that reaches neither, and so has no number. */
export const FLOATING = -1;

/** One instance of the flat circuit, with the flat net of each lane of its ports. */
export interface FlatNode {
  node: CircuitNode;
  /** From the top down to it. */
  path: readonly Instance[];
  /** Absent for a cell of wires alone of which compaction has left no trace. */
  copy?: Copy;
  portNets: Int32Array;
}

interface Wiring {
  /** For each net of a node, the one that stands for all that its children join to it. */
  joined: Int32Array;
  /** By such a net: a child, and a lane of it, that lead to a basic cell's pin. */
  leads: Map<number, [child: number, lane: number]>;
}

const copiesIn = memoised(
  (copy: Copy) => new Map(childrenOf(copy).map((child) => [child.instance && instanceKey(child.instance), child])),
);

export class Instances {
  readonly top: FlatNode;
  private readonly wirings = new Map<CircuitNode, Wiring>();

  /** `nodes` are those of the circuit that was laid out, children first. */
  constructor(nodes: readonly CircuitNode[], layout: Layout) {
    for (const node of nodes) this.wirings.set(node, this.wire(node));
    this.top = { node: nodes[nodes.length - 1], path: [], copy: topCopy(layout), portNets: layout.top.laneNets };
  }

  private leadOf(node: CircuitNode, lane: number): [number, number] | undefined {
    const { joined, leads } = this.wirings.get(node) as Wiring;
    return leads.get(joined[node.laneNets[lane]]);
  }

  private wire({ netCount, laneNets, children, firstLanes }: CircuitNode): Wiring {
    const sets = new DisjointSets(netCount);
    children.forEach(({ shorts }, i) =>
      shorts?.forEach((other, lane) => sets.union(laneNets[firstLanes[i] + lane], laneNets[firstLanes[i] + other])),
    );
    const joined = new Int32Array(netCount).map((_, net) => sets.find(net));
    const leads: Wiring['leads'] = new Map();
    children.forEach((child, i) => {
      for (let lane = 0; child.info.cellCount > 0 && lane < child.info.lanes; lane++) {
        const net = joined[laneNets[firstLanes[i] + lane]];
        if (!leads.has(net) && (child.info.kind === 'basic' || this.leadOf(child, lane))) leads.set(net, [i, lane]);
      }
    });
    return { joined, leads };
  }

  private childCopy({ info }: CircuitNode, copy: Copy | undefined, child: number): Copy | undefined {
    return copy && copiesIn(copy).get(instanceKey(info.instances[child]));
  }

  private netBelow({ node, copy }: FlatNode, lead: [number, number] | undefined): number {
    while (lead) {
      [node, copy] = [node.children[lead[0]], this.childCopy(node, copy, lead[0])];
      if (copy && node.info.kind === 'basic') return flatNet(copy.placed, copy.placed.block.laneNets[lead[1]]);
      lead = this.leadOf(node, lead[1]);
    }
    return FLOATING;
  }

  /** The flat number of each net of an instance's drawing. */
  netsOf(instance: FlatNode): Int32Array {
    const { joined, leads } = this.wirings.get(instance.node) as Wiring;
    const known = new Map<number, number>();
    instance.portNets.forEach((net, lane) => known.set(joined[instance.node.laneNets[lane]], net));
    for (const [net, lead] of leads) if (!known.has(net)) known.set(net, this.netBelow(instance, lead));
    return joined.map((net) => known.get(net) ?? FLOATING);
  }

  /** `nets` are the parent's. */
  child({ node, path, copy }: FlatNode, nets: Int32Array, index: number): FlatNode {
    const [child, first] = [node.children[index], node.firstLanes[index]];
    const portNets = node.laneNets.slice(first, first + child.info.lanes).map((net) => nets[net]);
    return {
      node: child,
      path: [...path, node.info.instances[index]],
      copy: this.childCopy(node, copy, index),
      portNets,
    };
  }

  /** The top and each instance down a path of instance keys, as far as the path holds. */
  chain(path: readonly string[]): FlatNode[] {
    const chain = [this.top];
    for (const key of path) {
      const parent = chain[chain.length - 1];
      const index = parent.node.info.instances.findIndex((instance) => instanceKey(instance) === key);
      if (index < 0) break;
      chain.push(this.child(parent, this.netsOf(parent), index));
    }
    return chain;
  }

  /** The flat nets of the lanes of each drawn net, in step with `info.drawnNets`. One that meets a port runs its way. */
  drawnLanes(instance: FlatNode): Int32Array[] {
    const { buses, laneNets, info, busNets } = instance.node;
    const nets = this.netsOf(instance);
    const portLanes = new Map(Array.from(laneNets.subarray(0, info.lanes), (net, lane) => [net, lane]));
    const portOf = (lane: number): unknown => info.ports.findLast(({ firstLane }) => firstLane <= lane);
    return buses.map(({ starts }) => {
      const own = new Int32Array(starts[starts.length - 1] - starts[0]).map(
        (_, i) => busNets?.[starts[0] + i] ?? starts[0] + i,
      );
      const [first = 0, last = 0] = [own[0], own[own.length - 1]].map((net) => portLanes.get(net) ?? NaN);
      if (first > last && portOf(first) === portOf(last)) own.reverse();
      return own.map((net) => nets[net]);
    });
  }
}
