import { expect, it } from 'vitest';
import { refuseForeign, WAYS_TO_LOGIC } from './foreign-formats.ts';

const check = (text: string) =>
  refuseForeign({ name: 'x', text }, { reads: 'ours', own: ['BLIF'], advice: WAYS_TO_LOGIC });

it.each([
  ['DEF', '# made by hand\nVERSION 5.7 ;\nDESIGN top ;\n'],
  ['LEF', 'VERSION 5.7 ;\nMACRO ram\n  CLASS BLOCK ;\n'],
  ['YAL', '/* two blocks */\nMODULE b1;\n TYPE GENERAL;\n DIMENSIONS 0 0 0 5 5 5 5 0;\n'],
  ['Verilog (Yosys converts', '// top\nmodule top #(parameter N = 2) (\n input a);\n'],
  ['VHDL', 'library IEEE;\n'],
  ['ISCAS .bench (ABC converts', '# c2\nINPUT(a)\nOUTPUT(y)\ny = NOT(a)\n'],
  ["VTR's packed", '<?xml version="1.0"?>\n<block name="a.net" instance="FPGA_packed_netlist[0]">\n'],
  ['a Logisim circuit', '<?xml version="1.0"?>\n<project source="3.8.0" version="1.0">\n'],
])('names %s', (format, text) => {
  expect(() => check(text)).toThrow(`x: this is ${format}`);
  expect(() => check(text)).toThrow('this tool reads ours');
});

it.each(['.model m\n# module m(a);\n', 'module 0.1 0.1 0 0\n', 'module (a, b) = a + b'])('lets %j pass', (text) =>
  expect(() => check(text)).not.toThrow(),
);
