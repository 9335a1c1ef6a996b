import { InputError, quote } from '../../../common/errors.ts';
import { ExpressionError } from '../../expr/syntax.ts';
import { callLabel } from '../../model/call.ts';
import type { Call, CellId, Design } from '../../model/design.ts';
import { DEFAULT_WORD_WIDTH } from '../../simulate/value.ts';
import { basicBody } from './basic/basic-body.ts';
import { declared } from './ports/bus.ts';
import { compositeBody } from './composite/composite-body.ts';
import { portLanes } from './composite/holder.ts';
import { comment, indented, listed, plain, type Line } from './text/line.ts';
import { signaturesOf, type Signature } from './ports/signature.ts';
import { parameterBindings } from './sizes/sizes.ts';

export interface VerilogOptions {
  wordWidth?: number;
  /** Calls that unwind, such as the nodes of a layout. A module's defaults are those of the first call of its cell. */
  calls?: readonly Call[];
  /** A cell to write even if the top does not use it. */
  also?: CellId;
}

export interface Verilog {
  lines: Line[];
  /** What could not be written, and stands as a comment. */
  errors: string[];
  /** Outputs that have no behaviour, and are left open. */
  warnings: string[];
}

function headerLines(design: Design, call: Call, top: Signature, signatures: Signature[]): Line[] {
  const { cell, module, params, width, hasWords } = top;
  const complex = signatures.some((each) => each.cell.ports.some(({ type }) => type === 'complex'));
  const overrides = params.map((param, i) => ` -chparam ${param} ${call.args[i]}`).join('');
  return [
    ...comment(
      `${callLabel(cell.name, call.args)} of the design ${quote(design.name)}, written by Escher as Verilog-2005.`,
    ),
    ...plain(
      '//',
      `// Icarus: iverilog -g2005 -s ${module} FILE.v`,
      '//   -s names the top module (yours, if you add a test bench).',
      '//   Past depth 10, add -pRECURSIVE_MOD_LIMIT=5000.',
      ...(params.length > 0 ? [`//   -P${module}.${params[0]}=VALUE overrides a parameter.`] : []),
      ...(complex ? [] : [`// Yosys: yosys -p 'hierarchy -top ${module}${overrides}; synth' FILE.v`]),
      '//',
    ),
    ...comment(`Lane 0 of a bus is in its lowest bits.${hasWords ? ` A word has ${width} bits.` : ''}`),
    ...comment(
      complex ? 'A complex value is two doubles, {imaginary, real}: it simulates, but does not synthesise.' : '',
    ),
  ];
}

function interfaceLines(signature: Signature, args: readonly number[], wordWidth: number): Line[] {
  const { cell, module, params, ports, width, hasWords, clock } = signature;
  const bindings = parameterBindings(signature);
  const defaults = params.map((param, i) => `parameter integer ${param} = ${args[i] ?? 1}`);
  if (hasWords) defaults.push(`parameter integer ${width} = ${wordWidth}`);
  const declarations = cell.ports.map((port, i): Line => {
    const bus = { name: ports[i], type: port.type, lanes: portLanes(port, bindings) };
    return { text: `${port.dir === 'in' ? 'input ' : 'output'} ${declared(bus, width)}`, elements: [port.id] };
  });
  const opening =
    defaults.length > 0
      ? [...plain(`module ${module} #(`), ...indented(listed(plain(...defaults))), ...plain(') (')]
      : plain(`module ${module} (`);
  return [
    ...opening,
    ...indented(listed([...(clock ? plain(`input  ${clock}`) : []), ...declarations])),
    ...plain(');'),
  ];
}

/** One module for each cell that the call uses. It follows the drawings, so it holds for any arguments. */
export function verilogOf(design: Design, call: Call, options: VerilogOptions = {}): Verilog {
  const { wordWidth = DEFAULT_WORD_WIDTH, calls = [], also } = options;
  const signatures = signaturesOf(design, [call.cell, ...(also === undefined ? [] : [also])]);
  const all = [...signatures.values()];
  const defaults = new Map([call, ...calls].reverse().map(({ cell, args }) => [cell, args]));
  const verilog: Verilog = {
    lines: all.length > 0 ? headerLines(design, call, all[0], all) : [],
    errors: [],
    warnings: [],
  };
  const moduleLines = (signature: Signature): Line[] => {
    const { cell } = signature;
    try {
      const head = interfaceLines(signature, defaults.get(cell.id) ?? [], wordWidth);
      const body = cell.kind === 'basic' ? basicBody(cell, signature) : compositeBody(cell, signature, signatures);
      if ('errors' in body) verilog.errors.push(...body.errors);
      else verilog.warnings.push(...body.warnings);
      return [...comment(cell.about ?? ''), ...head, ...indented(body.lines), ...plain('endmodule')];
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const message = `cell ${quote(cell.name)}: ${error.message}`;
      verilog.errors.push(message);
      return comment(message);
    }
  };
  const modules = all.flatMap((each) => [
    ...plain(''),
    ...moduleLines(each).map((line) => ({ ...line, cell: each.cell.id })),
  ]);
  return { ...verilog, lines: [...verilog.lines, ...modules] };
}

/** The text of the file. Throws InputError if a part of the design could not be written. */
export function verilogText({ lines, errors }: Verilog): string {
  if (errors.length > 0) throw new InputError(errors[0]);
  return lines.map(({ text }) => `${text}\n`).join('');
}
