import { DisjointSets } from '../../../common/disjoint-sets.ts';
import type { CircuitNode } from '../../unwind/circuit-node.ts';
import type { Opened, Part } from './dissolve.ts';

/**
 * The connections of a block. A piece is what the block itself must wire together. A net is one or more pieces, joined
 * inside rigid parts.
 */
export interface BlockNets {
  /** The piece of each terminal: the block's own lanes, then each rigid part's. */
  terminalPieces: Int32Array;
  /** Where each rigid part's terminals start. */
  firstTerminals: number[];
  /** By piece; -1 for a number that no terminal has. Nets that reach a port come first. */
  pieceNets: Int32Array;
  portNets: number;
  netCount: number;
  /** The piece on a lane of a part, rigid or dissolved. */
  pieceAt(part: Part, lane: number): number;
  /** The piece that holds one of the node's own nets, or one of an opened instance's. */
  pieceOf(net: number, region?: number): number;
}

export function blockNets({ node, parts, dissolved }: Opened): BlockNets {
  // Each opened part's nets get a range of numbers after the node's own.
  let size = node.netCount;
  const bases = dissolved.map((part) => (part.node.wiresOnly ? -1 : (size += part.node.netCount) - part.node.netCount));
  const sets = new DisjointSets(size);

  function outerNet({ region, index }: Part, lane: number): number {
    const holder: CircuitNode = region < 0 ? node : dissolved[region].node;
    return (region < 0 ? 0 : bases[region]) + holder.laneNets[holder.firstLanes[index] + lane];
  }

  function joinShorts(part: Part, join: (a: number, b: number) => void): void {
    part.node.shorts?.forEach((first, lane) => first !== lane && join(outerNet(part, lane), outerNet(part, first)));
  }

  dissolved.forEach((part, i) => {
    if (part.node.wiresOnly) return joinShorts(part, (a, b) => sets.union(a, b));
    for (let lane = 0; lane < part.node.info.lanes; lane++)
      sets.union(outerNet(part, lane), bases[i] + part.node.laneNets[lane]);
  });
  const pieceAt = (part: Part, lane: number): number => sets.find(outerNet(part, lane));
  const pieceOf = (net: number, region = -1): number => sets.find((region < 0 ? 0 : bases[region]) + net);

  const { lanes } = node.info;
  let terminals = lanes;
  const firstTerminals = parts.map((part) => (terminals += part.node.info.lanes) - part.node.info.lanes);
  const terminalPieces = new Int32Array(terminals);
  for (let lane = 0; lane < lanes; lane++) terminalPieces[lane] = sets.find(node.laneNets[lane]);
  const nets = new DisjointSets(size);
  parts.forEach((part, i) => {
    for (let lane = 0; lane < part.node.info.lanes; lane++)
      terminalPieces[firstTerminals[i] + lane] = pieceAt(part, lane);
    joinShorts(part, (a, b) => nets.union(sets.find(a), sets.find(b)));
  });

  const pieceNets = new Int32Array(size).fill(-1);
  let netCount = 0;
  let portNets = 0;
  terminalPieces.forEach((piece, terminal) => {
    const root = nets.find(piece);
    if (pieceNets[root] < 0) pieceNets[root] = netCount++;
    pieceNets[piece] = pieceNets[root];
    if (terminal < lanes) portNets = netCount;
  });
  return { terminalPieces, firstTerminals, pieceNets, portNets, netCount, pieceAt, pieceOf };
}
