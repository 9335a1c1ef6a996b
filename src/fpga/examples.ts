import { coverOf, type Cover, type Latch, type LogicNetlist } from '../common/logic/netlist.ts';
import { Random } from '../common/random.ts';

const bus = (name: string, bits: number): string[] => Array.from({ length: bits }, (_, bit) => `${name}[${bit}]`);
const ones = (bits: boolean[]): number => bits.filter(Boolean).length;
const flipFlop = (input: string, output: string): Latch => ({
  input,
  output,
  clock: { net: 'clock', trigger: 're' },
  init: 0,
});

/** Adds columns of bits by full and half adders, dropping what carries out of the last. */
function sumColumns(columns: string[][], sums: string[]): Cover[] {
  const covers: Cover[] = [];
  columns.forEach((column, bit) => {
    do {
      const terms = column.splice(0, 3);
      const sum = column.length === 0 ? sums[bit] : `sum${covers.length}`;
      const carry = `carry${covers.length}`;
      covers.push(coverOf(terms, sum, (bits) => ones(bits) % 2 === 1));
      if (column.length > 0) column.push(sum);
      if (terms.length < 2 || bit + 1 === columns.length) continue;
      covers.push(coverOf(terms, carry, (bits) => ones(bits) > 1));
      columns[bit + 1].push(carry);
    } while (column.length > 0);
  });
  return covers;
}

export function adder(bits: number): LogicNetlist {
  const [a, b, sum] = [bus('a', bits), bus('b', bits), bus('sum', bits + 1)];
  const covers = sumColumns([...a.map((net, bit) => [net, b[bit]]), []], sum);
  return { name: `adder${bits}`, inputs: [...a, ...b], outputs: sum, covers, latches: [] };
}

/** Adds a times b to a register at every tick. */
export function multiplyAccumulate(bits: number): LogicNetlist {
  const [a, b, total, next] = [bus('a', bits), bus('b', bits), bus('total', 2 * bits), bus('next', 2 * bits)];
  const columns = total.map((net) => [net]);
  const products = a.flatMap((left, i) =>
    b.map((right, j) => {
      columns[i + j].push(`p${i}_${j}`);
      return coverOf([left, right], `p${i}_${j}`, (both) => ones(both) === 2);
    }),
  );
  const covers = [...products, ...sumColumns(columns, next)];
  return {
    name: `mac${bits}`,
    inputs: ['clock', ...a, ...b],
    outputs: total,
    covers,
    latches: next.map((net, bit) => flipFlop(net, total[bit])),
  };
}

/** Turns a word left by any amount: all multiplexers, with long wires and large fan-outs. */
export function rotator(stages: number): LogicNetlist {
  const bits = 2 ** stages;
  const amount = bus('amount', stages);
  const words = Array.from({ length: stages + 1 }, (_, stage) =>
    bus(stage === 0 ? 'in' : stage === stages ? 'out' : `stage${stage}`, bits),
  );
  const covers = amount.flatMap((select, stage) =>
    words[stage].map((straight, bit) => {
      const turned = words[stage][(bit + bits - 2 ** stage) % bits];
      return coverOf([select, straight, turned], words[stage + 1][bit], ([s, low, high]) => (s ? high : low));
    }),
  );
  return { name: `rotator${bits}`, inputs: [...words[0], ...amount], outputs: words[stages], covers, latches: [] };
}

/** Random 4-LUTs that mostly read recent ones, one in eight of them registered. */
export function randomLogic(luts: number, seed: number): LogicNetlist {
  const random = new Random(seed);
  const inputs = bus('in', 4 + Math.round(Math.sqrt(luts)));
  const nets = [...inputs];
  const unread = new Set(inputs);
  const latches: Latch[] = [];
  const covers = Array.from({ length: luts }, (_, i) => {
    const read = new Set(unread.size > inputs.length ? [unread.values().next().value!] : []);
    while (read.size < 3 + (i % 2)) read.add(nets[nets.length - Math.floor((nets.length + 1) ** (random.next() ** 2))]);
    for (const net of read) unread.delete(net);
    if (i % 8 === 7) latches.push(flipFlop(`n${i}`, `q${i}`));
    nets.push(i % 8 === 7 ? `q${i}` : `n${i}`);
    unread.add(nets[nets.length - 1]);
    return coverOf([...read], `n${i}`, () => random.next() < 0.5);
  });
  return { name: `random${luts}`, inputs: ['clock', ...inputs], outputs: [...unread], covers, latches };
}

export const EXAMPLES: readonly { label: string; build(): LogicNetlist }[] = [
  { label: '6-bit multiply-accumulate', build: () => multiplyAccumulate(6) },
  { label: '4-bit adder', build: () => adder(4) },
  { label: '32-bit rotator', build: () => rotator(5) },
  { label: '16-bit multiply-accumulate', build: () => multiplyAccumulate(16) },
  { label: '1,500 random LUTs', build: () => randomLogic(1500, 1) },
];
