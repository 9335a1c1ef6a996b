import { quote } from '../common/errors.ts';
import { NONE, type Circuit } from './circuit.ts';
import { CHANX, CHANY, Fabric, SIDES } from './fabric.ts';
import { MAX_SIDE } from './limits.ts';
import { isOnLegalSite, siteKey, type Placement } from './placement.ts';
import type { Routing } from './routing.ts';

function placementFault(circuit: Circuit, placement: Placement): string | undefined {
  const taken = new Set<number>();
  for (const [block, { name, kind }] of circuit.blocks.entries()) {
    if (!isOnLegalSite(placement, block, kind)) return `block ${quote(name)} is not on a site of its kind`;
    if (taken.has(siteKey(placement, block))) return `block ${quote(name)} shares its site`;
    taken.add(siteKey(placement, block));
  }
  return undefined;
}

/** Works from coordinates, not from the router's table of neighbours: segments meet if they share a switch block. */
function meet(fabric: Fabric, a: number, b: number): boolean {
  const endsOf = (segment: number): number[] => {
    const kind = fabric.kindOf(segment);
    const [x, y, layer] = fabric.positionOf(segment);
    const key = (layer * (MAX_SIDE + 1) + y) * (MAX_SIDE + 1) + x;
    return [key, kind === CHANX ? key - 1 : kind === CHANY ? key - (MAX_SIDE + 1) : key + (MAX_SIDE + 1) ** 2];
  };
  const ends = endsOf(b);
  return a !== b && endsOf(a).some((end) => ends.includes(end));
}

/** The first thing that is wrong with a placed and routed chip, flat or stacked, if anything is. */
export function findFault(circuit: Circuit, placement: Placement, routing: Routing): string | undefined {
  const misplaced = placementFault(circuit, placement);
  if (misplaced) return misplaced;
  const fabric = new Fabric(placement.architecture);
  const { width, firstWire, segment, track, parent, tip } = routing;
  const usedWires = new Set<number>();
  const usedPins = new Set<number>();
  let connection = 0;
  for (const [net, { name, driver, sinks, global }] of circuit.nets.entries()) {
    const fault = (what: string): string => `net ${quote(name)} ${what}`;
    const [first, end] = [firstWire[net], firstWire[net + 1]];
    const loose = new Set<number>();
    for (let wire = first; wire < end; wire++) {
      if (!fabric.exists(segment[wire]) || track[wire] < 0 || track[wire] >= width)
        return fault('uses a wire that the chip has not');
      const above = parent[wire];
      const joined =
        above === NONE
          ? segment[wire] === fabric.drivenBy(placement, driver)
          : above >= first &&
            above < wire &&
            track[above] === track[wire] &&
            meet(fabric, segment[above], segment[wire]);
      if (!joined) return fault('has a wire that no switch joins to its driver');
      if (usedWires.has(segment[wire] * width + track[wire])) return fault('shares a wire');
      usedWires.add(segment[wire] * width + track[wire]);
      loose.add(wire).delete(above);
    }
    for (const sink of global ? [] : sinks) {
      const wire = tip[connection++];
      const side = wire >= first && wire < end ? fabric.sideOf(placement, sink, segment[wire]) : NONE;
      if (side === NONE) return fault(`does not reach ${quote(circuit.blocks[sink].name)}`);
      if (usedPins.has(sink * SIDES + side)) return fault(`shares a pin of ${quote(circuit.blocks[sink].name)}`);
      usedPins.add(sink * SIDES + side);
      loose.delete(wire);
    }
    if (loose.size > 0) return fault('has a wire that leads nowhere');
  }
  return undefined;
}
