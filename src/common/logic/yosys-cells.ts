import { InputError } from '../errors.ts';
import type { Instance } from './blif-models.ts';
import { coverOf, type Cover, type Latch } from './netlist.ts';

export interface Expansion {
  covers: Cover[];
  latches: Latch[];
  /** Whether an asynchronous set or reset was turned into logic around a plain latch. */
  asynchronous?: boolean;
}

/** Each gate's input ports, one letter each, and its function. The output is Y. */
const GATES = new Map<string, [string, (bits: boolean[]) => boolean]>([
  ['BUF', ['A', ([a]) => a]],
  ['NOT', ['A', ([a]) => !a]],
  ['AND', ['AB', ([a, b]) => a && b]],
  ['NAND', ['AB', ([a, b]) => !(a && b)]],
  ['OR', ['AB', ([a, b]) => a || b]],
  ['NOR', ['AB', ([a, b]) => !(a || b)]],
  ['XOR', ['AB', ([a, b]) => a !== b]],
  ['XNOR', ['AB', ([a, b]) => a === b]],
  ['ANDNOT', ['AB', ([a, b]) => a && !b]],
  ['ORNOT', ['AB', ([a, b]) => a || !b]],
  ['MUX', ['ABS', ([a, b, s]) => (s ? b : a)]],
  ['NMUX', ['ABS', ([a, b, s]) => !(s ? b : a)]],
  ['AOI3', ['ABC', ([a, b, c]) => !((a && b) || c)]],
  ['OAI3', ['ABC', ([a, b, c]) => !((a || b) && c)]],
  ['AOI4', ['ABCD', ([a, b, c, d]) => !((a && b) || (c && d))]],
  ['OAI4', ['ABCD', ([a, b, c, d]) => !((a || b) && (c || d))]],
]);

/**
 * What the letters after a storage cell's family stand for: the polarity of a port (L is the load of AD), or v, the
 * value that R resets to. The first is the clock.
 */
const STORAGE = new Map([
  ['DFF', ['C', 'CRv']],
  ['DFFE', ['CE', 'CRvE']],
  ['SDFF', ['CRv']],
  ['SDFFE', ['CRvE']],
  ['SDFFCE', ['CRvE']],
  ['DFFSR', ['CSR']],
  ['DFFSRE', ['CSRE']],
  ['ALDFF', ['CL']],
  ['ALDFFE', ['CLE']],
  ['DLATCH', ['E', 'ERv']],
  ['DLATCHSR', ['ESR']],
]);

type Pin = (port: string) => string;

function storage(family: string, code: Map<string, string>, pin: Pin, fresh: (wish: string) => string): Expansion {
  const [clockPort, ...others] = [...code.keys()].filter((port) => port !== 'v');
  const controls = others.includes('L') ? [...others, 'AD'] : others;
  const forcing = controls.filter((port) => port !== 'E');
  const asynchronous = forcing.length > 0 && !family.startsWith('S');
  const output = pin('Q');
  const stored = asynchronous ? fresh(`${output}$stored`) : output;

  /** A cover for the value that the cell takes, given which of its ports are active. */
  function logic(ports: string[], net: string, unforced: (active: (port: string) => boolean) => boolean): Cover {
    const nets = ports.map((port) => (port === 'Q' ? stored : pin(port)));
    return coverOf(nets, net, (bits) => {
      const active = (port: string): boolean => bits[ports.indexOf(port)] === (code.get(port) !== 'N');
      if (family === 'SDFFCE' && !active('E')) return active('Q');
      if (active('R')) return code.get('v') === '1';
      return active('S') || (active('L') ? active('AD') : unforced(active));
    });
  }

  const covers: Cover[] = [];
  const input = controls.length > 0 ? fresh(`${output}$next`) : pin('D');
  if (controls.includes('E')) covers.push(logic(['D', ...controls, 'Q'], input, (on) => on(on('E') ? 'D' : 'Q')));
  else if (controls.length > 0) covers.push(logic(['D', ...controls], input, (on) => on('D')));
  if (asynchronous) covers.push(logic([...forcing, 'Q'], output, (on) => on('Q')));
  const [high, low] = clockPort === 'C' ? (['re', 'fe'] as const) : (['ah', 'al'] as const);
  const clock = { net: pin(clockPort), trigger: code.get(clockPort) === 'P' ? high : low };
  return { covers, latches: [{ input, output: stored, clock, init: 2 }], asynchronous };
}

/** The data ports of a wide multiplexer are lettered from A, and its selects from S, the lowest bit first. */
function multiplexer(ways: number, pin: Pin): Cover {
  const selects = [...'STUV'.slice(0, Math.log2(ways))];
  const data = [...'ABCDEFGHIJKLMNOP'.slice(0, ways)];
  const rows = data.map(
    (_, way) => selects.map((_, bit) => (way >> bit) & 1).join('') + '1'.padStart(way + 1, '-').padEnd(ways, '-'),
  );
  return { inputs: [...selects, ...data].map(pin), output: pin('Y'), rows, value: 1 };
}

/** `$lut` has a bit for each minterm. `$sop` has two for each input of each product: whether it must be 0, and 1. */
function tableCell({ model, pins, parameters, line }: Instance, pin: Pin): Cover {
  const name = model === '$lut' ? 'LUT' : 'TABLE';
  const table = parameters?.get(name);
  if (table === undefined) {
    const advice = "write the file again without write_blif's -icells, or with its -param";
    throw new InputError(`this ${model} has no .param ${name}, so its function is unknown; ${advice}`, { line });
  }
  if (!/^[01x]*$/.test(table)) throw new InputError(`the ${name} of this ${model} is not a string of bits`, { line });
  const bit = (index: number): boolean => table[table.length - 1 - index] === '1';
  const inputs = pins.has('A') ? [pin('A')] : Array.from({ length: pins.size - 1 }, (_, i) => pin(`A[${i}]`));
  if (model === '$lut') {
    if (table.length >= 2 ** inputs.length)
      return coverOf(inputs, pin('Y'), (bits) => bit(bits.reduceRight((index, on) => 2 * index + Number(on), 0)));
    throw new InputError(`this $lut has ${inputs.length} inputs, but its LUT only ${table.length} bits`, { line });
  }
  const depth = parseInt(parameters?.get('DEPTH') ?? '', 2);
  const rows = Array.from(
    { length: Math.min(depth >= 0 ? depth : Infinity, table.length / (2 * inputs.length || 1)) },
    (_, row) =>
      inputs
        .map((_, i) => 2 * (row * inputs.length + i))
        .map((at) => '-01!'[Number(bit(at)) + 2 * Number(bit(at + 1))])
        .join(''),
  );
  return { inputs, output: pin('Y'), rows: rows.filter((row) => !row.includes('!')), value: 1 };
}

/** One of Yosys's cells with one output bit, such as `$_SDFFE_PP0P_`, as covers and a plain latch; undefined for any other. */
export function expandYosysCell(instance: Instance, fresh: (wish: string) => string): Expansion | undefined {
  const { model, pins, line } = instance;
  const [, family = '', letters = ''] = /^\$_([A-Z0-9]+)_(?:([NP01]+)_)?$/.exec(model) ?? [];
  const pin: Pin = (port) => {
    const net = pins.get(port);
    if (net === undefined) throw new InputError(`${model} needs a net on its port ${port}`, { line });
    return net;
  };
  if (model === '$lut' || model === '$sop') return { covers: [tableCell(instance, pin)], latches: [] };
  if (/^MUX(4|8|16)$/.test(family)) return { covers: [multiplexer(Number(family.slice(3)), pin)], latches: [] };
  const gate = GATES.get(family);
  if (gate) return { covers: [coverOf([...gate[0]].map(pin), pin('Y'), gate[1])], latches: [] };
  if (family === 'FF') return { covers: [], latches: [{ input: pin('D'), output: pin('Q'), init: 2 }] };
  const ports = STORAGE.get(family)?.find((candidate) => candidate.length === letters.length);
  return ports ? storage(family, new Map([...ports].map((port, i) => [port, letters[i]])), pin, fresh) : undefined;
}
