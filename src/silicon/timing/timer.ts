import { lookUp, type Arc, type Cell } from '../model/library.ts';
import { gateOrder, netsOf, type Net, type Netlist, type Sink } from '../model/netlist.ts';

/** What the wires add. */
export interface Wiring {
  /** In pF, by net. */
  capacitance: ArrayLike<number>;
  /** In ns, from a net's driver to an input that it feeds, or to its port. */
  delay(net: number, sink?: Sink): number;
}

/** Where a path ends: an output port, or the data pin of a flip-flop. */
export interface End {
  net: number;
  flipFlop?: number;
  edge: number;
  arrival: number;
  /** The clock period that it needs. For an early path, how long the data outlasts the hold time. */
  need: number;
}

export interface Mode {
  /** The first edges to arrive, for hold, rather than the last. */
  early?: boolean;
  /** The clock goes through its tree. Otherwise it reaches every flip-flop at time 0, with no slew. */
  propagated?: boolean;
}

/** What each output port drives, in pF. */
export const OUTPUT_LOAD = 0.005;
const [RISE, FALL] = [0, 1];
/** For each edge of an output, the edges of the input that can cause it. */
const CAUSES: Record<Arc['sense'], number[][]> = {
  follows: [[RISE], [FALL]],
  inverts: [[FALL], [RISE]],
  either: [
    [RISE, FALL],
    [RISE, FALL],
  ],
  clocks: [[RISE], [RISE]],
};

/** Static timing from Liberty's tables. An event is twice a net, plus one for its falling edge. Times are in ns. */
export class Timer {
  readonly nets: Net[];
  readonly order: number[];
  readonly load: Float64Array;
  readonly arrival: Float64Array;
  readonly slew: Float64Array;
  readonly ends: End[] = [];
  /** The event that sets each one's arrival, or -1. */
  private readonly cause: Int32Array;
  private readonly netlist: Netlist;
  private readonly wiring: Wiring;
  private readonly mode: Mode;

  /** Each input port is driven by `driver`, an inverter. */
  constructor(netlist: Netlist, driver: Cell, wiring: Wiring, mode: Mode = {}) {
    [this.netlist, this.wiring, this.mode] = [netlist, wiring, mode];
    this.nets = netsOf(netlist);
    this.order = gateOrder(netlist, this.nets);
    const events = 2 * netlist.netCount;
    this.load = new Float64Array(events).map((_, event) => this.loadOn(event));
    this.arrival = new Float64Array(events).fill(mode.early ? Infinity : -Infinity);
    this.slew = new Float64Array(events).fill(mode.early ? Infinity : 0);
    this.cause = new Int32Array(events).fill(-1);

    if (netlist.clock !== undefined) this.launch(netlist.clock, driver, 0);
    for (const gate of this.order) if (netlist.gates[gate].purpose === 'clock') this.propagate(gate);
    // The world outside is taken to see the clock when the flip-flops do, on average. Holding an input is its concern.
    const flipFlops = this.order.filter((gate) => netlist.gates[gate].cell.checks);
    const latency = flipFlops.reduce((sum, gate) => sum + this.clockAt(gate)[0] / flipFlops.length, 0);
    this.nets.forEach(
      ({ driver: gate }, net) => gate < 0 && net !== netlist.clock && !mode.early && this.launch(net, driver, latency),
    );
    for (const gate of this.order) if (netlist.gates[gate].purpose !== 'clock') this.propagate(gate);
    this.findEnds(flipFlops, latency);
  }

  private loadOn(event: number): number {
    const { sinks, port } = this.nets[event >> 1];
    let load = this.wiring.capacitance[event >> 1] + (port?.dir === 'out' ? OUTPUT_LOAD : 0);
    for (const { gate, pin } of sinks) load += this.netlist.gates[gate].cell.inputs[pin].capacitance[event & 1];
    return load;
  }

  /** Only the part of the driver's delay that the load causes is counted. */
  private launch(net: number, { arcs: [{ delay, slew }] }: Cell, time: number): void {
    for (const edge of [RISE, FALL]) {
      const load = this.load[2 * net + edge];
      this.arrival[2 * net + edge] = time + lookUp(delay[edge], 0, load) - lookUp(delay[edge], 0, 0);
      this.slew[2 * net + edge] = lookUp(slew[edge], 0, load);
    }
  }

  private clockAt(gate: number): [arrival: number, slew: number] {
    const net = this.netlist.gates[gate].inputs[1];
    return this.mode.propagated
      ? [this.arrival[2 * net] + this.wiring.delay(net, { gate, pin: 1 }), this.slew[2 * net]]
      : [0, 0];
  }

  /** Visits each way for an edge to pass a gate, with the time and slew at its pin. */
  private eachStep(
    gate: number,
    visit: (from: number, to: number, arc: Arc, time: number, slew: number) => void,
  ): void {
    const { cell, inputs, output } = this.netlist.gates[gate];
    for (const arc of cell.arcs) {
      const net = inputs[arc.input];
      const wire = this.wiring.delay(net, { gate, pin: arc.input });
      for (let edge = RISE; edge <= FALL; edge++) {
        for (const cause of CAUSES[arc.sense][edge]) {
          const from = 2 * net + cause;
          if (arc.sense === 'clocks') visit(-1, 2 * output + edge, arc, ...this.clockAt(gate));
          else if (Number.isFinite(this.arrival[from]))
            visit(from, 2 * output + edge, arc, this.arrival[from] + wire, this.slew[from]);
        }
      }
    }
  }

  private propagate(gate: number): void {
    const sign = this.mode.early ? -1 : 1;
    this.eachStep(gate, (from, to, arc, time, slew) => {
      const arrival = time + lookUp(arc.delay[to & 1], slew, this.load[to]);
      this.slew[to] = sign * Math.max(sign * this.slew[to], sign * lookUp(arc.slew[to & 1], slew, this.load[to]));
      if (sign * arrival <= sign * this.arrival[to]) return;
      this.arrival[to] = arrival;
      this.cause[to] = from;
    });
  }

  private findEnds(flipFlops: number[], latency: number): void {
    const { gates, ports } = this.netlist;
    for (const edge of [RISE, FALL]) {
      for (const net of this.mode.early ? [] : ports.flatMap(({ dir, nets }) => (dir === 'out' ? nets : []))) {
        const arrival = this.arrival[2 * net + edge] + this.wiring.delay(net);
        if (Number.isFinite(arrival)) this.ends.push({ net, edge, arrival, need: arrival - latency });
      }
      for (const flipFlop of flipFlops) {
        const {
          cell,
          inputs: [net],
        } = gates[flipFlop];
        const arrival = this.arrival[2 * net + edge] + this.wiring.delay(net, { gate: flipFlop, pin: 0 });
        const [clock, clockSlew] = this.clockAt(flipFlop);
        const check = lookUp(
          cell.checks![this.mode.early ? 'hold' : 'setup'][edge],
          clockSlew,
          this.slew[2 * net + edge],
        );
        if (Number.isFinite(arrival))
          this.ends.push({ net, flipFlop, edge, arrival, need: arrival - clock + (this.mode.early ? -check : check) });
      }
    }
  }

  /** The end with the least to spare. There is none if every output is constant. */
  get worst(): End | undefined {
    const sign = this.mode.early ? -1 : 1;
    return this.ends.reduce<End | undefined>((a, b) => (a && sign * a.need >= sign * b.need ? a : b), undefined);
  }

  /** The events that lead to an end, first to last. */
  pathTo({ net, edge }: End): number[] {
    const events: number[] = [];
    for (let event = 2 * net + edge; event >= 0; event = this.cause[event]) events.push(event);
    return events.reverse();
  }

  /** How much later each net's edges could come before the worst end is held up: at its driver, and at each input. */
  slacks(): { ofNet: (net: number) => number; ofSink: (sink: Sink) => number } {
    const period = this.worst?.need ?? 0;
    const byEvent = new Float64Array(this.arrival.length).fill(Infinity);
    const byPin = this.netlist.gates.map(({ inputs }) => inputs.map(() => Infinity));
    for (const { net, edge, need, flipFlop } of this.ends) {
      byEvent[2 * net + edge] = Math.min(byEvent[2 * net + edge], period - need);
      if (flipFlop !== undefined) byPin[flipFlop][0] = Math.min(byPin[flipFlop][0], period - need);
    }
    for (const gate of this.order.toReversed()) {
      this.eachStep(gate, (from, to, arc, time, slew) => {
        if (from < 0) return;
        const slack = byEvent[to] + this.arrival[to] - time - lookUp(arc.delay[to & 1], slew, this.load[to]);
        byEvent[from] = Math.min(byEvent[from], slack);
        byPin[gate][arc.input] = Math.min(byPin[gate][arc.input], slack);
      });
    }
    return {
      ofNet: (net) => Math.min(byEvent[2 * net], byEvent[2 * net + 1]),
      ofSink: ({ gate, pin }) => byPin[gate][pin],
    };
  }
}
