import { boundsOf } from '../../common/geometry/bounds.ts';
import { isBuffer, type Cell, type Library } from '../model/library.ts';
import { netsOf, type Gate, type Netlist, type Sink } from '../model/netlist.ts';
import { estimateWiring } from './estimate.ts';
import { Timer } from './timer.ts';

/** The most inputs that one cell drives. */
export const MAX_FAN_OUT = 10;
/** In ns. Before routing it is kept with room to spare, as the wires are only guessed. */
export const MAX_SLEW = 0.75;
const SLEW_MARGIN = 0.7;
/** The widest buffer that is put in without asking the timer, in sites. */
const USUAL_BUFFER = { data: 4, clock: 6 };

function bufferOf({ gates }: Library, sites: number): Cell {
  const buffers = gates.filter(isBuffer);
  return buffers.findLast((cell) => cell.sites <= sites) ?? buffers[0];
}

/** Feeds some sinks of a net through a new buffer, which stands among them. Returns the buffer's input. */
export function insertBuffer(netlist: Netlist, cell: Cell, sinks: readonly Sink[], purpose: Gate['purpose']): Sink {
  const { gates } = netlist;
  const net = gates[sinks[0].gate].inputs[sinks[0].pin];
  const output = netlist.netCount++;
  for (const { gate, pin } of sinks) gates[gate].inputs[pin] = output;
  const [x, y] = (['x', 'y'] as const).map(
    (axis) => sinks.reduce((sum, { gate }) => sum + gates[gate][axis], 0) / sinks.length,
  );
  const part = purpose === 'hold' ? gates[sinks[0].gate].part : -1;
  return { gate: gates.push({ cell, inputs: [net], output, part, purpose, x, y }) - 1, pin: 0 };
}

/** Deals sinks into groups of neighbours, of about equal size. */
function groupsOf(gates: Gate[], sinks: Sink[], count: number): Sink[][] {
  if (count === 1) return [sinks];
  const [x0, y0, x1, y1] = boundsOf(sinks.flatMap(({ gate }) => [gates[gate].x, gates[gate].y]));
  const axis = x1 - x0 > y1 - y0 ? 'x' : 'y';
  const sorted = sinks.toSorted((a, b) => gates[a.gate][axis] - gates[b.gate][axis]);
  const half = count >> 1;
  const cut = Math.round((sinks.length * half) / count);
  return [...groupsOf(gates, sorted.slice(0, cut), half), ...groupsOf(gates, sorted.slice(cut), count - half)];
}

function bufferLevel(netlist: Netlist, cell: Cell, sinks: Sink[], purpose: Gate['purpose']): Sink[] {
  const groups = groupsOf(netlist.gates, sinks, Math.ceil(sinks.length / MAX_FAN_OUT));
  return groups.map((group) => insertBuffer(netlist, cell, group, purpose));
}

/** A tree with every flip-flop at the same depth, and one buffer at its root. */
export function buildClockTree(netlist: Netlist, library: Library): void {
  if (netlist.clock === undefined) return;
  let { sinks } = netsOf(netlist)[netlist.clock];
  do sinks = bufferLevel(netlist, bufferOf(library, USUAL_BUFFER.clock), sinks, 'clock');
  while (sinks.length > 1);
}

/** Gives each net with too many sinks a tree of buffers. The sinks that are most pressed for time stay on the driver. */
export function bufferFanOuts(netlist: Netlist, library: Library): void {
  const timer = new Timer(netlist, library.driver, estimateWiring(netlist));
  const { ofSink } = timer.slacks();
  const cell = bufferOf(library, USUAL_BUFFER.data);
  for (const net of timer.nets) {
    let sinks = net.sinks.toSorted((a, b) => ofSink(a) - ofSink(b) || 0);
    while (sinks.length > MAX_FAN_OUT) {
      // Each buffer takes one place on the driver and offers MAX_FAN_OUT.
      const buffers = Math.ceil((sinks.length - MAX_FAN_OUT) / (MAX_FAN_OUT - 1));
      const direct = Math.max(0, Math.min(MAX_FAN_OUT - buffers, sinks.length - buffers * MAX_FAN_OUT));
      sinks = [...sinks.slice(0, direct), ...bufferLevel(netlist, cell, sinks.slice(direct), 'buffer')];
    }
  }
}

/** Puts a strong buffer right after each driver whose edges are too slow. */
export function sharpenEdges(netlist: Netlist, library: Library): void {
  const { nets, slew } = new Timer(netlist, library.driver, estimateWiring(netlist));
  const cell = bufferOf(library, USUAL_BUFFER.clock);
  nets.forEach(({ driver, sinks }, net) => {
    if (sinks.length === 0 || Math.max(slew[2 * net], slew[2 * net + 1]) <= SLEW_MARGIN * MAX_SLEW) return;
    const source = netlist.gates[driver];
    if (source && isBuffer(source.cell)) source.cell = cell;
    else {
      const buffer = netlist.gates[insertBuffer(netlist, cell, sinks, 'buffer').gate];
      if (source) [buffer.x, buffer.y] = [source.x, source.y];
    }
  });
}

/** Delays the data of each flip-flop that would not be held `margin` ns longer than it must. */
export function mendHold(netlist: Netlist, library: Library, margin: number): void {
  const cell = library.gates.find(isBuffer)!;
  for (;;) {
    const { ends } = new Timer(netlist, library.driver, estimateWiring(netlist), { early: true, propagated: true });
    const hasty = new Set(ends.filter(({ need }) => need < margin).map(({ flipFlop }) => flipFlop!));
    if (hasty.size === 0) return;
    for (const gate of hasty) insertBuffer(netlist, cell, [{ gate, pin: 0 }], 'hold');
  }
}
