import { drivenNets, sortedCovers, type LogicNetlist } from './netlist.ts';

/** One word a net; bit k of every word belongs to the k-th of 32 independent runs. */
export type Words = ArrayLike<number>;

/** The outputs, and what each latch holds after the next tick. `state` has a word a latch; without it, all are 0. */
export type Evaluator = (inputs: Words, state?: Words) => { outputs: Int32Array; next: Int32Array };

/** Compiles a netlist for 32 runs at a time. All latches tick together, whatever their clocks. */
export function evaluatorOf(netlist: LogicNetlist): Evaluator {
  const sorted = sortedCovers(netlist);
  const slots = new Map(drivenNets(netlist).map((net, slot) => [net, slot]));
  const slotOf = (net: string): number => slots.get(net)!;
  const gates = sorted.map(({ inputs, output, rows, value }) => {
    const pins = inputs.map(slotOf);
    // A literal is twice its slot, plus one if it is inverted.
    const cubes = rows.map((row) => pins.flatMap((pin, i) => (row[i] === '-' ? [] : 2 * pin + Number(row[i] === '0'))));
    return { slot: slotOf(output), flip: value - 1, cubes };
  });
  const outputSlots = Int32Array.from(netlist.outputs, slotOf);
  const nextSlots = Int32Array.from(netlist.latches, (latch) => slotOf(latch.input));
  const values = new Int32Array(slots.size);

  return (inputs, state = new Int32Array(nextSlots.length)) => {
    values.set(inputs);
    values.set(state, netlist.inputs.length);
    for (const { slot, flip, cubes } of gates) {
      let sum = 0;
      for (const cube of cubes) {
        let product = -1;
        for (const literal of cube) product &= values[literal >> 1] ^ -(literal & 1);
        sum |= product;
      }
      values[slot] = sum ^ flip;
    }
    return { outputs: outputSlots.map((slot) => values[slot]), next: nextSlots.map((slot) => values[slot]) };
  };
}

/** The latches at power-up; an open initial value counts as 0. */
export function initialState(netlist: LogicNetlist): Int32Array {
  return Int32Array.from(netlist.latches, (latch) => (latch.init === 1 ? -1 : 0));
}

const LOW_BITS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** The input words for minterms 32 x `block` to 32 x `block` + 31, where input 0 is a minterm's lowest bit. */
export function countingWords(inputCount: number, block: number): Int32Array {
  return Int32Array.from({ length: inputCount }, (_, i) => LOW_BITS[i] ?? -((block >> (i - 5)) & 1));
}

/** Each output of a small combinational netlist as a string whose character i is its value at minterm i. */
export function truthTables(netlist: LogicNetlist): string[] {
  const evaluate = evaluatorOf(netlist);
  const minterms = 2 ** netlist.inputs.length;
  const tables = netlist.outputs.map(() => '');
  for (let block = 0; 32 * block < minterms; block++) {
    evaluate(countingWords(netlist.inputs.length, block)).outputs.forEach((word, output) => {
      for (let bit = 0; bit < Math.min(32, minterms); bit++) tables[output] += (word >>> bit) & 1;
    });
  }
  return tables;
}
