import { describe, expect, it } from 'vitest';
import { truthTables } from './evaluate.ts';
import { modelNames, readBlif } from './read-blif.ts';

function read(text: string, top?: string) {
  const warnings: string[] = [];
  const netlist = readBlif({ name: 't.blif', text }, (warning) => warnings.push(warning), top);
  return { ...netlist, said: warnings.join('\n') };
}
const PORTS = '.model m\n.inputs p q r\n.outputs y\n';

describe('the top model', () => {
  const NOT = '.model inv\n.inputs a\n.outputs y\n.names a y\n0 1\n.end\n';
  const SPARE = '.model spare\n.inputs a b\n.outputs y\n.names a b y\n11 1\n.end\n';
  const MAIN = '.model main\n.inputs i\n.outputs o\n.subckt inv a=i y=o\n.end\n';

  it('is the first if nothing uses that, and otherwise the one with most in it', () => {
    expect(read(SPARE + MAIN + NOT).name).toBe('spare');
    expect(read(NOT + SPARE + MAIN).name).toBe('main');
    expect(read(NOT + SPARE + MAIN).said).toMatch(
      /"spare", "main" could be the top model, and "main" was taken.*--top/,
    );
    expect(read(NOT + MAIN)).toMatchObject({ name: 'main', said: '' });
  });

  it('may be chosen', () => {
    expect(modelNames(NOT + SPARE + MAIN)).toEqual(['inv', 'spare', 'main']);
    expect(read(NOT + SPARE + MAIN, 'inv')).toMatchObject({ name: 'inv', said: '' });
    expect(() => read(NOT + MAIN, 'cpu')).toThrow('no model "cpu"; the file has "inv", "main"');
  });
});

it.each([
  ['.gate $_ANDNOT_ A=p B=r Y=y', '01010000'],
  ['.subckt $lut A[0]=p A[1]=q A[2]=r Y=y\n.attr src "x"\n.param LUT 00001101', '10110000'],
  ['.gate $lut A=q Y=y\n.param LUT 01', '11001100'],
  ['.subckt $sop A[0]=p A[1]=r Y=y\n.param DEPTH 10\n.param TABLE 01101001', '01011010'],
  ['.subckt $_MUX4_ A=r B=$true C=$false D=$false S=p T=q Y=y', '01001100'],
])("Yosys's cell %j is read", (cell, table) => expect(truthTables(read(PORTS + cell))).toEqual([table]));

it.each([
  ['.subckt mac a=p z=y\n.end\n.model mac\n.inputs a\n.outputs z\n.blackbox', /"mac" is a hard block/],
  ['.subckt single_port_ram we=p out=y', /hard block/],
  ['.gate SB_LUT4 I0=p O=y', /vendor's FPGA.*synth -flatten -lut 4/],
  ['.subckt FDRE D=p Q=y', /vendor's FPGA/],
  ['.gate nand2 a=p b=q O=y', /read_library.*unmap/],
  ['.subckt $add A=p B=q Y=y', /word-wide.*synth before/],
  ['.subckt $lut A=p Y=y', /no .param LUT.*-param/],
  ['.subckt $lut A[0]=p A[1]=q Y=y\n.param LUT 01', /2 inputs, but its LUT only 2 bits/],
  ['.outputs r\n.subckt $_TBUF_ A=p E=q Y=r', /tri-state driver of the inout port "r"/],
])('%j is refused with its own remedy', (cell, message) => expect(() => read(PORTS + cell)).toThrow(message));

it('parts an inout port into an input and an output', () => {
  const netlist = read('.inputs v bus\n.outputs bus seen\n.names v bus\n0 1\n.names bus seen\n1 1');
  expect(netlist).toMatchObject({ inputs: ['v', 'bus'], outputs: ['bus_out', 'seen'] });
  expect(netlist.said).toMatch(/inout.*"bus".*"bus_out"/);
  expect(truthTables(netlist)).toEqual(['1010', '0011']);
});

it('limits the rows, as written and as flattened', () => {
  const cover = (rows: number) => `.inputs a\n.outputs y\n.names a y\n${'1 1\n'.repeat(rows)}`;
  expect(() => read(cover(1_000_001))).toThrow('limit of 1,000,000 rows');
  expect(() => read(`${PORTS}${'.subckt big a=p\n'.repeat(1001)}.model big\n${cover(1000)}`)).toThrow('1000000 rows');
});
