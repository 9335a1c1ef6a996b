import { MinHeap } from '../../common/heap.ts';
import { NONE } from '../circuit.ts';

/** Each node's neighbours. */
export type Graph = readonly (readonly number[])[];

export const COLOURINGS = ['interference', 'dsatur'] as const;
export type Colouring = (typeof COLOURINGS)[number];

export function leastColourNotIn(taken: ReadonlySet<number>): number {
  let colour = 0;
  while (taken.has(colour)) colour++;
  return colour;
}

export function countColours(colours: Int32Array): number {
  return colours.reduce((most, colour) => Math.max(most, colour + 1), 0);
}

/** Brélaz: always colour the node that sees the most colours, and among those the one with the most neighbours. */
function dsatur(graph: Graph): Int32Array {
  const colours = new Int32Array(graph.length).fill(NONE);
  const seen = graph.map(() => new Set<number>());
  const heap = new MinHeap();
  const enqueue = (node: number): void => heap.push(node, -seen[node].size * graph.length - graph[node].length);
  graph.forEach((_, node) => enqueue(node));
  while (heap.size > 0) {
    const node = heap.pop();
    if (colours[node] !== NONE) continue;
    colours[node] = leastColourNotIn(seen[node]);
    for (const other of graph[node]) {
      if (colours[other] !== NONE || seen[other].has(colours[node])) continue;
      seen[other].add(colours[node]);
      enqueue(other);
    }
  }
  return colours;
}

/** As compilers allot registers: take away the node with the fewest neighbours until none is left, then colour in reverse. */
function interference(graph: Graph): Int32Array {
  const degree = Int32Array.from(graph, (neighbours) => neighbours.length);
  const removed = new Set<number>();
  const heap = new MinHeap();
  degree.forEach((count, node) => heap.push(node, count));
  while (removed.size < graph.length) {
    const node = heap.pop();
    if (removed.has(node)) continue;
    removed.add(node);
    for (const other of graph[node]) if (!removed.has(other)) heap.push(other, --degree[other]);
  }
  const colours = new Int32Array(graph.length).fill(NONE);
  for (const node of [...removed].reverse())
    colours[node] = leastColourNotIn(new Set(graph[node].map((other) => colours[other])));
  return colours;
}

export function colourGraph(graph: Graph, colouring: Colouring): Int32Array {
  return colouring === 'dsatur' ? dsatur(graph) : interference(graph);
}
