import { clamp } from '../common/maths/clamp.ts';
import { NONE, type Circuit } from './circuit.ts';
import { distance, type Placement } from './placement.ts';

/** In nanoseconds. */
export interface Delays {
  lut: number;
  clockToQ: number;
  /** After the block's LUT. */
  setup: number;
  /** What every connection takes, however short. */
  connection: number;
  /** For each tile of distance when placed, or each wire on the path when routed. */
  perTile: number;
}

export const DEFAULT_DELAYS: Delays = { lut: 0.5, clockToQ: 0.25, setup: 0.25, connection: 0.5, perTile: 0.25 };

export interface Timing {
  /** The delay of the critical path. */
  delay: number;
  /** When each block's output settles. */
  arrival: Float64Array;
  /** How much longer each connection could take before `delay` grows; Infinity if it is on no path. */
  slack: Float64Array;
  /** The connections of the critical path, from its start to its end. */
  criticalPath: number[];
}

/**
 * Static timing analysis. A connection joins a net's driver to one of its sinks; global nets have none. Paths run from
 * input pads and flip-flops to output pads and flip-flops.
 */
export class TimingGraph {
  /** Each connection's driver, sink and net. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly net: Int32Array;
  /** Net n has connections `firstOfNet[n]` up to `firstOfNet[n + 1]`, in the order of its sinks. */
  readonly firstOfNet: Int32Array;
  /** How many connections are left untimed in order to open combinational loops. */
  readonly loopsCut: number;
  readonly delays: Delays;
  private readonly circuit: Circuit;
  /** Whether paths pass through a block, rather than start or end there. */
  readonly transparent: boolean[];
  /** The timed connections, each after all those that lead into its driver. */
  readonly order: Int32Array;

  constructor(circuit: Circuit, delays: Delays = DEFAULT_DELAYS) {
    const { blocks, nets } = circuit;
    this.circuit = circuit;
    this.delays = delays;
    this.firstOfNet = new Int32Array(nets.length + 1);
    nets.forEach((net, n) => (this.firstOfNet[n + 1] = this.firstOfNet[n] + (net.global ? 0 : net.sinks.length)));
    this.to = Int32Array.from(nets.flatMap((net) => (net.global ? [] : net.sinks)));
    this.net = new Int32Array(this.to.length);
    nets.forEach((_, n) => this.net.fill(n, this.firstOfNet[n], this.firstOfNet[n + 1]));
    this.from = this.net.map((n) => nets[n].driver);
    this.transparent = blocks.map((block) => block.kind === 'logic' && block.clock === NONE);
    this.order = this.sortConnections();
    this.loopsCut = this.to.length - this.order.length;
  }

  /** A depth-first walk against the signals, with its own stack since chains of logic can be very long. */
  private sortConnections(): Int32Array {
    const waiting = this.transparent.map((): number[] => []);
    this.to.forEach((sink, connection) => waiting[sink].push(connection));
    const [FRESH, OPEN, DONE] = [0, 1, 2];
    const state = new Uint8Array(waiting.length);
    const order: number[] = [];
    for (let root = 0; root < waiting.length; root++) {
      const stack = state[root] === FRESH ? [root] : [];
      while (stack.length > 0) {
        const block = stack[stack.length - 1];
        state[block] = OPEN;
        const connection = waiting[block].at(-1);
        if (connection === undefined) {
          state[block] = DONE;
          stack.pop();
          continue;
        }
        const driver = this.from[connection];
        const driverState = this.transparent[driver] ? state[driver] : DONE;
        if (driverState === FRESH) stack.push(driver);
        else waiting[block].pop();
        if (driverState === DONE) order.push(connection);
      }
    }
    return Int32Array.from(order);
  }

  /** The delay of a connection that is `length` tiles or wires long. */
  connectionDelay(length: number): number {
    return this.delays.connection + this.delays.perTile * length;
  }

  placedDelays(placement: Placement): Float64Array {
    const delays = new Float64Array(this.to.length);
    for (let c = 0; c < delays.length; c++)
      delays[c] = this.connectionDelay(distance(placement, this.from[c], this.to[c]));
    return delays;
  }

  /** What a path still takes once it has reached the block where it ends. */
  private endDelay(block: number): number {
    return this.circuit.blocks[block].kind === 'logic' ? this.delays.lut + this.delays.setup : 0;
  }

  analyse(connectionDelays: Float64Array): Timing {
    const { from, to, order, transparent, delays } = this;
    const arrival = new Float64Array(transparent.length);
    this.circuit.blocks.forEach(({ kind }, block) => {
      if (kind === 'logic') arrival[block] = transparent[block] ? delays.lut : delays.clockToQ;
    });
    const latestInput = new Int32Array(transparent.length).fill(NONE);
    let delay = 0;
    let last = NONE;
    for (const c of order) {
      const sink = to[c];
      const time = arrival[from[c]] + connectionDelays[c] + (transparent[sink] ? delays.lut : this.endDelay(sink));
      if (transparent[sink] && time >= arrival[sink]) {
        arrival[sink] = time;
        latestInput[sink] = c;
      } else if (!transparent[sink] && time >= delay) {
        delay = time;
        last = c;
      }
    }
    const criticalPath: number[] = [];
    for (let c = last; c !== NONE; c = latestInput[from[c]]) criticalPath.push(c);
    return {
      delay,
      arrival,
      slack: this.slacks(connectionDelays, arrival, delay),
      criticalPath: criticalPath.reverse(),
    };
  }

  private slacks(connectionDelays: Float64Array, arrival: Float64Array, delay: number): Float64Array {
    const { from, to, order, transparent } = this;
    const required = new Float64Array(arrival.length).fill(Infinity);
    const slack = new Float64Array(to.length).fill(Infinity);
    for (let i = order.length - 1; i >= 0; i--) {
      const c = order[i];
      const atSink = transparent[to[c]] ? required[to[c]] - this.delays.lut : delay - this.endDelay(to[c]);
      const atDriver = atSink - connectionDelays[c];
      slack[c] = atDriver - arrival[from[c]];
      required[from[c]] = Math.min(required[from[c]], atDriver);
    }
    return slack;
  }
}

/** 1 for a connection on the critical path, falling to 0 as its slack nears the whole delay. */
export function criticality({ delay, slack }: Timing, connection: number): number {
  return delay > 0 ? clamp(1 - slack[connection] / delay, 0, 1) : 0;
}

/** A weight on each connection's length, by a power of its criticality, such that delay counts as much as `wireCost`. */
export function delayWeights(
  graph: TimingGraph,
  placement: Placement,
  exponent: number,
  wireCost: number,
): Float64Array {
  const delays = graph.placedDelays(placement);
  const timing = graph.analyse(delays);
  const weights = new Float64Array(delays.length);
  let total = 0;
  for (let c = 0; c < weights.length; c++) total += (weights[c] = criticality(timing, c) ** exponent) * delays[c];
  for (let c = 0; c < weights.length; c++) weights[c] *= total > 0 ? (graph.delays.perTile * wireCost) / total : 0;
  return weights;
}

export function placedTiming(circuit: Circuit, placement: Placement, delays: Delays = DEFAULT_DELAYS): Timing {
  const graph = new TimingGraph(circuit, delays);
  return graph.analyse(graph.placedDelays(placement));
}
