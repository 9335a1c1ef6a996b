import { isRouted, NONE } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import type { Problem } from '../route/router.ts';
import type { Routing } from '../routing.ts';
import { countColours } from './colouring.ts';
import type { Conflicts } from './conflicts.ts';

/** The detailed routing that a colouring induces: each net's segments, less loops and stubs, on the track of its colour. */
export function inducedRouting(
  { circuit, fabric, graph }: Problem,
  placement: Placement,
  conflicts: Conflicts,
  sides: Int32Array,
): Routing {
  const wires: { segment: number; track: number; parent: number }[] = [];
  const firstWire = new Int32Array(circuit.nets.length + 1);
  const tip = new Int32Array(graph.to.length);
  circuit.nets.forEach((net, n) => {
    const parents = new Map(isRouted(net) ? [[fabric.drivenBy(placement, net.driver), NONE]] : []);
    for (const segment of parents.keys()) {
      for (const next of fabric.neighbours(segment)) {
        if (conflicts.held[n].has(next) && !parents.has(next)) parents.set(next, segment);
      }
    }
    const wireOf = new Map([[NONE, NONE]]);
    for (let c = graph.firstOfNet[n]; c < graph.firstOfNet[n + 1]; c++) {
      const last = fabric.beside(placement, graph.to[c], sides[c]);
      const path: number[] = [];
      for (let segment = last; !wireOf.has(segment); segment = parents.get(segment) ?? NONE) path.push(segment);
      for (const segment of path.reverse()) {
        const parent = wireOf.get(parents.get(segment) ?? NONE)!;
        wireOf.set(segment, wires.push({ segment, track: conflicts.colours[n], parent }) - 1);
      }
      tip[c] = wireOf.get(last)!;
    }
    firstWire[n + 1] = wires.length;
  });
  const column = (key: 'segment' | 'track' | 'parent'): Int32Array => Int32Array.from(wires, (wire) => wire[key]);
  const width = Math.max(1, countColours(conflicts.colours));
  return { width, firstWire, segment: column('segment'), track: column('track'), parent: column('parent'), tip };
}
