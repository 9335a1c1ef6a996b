/** What ordering needs of a network. */
export interface Graph {
  kernels: readonly unknown[];
  edges: readonly (readonly [number, number])[];
}

/** Data-flow order, depth first so that each branch stays in one piece. It omits what lies on or behind a cycle. */
export function topologicalOrder({ kernels, edges }: Graph): number[] {
  const waiting = kernels.map(() => 0);
  const outputs = kernels.map((): number[] => []);
  for (const [from, to] of edges) {
    waiting[to]++;
    outputs[from].push(to);
  }
  const ready = [...kernels.keys()].filter((i) => waiting[i] === 0).reverse();
  const order: number[] = [];
  while (ready.length > 0) {
    const kernel = ready.pop()!;
    order.push(kernel);
    for (const to of outputs[kernel].reverse()) if (--waiting[to] === 0) ready.push(to);
  }
  return order;
}

/** Where each kernel stands in `order`. */
export function positionsIn(order: readonly number[]): number[] {
  const positions = order.map(() => 0);
  order.forEach((kernel, position) => (positions[kernel] = position));
  return positions;
}

/** For each position from 0 to the end of `order`, the number of edges that pass the gap before it. */
export function cutSizes({ edges }: Graph, order: readonly number[]): Int32Array {
  const positions = positionsIn(order);
  const cuts = new Int32Array(order.length + 1);
  for (const [from, to] of edges) {
    cuts[Math.min(positions[from], positions[to]) + 1]++;
    cuts[Math.max(positions[from], positions[to]) + 1]--;
  }
  for (let i = 1; i < cuts.length; i++) cuts[i] += cuts[i - 1];
  return cuts;
}

/** Each kernel's neighbours, along edges of either direction. */
export function neighboursOf({ kernels, edges }: Graph): number[][] {
  const neighbours = kernels.map((): number[] => []);
  for (const [from, to] of edges) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  return neighbours;
}
