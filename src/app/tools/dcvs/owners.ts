// A tree is made from a whole function, so its blocks come from no one gate. They go with the input that they test.
import { sortedCovers, type Cover, type LogicNetlist } from '../../../common/logic/netlist.ts';

/** The gates that an output depends on, the last first. */
export function coneOf(netlist: LogicNetlist, output: number): Cover[] {
  return feeding(sortedCovers(netlist).reverse(), [netlist.outputs[output]]).covers;
}

function feeding(lastFirst: Cover[], from: string[]): { covers: Cover[]; nets: Set<string> } {
  const nets = new Set(from);
  const covers = lastFirst.filter(({ inputs, output }) => {
    if (nets.has(output)) inputs.forEach((net) => nets.add(net));
    return nets.has(output);
  });
  return { covers, nets };
}

/** For each input, the path of the instance that reads it first on the way to the cone's output. */
export function firstReaders({ inputs }: LogicNetlist, cone: Cover[]): (string | undefined)[] {
  const readers = new Map(cone.flatMap(({ inputs, owner }) => inputs.map((net) => [net, owner])));
  return inputs.map((net) => readers.get(net));
}

/** The inputs that some `gates` of a cone read; or, if they read only other gates, those that reach them. */
export function inputsOf({ inputs }: LogicNetlist, cone: Cover[], gates: Cover[]): { inputs: number[]; read: boolean } {
  const among = (nets: Set<string>): number[] => [...inputs.keys()].filter((input) => nets.has(inputs[input]));
  const fanin = gates.flatMap((gate) => gate.inputs);
  const read = among(new Set(fanin));
  return { inputs: read.length > 0 ? read : among(feeding(cone, fanin).nets), read: read.length > 0 };
}
