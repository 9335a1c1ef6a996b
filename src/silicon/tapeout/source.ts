// The Verilog that Tiny Tapeout's own flow would lay out, and a test bench for it and for the finished tile.

import { oneLine } from '../../common/escape.ts';
import type { DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { evaluatorOf, initialState } from '../../common/logic/evaluate.ts';
import { sortedCovers, withoutDanglingLogic, type Cover } from '../../common/logic/netlist.ts';
import { Random } from '../../common/random.ts';
import type { Chip } from '../model/chip.ts';
import { SUPPLY_PINS } from '../model/process.ts';
import { cellsUsed, linesOf } from '../write/netlists.ts';
import { BYTE, TILE_PORTS } from './tiles.ts';
import { portBits } from './wrap.ts';

const VECTORS = 256;
const declaration = ({ name, vector }: (typeof TILE_PORTS)[number]): string =>
  `${vector ? `[${BYTE - 1}:0] ` : ''}${name}`;

function expression({ inputs, rows, value }: Cover, nameOf: (net: string) => string): string {
  const products = rows.map(
    (row) =>
      inputs.flatMap((net, i) => (row[i] === '-' ? [] : `${row[i] === '0' ? '~' : ''}${nameOf(net)}`)).join(' & ') ||
      "1'b1",
  );
  const sum = products.join(' | ') || "1'b0";
  return value ? sum : `~(${sum})`;
}

/** The wrapped circuit, gate by gate. Unlike Escher's usual Verilog it has no recursion, and its registers have a reset. */
export function writeSource(wrapped: DrawnLogic): string {
  const netlist = withoutDanglingLogic(wrapped.netlist);
  const covers = sortedCovers(netlist);
  const names = new Map([
    ...portBits(wrapped, 'in').map(({ net, bit }) => [net, bit] as const),
    ...netlist.latches.map(({ output }, i) => [output, `r${i}`] as const),
    ...covers.map(({ output }, i) => [output, `n${i}`] as const),
  ]);
  const nameOf = (net: string): string => names.get(net)!;
  const note = (owner?: string): string => (owner ? ` // ${oneLine(owner)}` : '');
  return linesOf([
    `// ${oneLine(wrapped.label)}, written by Escher for Tiny Tapeout. A comment names the drawn instance of each gate.`,
    '`default_nettype none',
    '',
    `module ${wrapped.top} (`,
    TILE_PORTS.map((port) => `  ${port.dir}put wire ${declaration(port)}`).join(',\n'),
    ');',
    ...netlist.latches.map(({ output, owner }) => `  reg ${nameOf(output)};${note(owner)}`),
    ...covers.map((cover) => `  wire ${nameOf(cover.output)} = ${expression(cover, nameOf)};${note(cover.owner)}`),
    ...netlist.latches.map(
      ({ input, output, init }) =>
        `  always @(posedge clk) ${nameOf(output)} <= rst_n ? ${nameOf(input)} : 1'b${Number(init === 1)};`,
    ),
    ...portBits(wrapped, 'out').map(({ net, bit }) => `  assign ${bit} = ${nameOf(net)};`),
    "  wire _unused = &{ena, clk, rst_n, ui_in, uio_in, 1'b0};",
    'endmodule',
  ]);
}

/** What each cell of the tile does, so that its netlist can be simulated. */
export function writeCellModels({ netlist }: Chip): string {
  const modules = cellsUsed(netlist).map(({ name, inputs, output, spareOutputs, truth, checks }) => {
    const pins = inputs.map((pin) => pin.name);
    const ports = [
      ...pins.map((pin) => `input wire ${pin}`),
      ...[output, ...spareOutputs].map((pin) => `output ${checks ? 'reg' : 'wire'} ${pin.name}`),
      ...Object.keys(SUPPLY_PINS).map((pin) => `inout wire ${pin}`),
    ];
    // Choosing by each input in turn lets a known input mask an unknown one, as in the reset.
    const choose = (input: number, minterm: number): string =>
      input === pins.length
        ? `1'b${(truth >> minterm) & 1}`
        : `(${pins[input]} ? ${choose(input + 1, minterm | (1 << input))} : ${choose(input + 1, minterm)})`;
    const body = checks
      ? [`always @(posedge ${pins[1]}) ${output.name} <= #1 ${pins[0]};`]
      : [
          `assign ${output.name} = ${choose(0, 0)};`,
          ...spareOutputs.map((pin) => `assign ${pin.name} = ~${output.name};`),
        ];
    return [`module ${name} (${ports.join(', ')});`, ...body.map((line) => `  ${line}`), 'endmodule'].join('\n');
  });
  return linesOf(modules);
}

/** Resets the circuit, and then checks its outputs on random inputs, one set for each tick. */
export function writeTestBench(wrapped: DrawnLogic): string {
  const { netlist } = wrapped;
  const [random, evaluate] = [new Random(1), evaluatorOf(netlist)];
  const data = portBits(wrapped, 'in').filter(({ bit }) => bit !== 'ena');
  const hex = (bits: ArrayLike<number>): string =>
    `${bits.length}'h${Array.from(bits)
      .reduce((sum, bit, i) => sum + (bit & 1) * 2 ** i, 0)
      .toString(16)
      .padStart(bits.length / 4, '0')}`;
  let state = initialState(netlist);
  // A long register shows nothing until it has filled.
  const steps = Array.from({ length: VECTORS + netlist.latches.length }, () => {
    const given = new Map(data.map(({ net }) => [net, -random.int(2)]));
    const { outputs, next } = evaluate(
      netlist.inputs.map((net) => given.get(net) ?? 0),
      state,
    );
    state = next as typeof state;
    return `    step(${hex([...given.values()])}, ${hex(outputs)});`;
  });
  return linesOf([
    `// Checks ${oneLine(wrapped.label)} against the outputs that Escher computed. Define GL_TEST to check the tile's netlist.`,
    'module tb;',
    ...TILE_PORTS.map((port) =>
      port.dir === 'in'
        ? `  reg ${declaration(port)} = ${Number(port.name === 'ena')};`
        : `  wire ${declaration(port)};`,
    ),
    '  wire VPWR = 1, VGND = 0;',
    `  ${wrapped.top} chip (`,
    '`ifdef GL_TEST',
    '    .VPWR(VPWR), .VGND(VGND),',
    '`endif',
    `    ${TILE_PORTS.map(({ name }) => `.${name}(${name})`).join(', ')}`,
    '  );',
    '',
    `  task step(input [${2 * BYTE - 1}:0] given, input [${3 * BYTE - 1}:0] wanted);`,
    '    begin',
    '      {uio_in, ui_in} = given;',
    '      #10 if ({uio_oe, uio_out, uo_out} !== wanted)',
    '        $fatal(1, "FAIL: inputs %h gave %h, not %h", given, {uio_oe, uio_out, uo_out}, wanted);',
    '      clk = 1;',
    '      #10 clk = 0;',
    '    end',
    '  endtask',
    '',
    '  initial begin',
    '    #10 clk = 1;',
    '    #10 clk = 0;',
    '    rst_n = 1;',
    ...steps,
    `    $display("PASS: ${steps.length} steps");`,
    '    $finish;',
    '  end',
    'endmodule',
  ]);
}
