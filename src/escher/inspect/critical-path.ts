import type { Schedule } from '../simulate/schedule.ts';

/** The flat nets along one path through the most basic cells, from its start. Of several, one that ends at an output. */
export function criticalPath({ gates, stages, depth, outputs, netCount }: Schedule): number[] {
  if (depth === 0) return [];
  const drivers = new Map(gates.map((gate) => [gate.target, gate]));
  const path = [outputs.findLast(({ net }) => stages[net] === depth)?.net ?? stages.indexOf(depth)];
  for (let stage = depth - 1; stage >= 0; stage--) {
    const gate = drivers.get(path[path.length - 1]);
    const slots = gate?.reads.map((signal) => gate.part.signals[signal]) ?? [];
    path.push(slots.find((slot) => slot < netCount && stages[slot] === stage) as number);
  }
  return path.reverse();
}
