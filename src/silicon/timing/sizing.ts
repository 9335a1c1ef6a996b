import {
  ALWAYS,
  applyTruth,
  DELAY_WEIGHT,
  INPUT_TABLES,
  isBuffer,
  lookUp,
  SLEW_COST,
  type ByEdge,
  type Cell,
  type Library,
} from '../model/library.ts';
import { sitesOf, type Gate, type Netlist, type Sink } from '../model/netlist.ts';
import { insertBuffer } from './buffers.ts';
import { estimateWiring } from './estimate.ts';
import { Timer } from './timer.ts';

/** A change to one net's driver or sinks, with the ns that it should save and the sites that it takes. */
interface Move {
  gain: number;
  sites: number;
  apply(): void;
}

const ROUNDS = 16;
/** A net is critical if its slack is less than this share of the delay. */
const CRITICAL = 0.03;
/** Each round takes the moves that gain at least this share as much for a site as the best. */
const WORTHY = 0.4;
/** In ns: smaller gains are lost in the guess at the wires. */
const LEAST_GAIN = 0.005;
/** A new cell brings wire too, and is charged this many sites more. */
const NEW_CELL = 2;

const mean = (byEdge: ByEdge<number>): number => (byEdge[0] + byEdge[1]) / 2;

/** A cell's delay from one input, with what its slew will cost the next. */
function stageDelay({ arcs }: Cell, input: number, slew: number, load: number): number {
  let most = 0;
  for (const arc of arcs) {
    if (arc.input !== input) continue;
    const delays = lookUp(arc.delay[0], slew, load) + lookUp(arc.delay[1], slew, load);
    const slews = lookUp(arc.slew[0], slew, load) + lookUp(arc.slew[1], slew, load);
    most = Math.max(most, (delays + SLEW_COST * slews) / 2);
  }
  return most;
}

function isSymmetric({ truth, checks }: Cell, a: number, b: number): boolean {
  return (
    !checks && (applyTruth(truth, INPUT_TABLES.with(a, INPUT_TABLES[b]).with(b, INPUT_TABLES[a])) & ALWAYS) === truth
  );
}

/** Weighs changes against one timing of the circuit. */
class Adviser {
  readonly timer: Timer;
  private readonly slacks: ReturnType<Timer['slacks']>;
  private readonly netlist: Netlist;
  private readonly library: Library;

  constructor(netlist: Netlist, library: Library) {
    [this.netlist, this.library] = [netlist, library];
    this.timer = new Timer(netlist, library.driver, estimateWiring(netlist));
    this.slacks = this.timer.slacks();
  }

  private meanOf(times: Float64Array, net: number): number {
    return (times[2 * net] + times[2 * net + 1]) / 2;
  }

  private latestInput({ cell, inputs }: Gate): number {
    const arrivals = inputs.map((net) => this.meanOf(this.timer.arrival, net));
    return cell.checks ? 1 : arrivals.indexOf(Math.max(...arrivals));
  }

  /** The delay of a net's driver, or of another cell in its place, with more load on the net. */
  private driverDelay(net: number, more: number, cell?: Cell): number {
    const gate = this.netlist.gates[this.timer.nets[net].driver];
    const load = this.meanOf(this.timer.load, net) + more;
    if (!gate) return stageDelay(this.library.driver, 0, 0, load);
    const input = this.latestInput(gate);
    return stageDelay(cell ?? gate.cell, input, this.meanOf(this.timer.slew, gate.inputs[input]), load);
  }

  private resizings(net: number): Move[] {
    const gate = this.netlist.gates[this.timer.nets[net].driver];
    if (!gate || gate.inputs.length === 0) return [];
    const input = this.latestInput(gate);
    const family = gate.cell.checks
      ? this.library.flipFlops
      : this.library.gates.filter(({ truth }) => truth === gate.cell.truth);
    return family.map((cell) => {
      const more = mean(cell.inputs[input].capacitance) - mean(gate.cell.inputs[input].capacitance);
      const upstream = this.driverDelay(gate.inputs[input], more) - this.driverDelay(gate.inputs[input], 0);
      const gain = this.driverDelay(net, 0) - this.driverDelay(net, 0, cell) - upstream;
      return { gain, sites: cell.sites - gate.cell.sites, apply: () => (gate.cell = cell) };
    });
  }

  /** A buffer for all of a net's sinks, or for those that can wait for it. */
  private bufferings(net: number): Move[] {
    const { gates } = this.netlist;
    const { sinks } = this.timer.nets[net];
    const pins = (some: Sink[]): number =>
      some.reduce((sum, { gate, pin }) => sum + mean(gates[gate].cell.inputs[pin].capacitance), 0);
    const loadOf = (some: Sink[]): number => (this.meanOf(this.timer.load, net) * pins(some)) / pins(sinks);
    return this.library.gates.filter(isBuffer).flatMap((cell) => {
      const through = (some: Sink[]): number =>
        stageDelay(cell, 0, this.meanOf(this.timer.slew, net) / 2, loadOf(some));
      const wait = this.slacks.ofNet(net) + through(sinks);
      const patient = sinks.filter((sink) => this.slacks.ofSink(sink) > wait);
      return [sinks, patient].flatMap((some): Move[] => {
        if (some.length < 2) return [];
        const relief =
          this.driverDelay(net, 0) - this.driverDelay(net, mean(cell.inputs[0].capacitance) - 0.8 * loadOf(some));
        const apply = (): unknown => insertBuffer(this.netlist, cell, some, 'buffer');
        return [{ gain: relief - (some === sinks ? through(some) : 0), sites: cell.sites + NEW_CELL, apply }];
      });
    });
  }

  moves(): Move[] {
    const window = CRITICAL * (this.timer.worst?.need ?? 0);
    const worth = ({ gain, sites }: Move): number => gain / Math.max(sites, 0.5);
    const moves = this.timer.nets.flatMap((_, net) => {
      if (!(this.slacks.ofNet(net) < window)) return [];
      const useful = [...this.resizings(net), ...this.bufferings(net)].filter(({ gain }) => gain > LEAST_GAIN);
      return useful.sort((a, b) => worth(b) - worth(a)).slice(0, 1);
    });
    const best = moves.reduce((most, move) => Math.max(most, worth(move)), 0);
    return moves.filter((move) => worth(move) >= WORTHY * best);
  }

  /** Gives the last signal to arrive at each gate the quickest pin that will do. */
  swapPins(): void {
    for (const gate of this.netlist.gates.filter(({ inputs }) => inputs.length > 1)) {
      const { cell, inputs, output } = gate;
      const late = this.latestInput(gate);
      const delay = (pin: number): number =>
        stageDelay(cell, pin, this.meanOf(this.timer.slew, inputs[late]), this.meanOf(this.timer.load, output));
      const quick = [...inputs.keys()].reduce(
        (a, b) => (isSymmetric(cell, late, b) && delay(b) < delay(a) ? b : a),
        late,
      );
      [inputs[late], inputs[quick]] = [inputs[quick], inputs[late]];
    }
  }
}

/** Sizes gates and adds buffers on the critical paths, and keeps the round where speed and area balance best. */
export function speedUp(netlist: Netlist, library: Library): void {
  new Adviser(netlist, library).swapPins();
  let best = { merit: Infinity, gates: netlist.gates, netCount: netlist.netCount };
  for (let round = 0; round < ROUNDS; round++) {
    const adviser = new Adviser(netlist, library);
    const { gates, netCount } = netlist;
    const merit = (sitesOf(gates) + NEW_CELL * gates.length) * (adviser.timer.worst?.need ?? 1) ** DELAY_WEIGHT;
    if (merit < best.merit)
      best = { merit, netCount, gates: gates.map((gate) => ({ ...gate, inputs: [...gate.inputs] })) };
    const moves = adviser.moves();
    if (moves.length === 0) break;
    for (const move of moves) move.apply();
  }
  [netlist.gates, netlist.netCount] = [best.gates, best.netCount];
}
