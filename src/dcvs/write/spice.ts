import { oneLine } from '../../common/escape.ts';
import { counted } from '../../common/format.ts';
import { nameSource } from '../../common/logic/netlist.ts';
import { Random } from '../../common/random.ts';
import { FIRST_BLOCK, randomPathTo, valueAt, type Link } from '../diagram.ts';
import { MAX_EXHAUSTIVE_BENCH_INPUTS } from '../limits.ts';
import type { DcvsResult, Gate } from '../result.ts';
import { CHANNEL_LENGTH, PFET_WIDTH, sizesOf } from '../sizing.ts';

const VDD = 3.3;
/** In ns. */
const EDGE = 0.1;
const SAMPLED_VECTORS = 32;
/** Names that mean something to SPICE where a net may stand. */
const RESERVED = [
  'gnd',
  'vdd',
  'time',
  'temper',
  'hertz',
  'all',
  'alli',
  'allv',
  'ally',
  'dc',
  'ac',
  'pwl',
  'pulse',
  'nch',
  'pch',
];
const OPERATORS = ['and', 'or', 'not', 'eq', 'ne', 'gt', 'lt', 'ge', 'le'];

/** A signal's net, and its complement's. */
type Rails = [string, string];

interface Nets {
  inputs: Rails[];
  outputs: Rails[];
  fresh(wish: string): string;
}

/** SPICE ignores case and reads few characters in a name. */
function netsOf({ inputs, gates }: DcvsResult): Nets {
  const unique = nameSource([...RESERVED, ...OPERATORS]);
  const fresh = (wish: string): string =>
    unique(
      wish
        .toLowerCase()
        .replace(/\W+/g, '_')
        .replace(/^(?![a-z])/, 'n')
        .slice(0, 40),
    );
  const names = [...inputs, ...gates.map((gate) => gate.output)].map(fresh);
  const rails = names.map((name): Rails => [name, fresh(`${name}_n`)]);
  return { inputs: rails.slice(0, inputs.length), outputs: rails.slice(inputs.length), fresh };
}

/** Every vector in counting order or, for many inputs, some that take the outputs in turn to 0 and to 1. */
function vectorsOf({ inputs, gates }: DcvsResult): boolean[][] {
  if (inputs.length <= MAX_EXHAUSTIVE_BENCH_INPUTS) {
    return Array.from({ length: 2 ** inputs.length }, (_, minterm) =>
      inputs.map((_, bit) => ((minterm >> bit) & 1) === 1),
    );
  }
  const random = new Random(1);
  return Array.from({ length: SAMPLED_VECTORS }, (_, index) => {
    const path = randomPathTo(gates[(index >> 1) % gates.length].tree, index & 1, random);
    return inputs.map((_, input) => path.get(input) ?? random.next() < 0.5);
  });
}

function gateLines({ output, tree }: Gate, index: number, nets: Nets): string[] {
  const rails = nets.outputs[index];
  const [root] = tree.roots;
  const inner = tree.blocks.map((_, block) =>
    FIRST_BLOCK + block === root ? '0' : nets.fresh(`${rails[0]}_s${block + 1}`),
  );
  const net = (link: Link): string => (link < FIRST_BLOCK ? rails[link] : inner[link - FIRST_BLOCK]);
  const size = (width: number): string => `w=${width}u l=${CHANNEL_LENGTH}u`;
  const nfet = size(sizesOf(tree).nfetWidth);
  return [
    '',
    `* output ${oneLine(output)}: nets ${rails.join(' and ')}, ${counted(tree.blocks.length, 'block')}`,
    ...rails.map((rail, side) => `Mp${index}_${side} ${rail} ${rails[1 - side]} vdd vdd pch ${size(PFET_WIDTH)}`),
    ...tree.blocks.flatMap(({ input, low, high }, block) => [
      `Mn${index}_${block + 1}l ${net(low)} ${nets.inputs[input][1]} ${inner[block]} 0 nch ${nfet}`,
      `Mn${index}_${block + 1}h ${net(high)} ${nets.inputs[input][0]} ${inner[block]} 0 nch ${nfet}`,
    ]),
    ...(root < FIRST_BLOCK ? [`Vtie${index} ${rails[root]} 0 0`] : []),
    ...rails.map((rail) => `C_${rail} ${rail} 0 20f`),
  ];
}

/** A source that holds each level for one period. */
function sourceLines(net: string, levels: boolean[], period: number): string[] {
  const volts = (index: number): number => (levels[index] ? VDD : 0);
  const edges = levels.flatMap((level, i) =>
    i > 0 && level !== levels[i - 1] ? `+ ${i * period}n ${volts(i - 1)} ${i * period + EDGE}n ${volts(i)}` : [],
  );
  return [`V_${net} ${net} 0 pwl(0 ${volts(0)}`, ...edges, `+ ${levels.length * period}n ${volts(levels.length - 1)})`];
}

function benchLines(result: DcvsResult, nets: Nets): string[] {
  const vectors = vectorsOf(result);
  const period = Math.max(...result.gates.map((gate) => sizesOf(gate.tree).settling));
  const sources = nets.inputs.flatMap((rails, input) => [
    `* input ${oneLine(result.inputs[input])}: nets ${rails.join(' and ')}`,
    ...rails.flatMap((net, inverted) =>
      sourceLines(
        net,
        vectors.map((vector) => vector[input] !== Boolean(inverted)),
        period,
      ),
    ),
  ]);
  const measures = result.gates.flatMap(({ tree }, index) =>
    vectors.map((vector, step) => {
      const [net] = nets.outputs[index];
      const wanted = valueAt(tree, (input) => vector[input]);
      return `.meas tran ${net}_v${step}_want${wanted} find v(${net}) at=${(step + 1) * period - EDGE}n`;
    }),
  );
  const which =
    result.inputs.length <= MAX_EXHAUSTIVE_BENCH_INPUTS
      ? 'counting, with the first input as the lowest bit'
      : 'a sample';
  return [
    '',
    `* test bench: ${counted(vectors.length, 'vector')} of ${period} ns each, ${which}`,
    `Vdd vdd 0 ${VDD}`,
    ...sources,
    `.tran ${period / 100}n ${vectors.length * period}n`,
    `* each output at the end of each vector: want0 should be near 0 V, and want1 near ${VDD} V`,
    ...measures,
  ];
}

/** A deck for `ngspice -b`: the sized gates, one M line a transistor, and a test bench. */
export function writeSpice(result: DcvsResult): string {
  const nets = netsOf(result);
  const blocks = result.gates.reduce((sum, gate) => sum + gate.tree.blocks.length, 0);
  return [
    `* DCVS gates of ${oneLine(result.name)}: ${counted(2 * blocks, 'nFET')} and ${2 * result.gates.length} pFETs`,
    '* Generic level-1 models, not those of a real process.',
    '.model nch nmos level=1 vto=0.7 kp=110u gamma=0.4 phi=0.7 lambda=0.04 tox=14n cgso=0.22n cgdo=0.22n',
    '.model pch pmos level=1 vto=-0.7 kp=50u gamma=0.57 phi=0.8 lambda=0.05 tox=14n cgso=0.22n cgdo=0.22n',
    ...result.gates.flatMap((gate, index) => gateLines(gate, index, nets)),
    ...benchLines(result, nets),
    '.end',
    '',
  ].join('\n');
}
