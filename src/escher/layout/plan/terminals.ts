import { SIDES } from '../../model/design.ts';
import { orientPoint, orientSide, pointOnSide } from '../../model/orientation.ts';
import { endOf, normalAxis, other, type Axis, type End, type Pair } from '../axis.ts';
import type { BlockNets } from './block-nets.ts';
import type { Contents } from './dissolve.ts';
import type { Channel, Floorplan, Run } from './floorplan.ts';
import type { Block } from '../layout.ts';
import { sideLanes } from './side-lanes.ts';

/** A port of the block or a pin of a rigid part, with the stub that takes it into the channel that it faces. */
export interface Terminal {
  run: Run;
  channel: Channel;
  bank: End;
  /** Its place in the plan. */
  plan: Pair<number>;
}

export interface SidePorts {
  ports: Terminal[];
  /** If not, each goes where its wire comes to the side. */
  ordered: boolean;
}

export interface Terminals {
  /** The block's own, by lane. */
  ports: Terminal[];
  /** The same, by the axis and end of their side. */
  sides: Pair<Pair<SidePorts>>;
  /** Those of each piece that has any. */
  pieces: Terminal[][];
}

/** Unless `framed`, the order of each side is left to the parent, which can route it in one channel with its own wires. */
export function terminalsOf(
  contents: Contents,
  blocks: Block[],
  nets: BlockNets,
  floorplan: Floorplan,
  framed: boolean,
): Terminals {
  const places = new Int32Array(nets.pieceNets.length).fill(-1);
  const pieces: Terminal[][] = [];
  const ports: Terminal[] = [];

  function add(run: Run, channel: Channel, bank: End): Terminal {
    const terminal: Terminal = { run, channel, bank, plan: [0, 0] };
    const place = places[run.piece];
    if (place < 0) places[run.piece] = pieces.push([terminal]) - 1;
    // Most pieces have two, and a push would reserve room for seventeen.
    else if (pieces[place].length === 1) pieces[place] = [pieces[place][0], terminal];
    else pieces[place].push(terminal);
    return terminal;
  }

  for (const { side, firstLane, lanes } of contents.node.info.ports) {
    const [normal, end] = [normalAxis(side), endOf(side)];
    const axis: Axis = other(normal);
    const [station] = floorplan.boundary[axis];
    const root = { station: floorplan.boundary[normal][end], end: other(end) };
    for (let lane = firstLane; lane < firstLane + lanes; lane++) {
      const run = { axis, station, offset: 0, piece: nets.terminalPieces[lane], root, source: undefined, isPort: true };
      ports.push(add(run, floorplan.portChannels[normal][end], end));
    }
  }

  contents.parts.forEach(({ orientation }, part) => {
    const block = blocks[part];
    const { stations, faces } = floorplan.leaves[part];
    for (const { side, firstLane, lanes } of block.node.ports) {
      const placed = orientSide(side, orientation);
      const [normal, end] = [normalAxis(placed), endOf(placed)];
      const axis = other(normal);
      const root = { station: stations[normal], end };
      const along = (offset: number): number =>
        orientPoint(pointOnSide(block, side, offset), block, orientation)[axis === 0 ? 'x' : 'y'];
      const start = along(0);
      const step = along(1) - start;
      for (let lane = firstLane; lane < firstLane + lanes; lane++) {
        const piece = nets.terminalPieces[nets.firstTerminals[part] + lane];
        const run = {
          axis,
          station: stations[axis],
          offset: start + step * block.laneOffsets[lane],
          piece,
          root,
          source: undefined,
          isPort: false,
        };
        add(run, faces[normal][end], other(end));
      }
    }
  });
  const [north, west, south, east] = SIDES.map((side): SidePorts => {
    const { lanes, free } = sideLanes(contents.node.info, side);
    return { ports: lanes.map((lane) => ports[lane]), ordered: framed && !free };
  });
  return {
    ports,
    pieces,
    sides: [
      [west, east],
      [north, south],
    ],
  };
}

/** A port goes by its piece's nearest pin, or between its neighbours if there is none. If ports keep their order, they share out those places. */
function planPorts({ ports, ordered }: SidePorts, pinsOf: Map<number, Terminal[]>): void {
  if (ports.length === 0) return;
  const { channel, run } = ports[0];
  const [low, high] = (channel.ends as Pair<Channel>).map(({ plan }) => plan);
  const distance = (pin: Terminal): number => Math.abs(pin.plan[channel.axis] - channel.plan);
  const wishes = ports.map((port) => {
    let nearest: Terminal | undefined;
    for (const pin of pinsOf.get(port.run.piece) ?? []) {
      if (!pin.run.isPort && (!nearest || distance(pin) < distance(nearest))) nearest = pin;
    }
    return nearest?.plan[run.axis];
  });
  const places = Float64Array.from(wishes.filter((wish) => wish !== undefined));
  if (ordered) places.sort();
  let [next, previous] = [0, -1];
  for (let i = 0; i <= ports.length; i++) {
    if (i < ports.length && wishes[i] === undefined) continue;
    const from = next > 0 ? places[next - 1] : low;
    const to = next < places.length ? places[next] : high;
    for (let j = previous + 1; j <= Math.min(i, ports.length - 1); j++) {
      // The small rising term keeps ports with one wish in order.
      ports[j].plan[run.axis] = from + ((to - from) * (j - previous)) / (i - previous) + j / (8 * ports.length);
      ports[j].plan[channel.axis] = channel.plan;
    }
    next++;
    previous = i;
  }
}

/** Finds every terminal's place in the plan, once the stations have theirs. */
export function planTerminals({ pieces, sides }: Terminals): void {
  const pinsOf = new Map<number, Terminal[]>();
  for (const piece of pieces) {
    if (piece[0].run.isPort) pinsOf.set(piece[0].run.piece, piece);
    for (const { run, plan } of piece) {
      if (run.isPort || !run.root) continue;
      plan[run.axis] = run.station.plan + run.offset;
      plan[other(run.axis)] = run.root.station.plan + run.root.end * (run.root.station.size - 1);
    }
  }
  for (const side of sides.flat()) planPorts(side, pinsOf);
}
