import { quote } from '../../../common/errors.ts';
import { callLabel } from '../../model/call.ts';
import type { Call, Design } from '../../model/design.ts';
import { hasMutualRecursion, type Signature } from './ports/signature.ts';
import { comment, plain, type Line } from './text/line.ts';

export interface Contents {
  /** The top comes first. */
  signatures: Signature[];
  /** The plain module round a top that contains itself. */
  wrapper?: string;
  /** Set if some cell computes with real numbers. */
  hasReals: boolean;
}

const NO_VERILATOR = '// These modules contain each other, which Verilator 5 does not support.';

function verilatorLines(module: string, wrapper?: string): string[] {
  return [
    `// With Verilator: verilator --cc --top-module ${wrapper ?? module} FILE.v`,
    ...(wrapper ? [`//   Not ${module} itself: as the top, it would lose its recursive instances.`] : []),
    '//   Past depth 100 or 1024 lanes, add --module-recursion-depth 5000 --unroll-count 5000.',
  ];
}

/** What the file is, and how to run it. No line may start with a tool's name, which Verilator would take as an order. */
export function headerLines(design: Design, call: Call, { signatures, wrapper, hasReals }: Contents): Line[] {
  const { cell, module, params, width, hasWords } = signatures[0];
  const complex = signatures.some((each) => each.cell.ports.some(({ type }) => type === 'complex'));
  const overrides = params.map((param, i) => ` -chparam ${param} ${call.args[i]}`).join('');
  const label = callLabel(cell.name, call.args);
  return [
    ...comment(`${label} of the design ${quote(design.name)}, written by Escher as Verilog-2005.`),
    ...plain(
      '//',
      `// With Icarus: iverilog -g2005 -s ${module} FILE.v`,
      '//   -s names the top module (yours, if you add a test bench).',
      '//   Past depth 10, add -pRECURSIVE_MOD_LIMIT=5000.',
      ...(params.length > 0 ? [`//   -P${module}.${params[0]}=VALUE overrides a parameter.`] : []),
      ...(hasReals ? [] : [`// With Yosys: yosys -p 'hierarchy -top ${module}${overrides}; synth' FILE.v`]),
      ...(hasMutualRecursion(signatures) ? [NO_VERILATOR] : verilatorLines(module, wrapper)),
      '//',
    ),
    ...comment(`Lane 0 of a bus is in its lowest bits.${hasWords ? ` A word has ${width} bits.` : ''}`),
    ...comment(
      complex ? 'A complex value is two doubles, {imaginary, real}: it simulates, but does not synthesise.' : '',
    ),
    ...comment('Values are cut and padded on purpose, and lanes of one bus may feed each other:'),
    ...plain(...['WIDTH', 'UNOPTFLAT', 'LITENDIAN'].map((warning) => `// verilator lint_off ${warning}`)),
  ];
}
