import type { DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { sortedCovers } from '../../common/logic/netlist.ts';
import { Random } from '../../common/random.ts';
import { applyTruth } from '../model/library.ts';
import { gateOrder, netsOf, type Netlist } from '../model/netlist.ts';

/** Each tries 32 vectors at once. */
const TRIALS = 8;

/**
 * Runs the cells beside the drawn logic on random inputs and states. Returns the first output or register that differs.
 * `stateNets` has the net of each register's flip-flop.
 */
export function checkLogic(logic: DrawnLogic, netlist: Netlist, stateNets: Map<string, number>): string | undefined {
  const random = new Random(1);
  const word = (): number => random.int(2 ** 32) | 0;
  const covers = sortedCovers(logic.netlist);
  const nets = netsOf(netlist);
  const order = gateOrder(netlist, nets);
  const netsOfPort = (name: string): number[] =>
    netlist.ports.find((port) => (port.drawnName ?? port.name) === name)!.nets;
  const bits = (dir: 'in' | 'out'): [string, number][] =>
    logic.ports.flatMap((port) =>
      port.dir === dir ? netsOfPort(port.name).map((net, i): [string, number] => [port.bits[i], net]) : [],
    );
  for (let trial = 0; trial < TRIALS; trial++) {
    const drawn = new Map<string, number>();
    const made = new Int32Array(netlist.netCount);
    for (const [name, net] of [...bits('in'), ...stateNets]) drawn.set(name, (made[net] = word()));
    const running = logic.clocking ? (made[netsOfPort(logic.clocking.reset)[0]] = word() | word()) : -1;
    for (const { inputs, output, rows, value } of covers) {
      const holds = (row: string): number =>
        inputs.reduce((all, net, i) => (row[i] === '-' ? all : all & (drawn.get(net)! ^ -Number(row[i] === '0'))), -1);
      drawn.set(output, rows.reduce((any, row) => any | holds(row), 0) ^ (value - 1));
    }
    for (const { cell, inputs, output } of order.map((gate) => netlist.gates[gate])) {
      if (!cell.checks)
        made[output] = applyTruth(
          cell.truth,
          inputs.map((net) => made[net]),
        );
    }
    const wrong = bits('out').find(([name, net]) => drawn.get(name) !== made[net]);
    if (wrong) return wrong[0];
    for (const { input, output, init } of logic.netlist.latches.filter((latch) => stateNets.has(latch.output))) {
      const [data] = netlist.gates[nets[stateNets.get(output)!].driver].inputs;
      if (made[data] !== ((drawn.get(input)! & running) | (init === 1 ? ~running : 0))) return output;
    }
  }
  return undefined;
}
