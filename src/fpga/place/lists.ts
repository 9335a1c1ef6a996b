import { isRouted, type Circuit } from '../circuit.ts';

/** Lists of numbers, end to end: list i is `items[first[i]]` up to `items[first[i + 1]]`. */
export interface Lists {
  first: Int32Array;
  items: Int32Array;
}

export function packLists(lists: number[][]): Lists {
  const first = new Int32Array(lists.length + 1);
  lists.forEach((list, i) => (first[i + 1] = first[i] + list.length));
  return { first, items: Int32Array.from(lists.flat()) };
}

/** The distinct blocks of each routed net, and the routed nets of each block. */
export function incidence(circuit: Circuit): { blocksOf: number[][]; netsOf: number[][] } {
  const blocksOf = circuit.nets.map((net) => (isRouted(net) ? [...new Set([net.driver, ...net.sinks])] : []));
  const netsOf = circuit.blocks.map((): number[] => []);
  blocksOf.forEach((blocks, net) => blocks.forEach((block) => netsOf[block].push(net)));
  return { blocksOf, netsOf };
}
