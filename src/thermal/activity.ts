import { evaluatorOf, initialState } from '../common/logic/evaluate.ts';
import { drivenNets, withoutDanglingLogic, type LogicNetlist } from '../common/logic/netlist.ts';
import { readBlif } from '../common/logic/read-blif.ts';
import { Random } from '../common/random.ts';
import type { TextFile } from '../common/text.ts';
import { NONE, type Circuit } from '../fpga/circuit.ts';
import { isNetFile } from '../fpga/read.ts';

/** By net name: the chance that the net changes in a clock cycle. */
export type Toggles = Map<string, number>;

const CYCLES = 64;
const RUNS = 32;
const RANDOM_INPUT = 0.5;
/** A LUT whose function is not known takes its inputs' mean rate this much closer to that of typical logic. */
const SETTLING = 0.3;
const TYPICAL_RATE = 0.125;
const PASSES = 24;
/** What clocking a flip-flop costs, in toggles of one pin. */
const CLOCK_LOAD = 1;

function countBits(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Runs the logic on random inputs. */
export function simulateToggles(netlist: LogicNetlist): Toggles {
  const random = new Random(1);
  const nets = drivenNets(netlist);
  const evaluate = evaluatorOf({ ...netlist, outputs: nets });
  const tick = (state: Int32Array): ReturnType<typeof evaluate> =>
    evaluate(
      netlist.inputs.map(() => random.int(2 ** RUNS)),
      state,
    );
  const changes = new Float64Array(nets.length);
  for (let cycle = 0, last = tick(initialState(netlist)); cycle < CYCLES; cycle++) {
    const now = tick(last.next);
    for (let net = 0; net < nets.length; net++) changes[net] += countBits(now.outputs[net] ^ last.outputs[net]);
    last = now;
  }
  return new Map(nets.map((net, i) => [net, changes[i] / (CYCLES * RUNS)]));
}

/** Each block's switching power, in no unit. Nets that `known` lacks get their rates from those that feed them. */
export function switchingActivity({ blocks, nets }: Circuit, known: Toggles = new Map()): Float64Array {
  const rates = Float64Array.from(nets, ({ name }) => known.get(name) ?? RANDOM_INPUT);
  const unknown = blocks.filter(
    ({ kind, output }) => kind === 'logic' && output !== NONE && !known.has(nets[output].name),
  );
  const toggling = (inputs: number[]): number => inputs.reduce((total, net) => total + rates[net], 0);
  for (let pass = 0; pass < PASSES; pass++) {
    for (const { inputs, output } of unknown)
      rates[output] = inputs.length && SETTLING * TYPICAL_RATE + ((1 - SETTLING) * toggling(inputs)) / inputs.length;
  }
  return Float64Array.from(blocks, ({ kind, inputs, output, clock }) => {
    if (kind !== 'logic') return 0;
    // A net's wire grows about as the root of its fan-out.
    const driving = output === NONE ? 0 : rates[output] * (2 + 2 * Math.sqrt(nets[output].sinks.length));
    return driving + toggling(inputs) + (clock === NONE ? 0 : CLOCK_LOAD);
  });
}

/** The toggle rates of a circuit's file, if it is BLIF. A .net holds no logic functions. */
export function togglesOf(file: TextFile, top?: string): Toggles | undefined {
  return isNetFile(file) ? undefined : simulateToggles(withoutDanglingLogic(readBlif(file, undefined, top)));
}
