import type { Sheet } from '../edit/sheet.ts';
import type { Instance } from '../unwind/nesting-node.ts';
import type { Member, Pin, PinEnd, Point } from '../model/design.ts';
import { shapeOf } from '../model/geometry.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import type { Bus } from '../unwind/expand-buses.ts';
import type { LaidWiring, Lane, Terminal } from './laid-wiring.ts';
import { WireGraph, type Segment } from './wire-graph.ts';

/** Lanes that one drawn wire stands for, between one pair of instances. */
export interface Bundle {
  lanes: Lane[];
  /** The drawn wire's corners, unless the lanes run along more than one drawn net. */
  drawn?: Point[];
}

/** The box of the drawing that stands for an instance. */
export function drawnMember({ member, members }: Instance): Member {
  return member === 0 ? 'first' : member === members - 1 ? 'last' : 'star';
}

interface Origin {
  bus: Bus;
  copy: number;
}

function originsByNet({ buses }: CircuitNode): (Origin | undefined)[] {
  return buses.flatMap((bus) =>
    bus.starts.slice(1).flatMap((end, copy) => Array<Origin>(end - bus.starts[copy]).fill({ bus, copy })),
  );
}

/** The members of a group that a copy of a net may have been drawn to, for one instance. */
function memberFor(instance: Instance, { bus, copy }: Origin): Member {
  const role = bus.net.roles.get(instance.subcell);
  if (role === 'chain') return instance.member === copy + 2 ? 'last' : 'star';
  return role === 'start' && instance.member > 0 ? 'star' : drawnMember(instance);
}

/** The drawn pins that a terminal may belong to, in their order along the side. */
function pinsFor(terminal: Terminal, origin: Origin, node: CircuitNode, sheet: Sheet): PinEnd[] {
  const instance = node.info.instances[terminal.child] as Instance | undefined;
  const subcell = sheet.subcell(instance?.subcell);
  const member = instance && subcell?.group && memberFor(instance, origin);
  const pins: readonly Pin[] = subcell ? shapeOf(subcell, sheet.cells).pins : sheet.drawing.pins;
  const ends = origin.bus.net.terminals.filter((end) => end.subcell === subcell?.id && end.member === member);
  return pins
    .filter(({ side }) => side === terminal.side)
    .sort((a, b) => a.offset - b.offset)
    .flatMap(({ id }) => ends.filter(({ pin }) => pin === id));
}

function graphOf({ net }: Bus, sheet: Sheet): WireGraph {
  const segments = net.wires.flatMap((wire) => {
    const path = sheet.path(wire);
    return path.slice(1).map((to, i): Segment => [path[i], to]);
  });
  return new WireGraph(segments, []);
}

/** Finds the wire of the drawing that each lane of a block came from. */
export function bundlesOf(node: CircuitNode, sheet: Sheet, { terminals, lanes }: LaidWiring): Bundle[] {
  const origins = originsByNet(node);
  const met = new Map<string, number>();
  const anchors = terminals.map((terminal): Point | undefined => {
    const net = node.laneNets[terminal.lane];
    const origin = origins[net];
    // A net that meets one side twice meets its pins there in order.
    const key = `${net} ${terminal.child} ${terminal.side}`;
    const before = met.get(key) ?? 0;
    met.set(key, before + 1);
    const pin = origin && pinsFor(terminal, origin, node, sheet).at(before);
    return pin && sheet.anchor(pin);
  });

  const graphs = new Map(node.buses.map((bus) => [bus, graphOf(bus, sheet)]));
  const bundles = new Map<string, Bundle>();
  for (const lane of lanes) {
    const { from, to } = lane;
    const [start, end, origin] = [anchors[from.lane], anchors[to.lane], origins[node.laneNets[to.lane]]];
    const known = start && end && origin;
    const key = known ? [origin.copy, from.child, start.x, start.y, to.child, end.x, end.y].join() : `${to.lane}`;
    const bundle = bundles.get(key) ?? { lanes: [], drawn: known && graphs.get(origin.bus)?.path(start, end) };
    bundles.set(key, bundle);
    bundle.lanes.push(lane);
  }
  return [...bundles.values()];
}
