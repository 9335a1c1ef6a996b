import { InputError, quote } from '../../../common/errors.ts';
import { ExpressionError } from '../../expr/syntax.ts';
import type { Call, CellId, Design } from '../../model/design.ts';
import { cellsOf } from '../../model/geometry.ts';
import { defaultOf, withDefaults } from '../../model/scope.ts';
import { DEFAULT_WORD_WIDTH } from '../../simulate/value.ts';
import { basicBody } from './basic/basic-body.ts';
import { declared } from './ports/bus.ts';
import { compositeBody } from './composite/composite-body.ts';
import { headerLines } from './header.ts';
import { portLanes } from './wiring/holder.ts';
import { comment, indented, listed, plain, type Line } from './text/line.ts';
import { Namer } from './text/names.ts';
import { containsItself, parameterBindings, signaturesOf, type Signature } from './ports/signature.ts';
import { overflowIn } from './sizes/overflow.ts';
import { bindingsOf, ifWritable, sizeOf, variable } from './sizes/sizes.ts';
import { codeOf } from './text/poly-code.ts';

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
  /** What is written, but is not all that the simulator does, or does not synthesise. */
  warnings: string[];
}

/** So many of a cell's first and last calls are checked for numbers that are too large. */
const CALLS_CHECKED = 16;

/** A call's argument. If that is the parameter's default, its expression, so that it follows the parameters before it. */
function usualValue({ cell, params }: Signature, args: readonly number[], i: number): string {
  const text = defaultOf(cell, i);
  const isDefault = i >= args.length || ifWritable(() => withDefaults(cell, args.slice(0, i))[i]) === args[i];
  if (text === undefined || !isDefault) return String(args[i] ?? 1);
  const earlier = params.slice(0, i).map((name) => variable(name));
  return codeOf(sizeOf(text, bindingsOf({ params: cell.params }, earlier))).text;
}

function interfaceLines(signature: Signature, args: readonly number[], wordWidth: number): Line[] {
  const { cell, module, params, ports, width, hasWords, clock } = signature;
  const bindings = parameterBindings(signature);
  const defaults = params.map((param, i) => `parameter integer ${param} = ${usualValue(signature, args, i)}`);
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

/** A module with the same parameters and ports as the top, which holds it and nothing else. */
function wrapperLines(top: Signature, name: string, args: readonly number[], wordWidth: number): Line[] {
  const { module, params, ports, width, hasWords, clock } = top;
  const passed = (names: string[]): string => names.map((each) => `.${each}(${each})`).join(', ');
  const values = passed([...params, ...(hasWords ? [width] : [])]);
  const connections = passed([...(clock ? [clock] : []), ...ports]);
  return [
    ...plain('', `// The top for Verilator: ${module} and nothing else.`),
    ...plain(...interfaceLines({ ...top, module: name }, args, wordWidth).map(({ text }) => text)),
    ...plain(
      `  ${module} ${values && `#(${values}) `}${new Namer(top.names).take('top')} (${connections});`,
      'endmodule',
    ),
  ];
}

/** One module for each cell that the call uses. It follows the drawings, so it holds for any arguments. */
export function verilogOf(design: Design, call: Call, options: VerilogOptions = {}): Verilog {
  const { wordWidth = DEFAULT_WORD_WIDTH, calls = [], also } = options;
  const signatures = signaturesOf(design, [call.cell, ...(also === undefined ? [] : [also])]);
  const all = [...signatures.values()];
  const defaults = new Map([call, ...calls].reverse().map(({ cell, args }) => [cell, args]));
  const verilog: Verilog = { lines: [], errors: [], warnings: [] };
  if (all.length === 0) return verilog;
  const [top] = all;
  const taken = new Namer();
  for (const { module } of all) taken.take(module);
  let wrapper = containsItself(top.cell, signatures) ? taken.take(`${top.module}_top`) : undefined;
  let hasReals = all.some(({ cell }) => cell.ports.some(({ type }) => type === 'complex'));
  const moduleLines = (signature: Signature): Line[] => {
    const { cell } = signature;
    try {
      const head = interfaceLines(signature, defaults.get(cell.id) ?? [], wordWidth);
      const body =
        cell.kind === 'basic'
          ? basicBody(cell, signature)
          : compositeBody(cell, signature, signatures, [call, ...calls]);
      if ('errors' in body) verilog.errors.push(...body.errors);
      else {
        verilog.warnings.push(...body.warnings);
        hasReals ||= body.hasReals;
      }
      return [...comment(cell.about ?? ''), ...head, ...indented(body.lines), ...plain('endmodule')];
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      if (signature === top) wrapper = undefined;
      const message = `cell ${quote(cell.name)}: ${error.message}`;
      verilog.errors.push(message);
      return comment(message);
    }
  };
  const modules = all.flatMap((each) => [
    ...plain(''),
    ...moduleLines(each).map((line) => ({ ...line, cell: each.cell.id })),
  ]);
  const cells = cellsOf(design);
  for (const { cell } of all) {
    const overflow = [call, ...calls]
      .filter((each) => each.cell === cell.id)
      .filter((_, i, own) => i < CALLS_CHECKED || i >= own.length - CALLS_CHECKED)
      .map(({ args }) => overflowIn(cell, args, cells))
      .find(Boolean);
    if (overflow) verilog.warnings.push(overflow);
  }
  const header = headerLines(design, call, { signatures: all, wrapper, hasReals });
  const around = wrapper ? wrapperLines(top, wrapper, call.args, wordWidth) : [];
  return { ...verilog, lines: [...header, ...modules, ...around] };
}

/** The text of the file. Throws InputError if a part of the design could not be written. */
export function verilogText({ lines, errors }: Verilog): string {
  if (errors.length > 0) throw new InputError(errors[0]);
  return lines.map(({ text }) => `${text}\n`).join('');
}
