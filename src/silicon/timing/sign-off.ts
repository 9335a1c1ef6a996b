import type { Timing, Wire } from '../model/chip.ts';
import { MAX_INPUTS, type Cell } from '../model/library.ts';
import type { Netlist } from '../model/netlist.ts';
import { OUTPUT_LOAD, Timer, type Wiring } from './timer.ts';

/** An ohm times a pF, in ns, and the share of that time constant which an edge takes to get half way. */
const ELMORE = 1e-3 * Math.LN2;

function routedWiring({ gates, netCount }: Netlist, wires: readonly Wire[]): Wiring {
  const [toPin, toPort] = [new Float64Array(MAX_INPUTS * gates.length), new Float64Array(netCount)];
  const capacitance = wires.map(({ branches }, net) => {
    const beyond = [
      0,
      ...branches.map(({ end }) =>
        !end ? 0 : end === 'port' ? OUTPUT_LOAD : gates[end.gate].cell.inputs[end.pin].capacitance[0],
      ),
    ];
    for (let i = branches.length - 1; i >= 0; i--) beyond[branches[i].from] += beyond[i + 1] + branches[i].capacitance;
    const delays = [0];
    branches.forEach(({ from, ohms, capacitance: own, end }, i) => {
      delays.push(delays[from] + ELMORE * ohms * (beyond[i + 1] + own / 2));
      if (end === 'port') toPort[net] = delays[i + 1];
      else if (end) toPin[MAX_INPUTS * end.gate + end.pin] = delays[i + 1];
    });
    return branches.reduce((sum, branch) => sum + branch.capacitance, 0);
  });
  return { capacitance, delay: (net, sink) => (sink ? toPin[MAX_INPUTS * sink.gate + sink.pin] : toPort[net]) };
}

/** Times a routed circuit. */
export function timeChip(netlist: Netlist, driver: Cell, wires: readonly Wire[]): Timing {
  const wiring = routedWiring(netlist, wires);
  const ideal = new Timer(netlist, driver, wiring);
  const { worst } = ideal;
  const timing: Timing = {
    delay: worst?.arrival ?? 0,
    path: (worst ? ideal.pathTo(worst) : []).map((event) => ({
      net: event >> 1,
      rises: event % 2 === 0,
      arrival: ideal.arrival[event],
    })),
    slew: ideal.slew.reduce((most, slew) => Math.max(most, slew), 0),
  };
  if (netlist.clock === undefined) return timing;
  const late = new Timer(netlist, driver, wiring, { propagated: true });
  const early = new Timer(netlist, driver, wiring, { propagated: true, early: true });
  const ticks = netlist.gates.flatMap(({ cell, inputs }) => (cell.checks ? late.arrival[2 * inputs[1]] : []));
  const skew = Math.max(...ticks) - Math.min(...ticks);
  return { ...timing, clock: { period: late.worst!.need, holdSlack: early.worst?.need, skew } };
}
