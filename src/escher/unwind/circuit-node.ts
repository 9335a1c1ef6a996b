import { DisjointSets } from '../../common/disjoint-sets.ts';
import type { Instance, NestingNode } from './nesting-node.ts';
import { callLabel } from '../model/call.ts';
import type { Cell, Drawing } from '../model/design.ts';
import { shapeOf, type Cells } from '../model/geometry.ts';
import type { DrawnNet, GroupRole } from '../model/nets.ts';
import { checkDrivers } from './check-drivers.ts';
import type { Finding } from './diagnostic.ts';
import { expandBuses, type Bus, type Buses } from './expand-buses.ts';
import { baseCaseFor, type Members } from './expand-groups.ts';
import { PinMatcher, pinsBySide, UNWIRED, type Face } from './match-pins.ts';
import type { CallNode } from './nesting-graph.ts';
import { checkPinNames, joinLabelledPorts } from './port-names.ts';

/** A node of the nesting graph with its connections, but no geometry. */
export interface CircuitNode {
  info: NestingNode;
  cell: Cell;
  drawing?: Drawing;
  /** The design's cells as they were when the node was made; those that it uses are unchanged since. */
  cells: Cells;
  /** In step with `info.instances`. */
  children: CircuitNode[];
  /** Where each child's lanes start in `laneNets`, after the node's own. */
  firstLanes: number[];
  /** The net of each lane of the boundary and of the children. An unwired lane has a net to itself. */
  laneNets: Int32Array;
  netCount: number;
  /** In step with `info.drawnNets`. A bus's lanes are numbered as nets; where some are joined, the least stands for all. */
  buses: Bus[];
  /** The net of each lane of the buses. Absent if none are joined, so that each is its own. */
  busNets?: Int32Array;
  /** Like `laneNets`, but the very lane of the bus that the pin is wired to, or -1. Present with `busNets`. */
  busLanes?: Int32Array;
  /** For each of its own lanes, the first that is the same net inside. Absent if no two are. */
  shorts?: Int32Array;
  /** The lanes that were listed to join its buses. Those of ports and pins are counted before any is wired. */
  joinedLanes: number;
  wiresOnly: boolean;
  /** Those of wiring; evaluation leaves its own in the CallNode. */
  findings: Finding[];
}

function leafNode(info: NestingNode, cell: Cell, cells: Cells): CircuitNode {
  const laneNets = new Int32Array(info.lanes).map((_, lane) => lane);
  const wiring = { laneNets, netCount: info.lanes, buses: [], joinedLanes: 0, findings: [] };
  return { info, cell, cells, children: [], firstLanes: [], wiresOnly: false, ...wiring };
}

/** Stands for a call whose arguments are at fault. */
export function brokenNode({ source, subcell }: Members, cells: Cells): CircuitNode {
  const names = { label: callLabel(source.name, subcell.args), cell: source.id, cellName: source.name };
  const empty = { args: [], ports: [], lanes: 0, instances: [], drawnNets: [], cellCount: 0, height: 0 };
  return leafNode({ ...names, ...empty, kind: 'broken' }, source, cells);
}

function shortsOf(node: CircuitNode): Int32Array | undefined {
  const { laneNets, info } = node;
  const nets = new DisjointSets(node.netCount);
  node.children.forEach(({ shorts }, i) => {
    const first = node.firstLanes[i];
    if (!shorts) return;
    for (let lane = 0; lane < shorts.length; lane++) {
      if (shorts[lane] !== lane) nets.union(laneNets[first + lane], laneNets[first + shorts[lane]]);
    }
  });
  const firstLane = new Int32Array(node.netCount).fill(-1);
  const shorts = new Int32Array(info.lanes);
  let any = false;
  for (let lane = 0; lane < info.lanes; lane++) {
    const net = nets.find(laneNets[lane]);
    if (firstLane[net] < 0) firstLane[net] = lane;
    else any = true;
    shorts[lane] = firstLane[net];
  }
  return any ? shorts : undefined;
}

function instancesOf(call: CallNode, children: CircuitNode[]): Instance[] {
  let next = 0;
  return call.members.flatMap(({ subcell, count, indexOf }) =>
    Array.from({ length: count }, (_, member) => ({
      subcell: subcell.id,
      name: subcell.group ? `${subcell.name}[${indexOf(member)}]` : subcell.name,
      member,
      members: count,
      node: children[next++].info,
    })),
  );
}

function facesOf(call: CallNode, drawing: Drawing, instances: Instance[], cells: Cells): Face[] {
  const boundary = {
    name: 'this drawing',
    label: `the interface of ${call.label}`,
    pins: pinsBySide(drawing.pins),
    byName: call.case?.pinsByName,
  };
  const faces: Face[] = [{ ...boundary, member: 0, basic: false, orientation: 'R0', ports: call.ports, firstLane: 0 }];
  let firstLane = call.lanes;
  for (const { subcell, source, count } of call.members) {
    const pins = pinsBySide(shapeOf(subcell, cells).pins);
    const { id, orientation } = subcell;
    for (let member = 0; member < count; member++) {
      const { name, node } = instances[faces.length - 1];
      const { label, ports } = node;
      faces.push({
        subcell: id,
        member,
        name,
        label,
        basic: source.kind === 'basic',
        orientation,
        pins,
        ports,
        firstLane,
      });
      firstLane += node.lanes;
    }
  }
  return faces;
}

/** Turns each lane's bus lane into its net. Returns the number of nets. */
function numberNets(laneNets: Int32Array, { lanes, joined }: Buses): number {
  let netCount = lanes;
  for (let lane = 0; lane < laneNets.length; lane++) {
    if (laneNets[lane] === UNWIRED) laneNets[lane] = netCount++;
    else if (joined) laneNets[lane] = joined.find(laneNets[lane]);
  }
  return netCount;
}

/** Whether a group that is wired by first, `*` and last is too small to have a `*`. A base case then mends any wiring. */
function lacksStar({ members }: CallNode, nets: DrawnNet[]): boolean {
  const byParts = (role?: GroupRole): boolean => role !== undefined && role !== 'every' && role !== 'rail';
  return members.some(({ subcell, count }) => count < 2 && nets.some(({ roles }) => byParts(roles.get(subcell.id))));
}

/** Wires one call, given its finished children. */
export function circuitNode(call: CallNode, children: CircuitNode[], nets: DrawnNet[], cells: Cells): CircuitNode {
  const { cell, args, label, ports, lanes, cellCount } = call;
  const instances = instancesOf(call, children);
  const info: NestingNode = {
    ...{ label, cell: cell.id, cellName: cell.name, args, case: call.case?.id, ports, lanes, instances, cellCount },
    ...(cell.kind === 'composite' && cell.sides && { sides: cell.sides }),
    ...(cell.kind === 'basic' && cell.symbol && { symbol: cell.symbol }),
    kind: call.broken ? 'broken' : cell.kind,
    drawnNets: nets.map((net) => net.wires.map(({ id }) => id)),
    height: children.reduce((most, child) => Math.max(most, child.info.height + 1), 0),
  };
  if (!call.case || cell.kind === 'basic') return leafNode(info, cell, cells);
  const { drawing } = call.case;

  const findings: Finding[] = [];
  const buses = expandBuses({ ...call, findings }, nets, drawing);
  const faces = facesOf(call, drawing, instances, cells);
  const site = { cell: cell.id, case: call.case?.id };
  const matcher = new PinMatcher(
    buses,
    children.reduce((sum, child) => sum + child.info.lanes, lanes),
    site,
  );
  faces.forEach((face, i) => children[i - 1]?.info.kind !== 'broken' && matcher.match(face));

  const labelFaults = joinLabelledPorts(buses, ports, matcher, site);

  const { joined } = buses;
  const laneNets = joined ? matcher.wiredTo.slice() : matcher.wiredTo;
  const netCount = numberNets(laneNets, buses);
  // Each kind of fault brings the next in its train, so only the first is worth the user's time.
  const sound = (): boolean => call.findings.length + findings.length === 0;
  if (sound()) findings.push(...labelFaults);
  if (sound()) findings.push(...matcher.findings);
  if (sound() && children.every((child) => child.info.kind !== 'broken')) {
    findings.push(
      ...checkDrivers(faces, laneNets, netCount, matcher, site),
      ...checkPinNames(cell, call.case, ports, matcher),
    );
  }

  const firstLanes = faces.slice(1).map((face) => face.firstLane);
  const wiresOnly = children.every((child) => child.wiresOnly);
  const node: CircuitNode = {
    info,
    cell,
    drawing,
    cells,
    children,
    firstLanes,
    laneNets,
    netCount,
    buses: buses.buses,
    ...(joined && {
      busNets: new Int32Array(buses.lanes).map((_, lane) => joined.find(lane)),
      busLanes: matcher.wiredTo,
    }),
    joinedLanes: buses.selected + (joined ? buses.lanes : 0),
    wiresOnly,
    findings: lacksStar(call, nets)
      ? findings.map((one) => (one.fix ? one : { ...one, baseCase: baseCaseFor(call) }))
      : findings,
  };
  node.shorts = shortsOf(node);
  return node;
}
