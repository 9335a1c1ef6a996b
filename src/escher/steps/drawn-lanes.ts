import { DisjointSets } from '../../common/disjoint-sets.ts';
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
  /** The corners of the drawn wire. Where a label or an empty group joins the two ends, those of its last part. */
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
  if (role === 'every') return bus.net.terminals.find(({ subcell }) => subcell === instance.subcell)?.member ?? 'star';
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

/** The lines along which each bus's lanes may run: its own, and those of the nets that taps join it to. */
function graphsOf(buses: Bus[], sheet: Sheet): Map<Bus, WireGraph> {
  const places = new Map(buses.map(({ net }, i) => [net, i]));
  const joined = new DisjointSets(buses.length);
  buses.forEach(({ net }, i) => net.taps.forEach(({ bus }) => bus && joined.union(i, places.get(bus) as number)));
  const segments = buses.map((): Segment[] => []);
  buses.forEach(({ net }, i) => {
    for (const path of net.wires.map((wire) => sheet.path(wire)))
      segments[joined.find(i)].push(...path.slice(1).map((to, at): Segment => [path[at], to]));
  });
  const graphs = segments.map((own) => new WireGraph(own, []));
  return new Map(buses.map((bus, i) => [bus, graphs[joined.find(i)]]));
}

/** Finds the wire of the drawing that each lane of a block came from. */
export function bundlesOf(node: CircuitNode, sheet: Sheet, { terminals, lanes }: LaidWiring): Bundle[] {
  const origins = originsByNet(node);
  const wiredTo = node.busLanes ?? node.laneNets;
  const met = new Map<string, number>();
  const pins = terminals.map((terminal): PinEnd | undefined => {
    const net = wiredTo[terminal.lane];
    const origin = origins[net];
    // A net that meets one side twice meets its pins there in order.
    const key = `${net} ${terminal.child} ${terminal.side}`;
    const before = met.get(key) ?? 0;
    met.set(key, before + 1);
    return origin && pinsFor(terminal, origin, node, sheet).at(before);
  });
  const anchors = pins.map((pin) => pin && sheet.anchor(pin));
  const lastPart = (pin: PinEnd): Point[] | undefined =>
    sheet.wiresAt(pin).map((wire) => sheet.pathFrom(wire, pin).toReversed())[0];

  const graphs = graphsOf(node.buses, sheet);
  const bundles = new Map<string, Bundle>();
  for (const lane of lanes) {
    const { from, to } = lane;
    const [start, end, origin] = [anchors[from.lane], anchors[to.lane], origins[wiredTo[to.lane]]];
    const known = start && end && origin;
    const key = known ? [origin.copy, from.child, start.x, start.y, to.child, end.x, end.y].join() : `${to.lane}`;
    const bundle = bundles.get(key) ?? {
      lanes: [],
      drawn: known && (graphs.get(origin.bus)?.path(start, end) ?? lastPart(pins[to.lane] as PinEnd)),
    };
    bundles.set(key, bundle);
    bundle.lanes.push(lane);
  }
  return [...bundles.values()];
}
