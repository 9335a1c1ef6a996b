import { describe, expect, test } from 'vitest';
import { GdsStream } from '../../common/geometry/gds-stream.ts';
import { drawnLogicOf } from '../../escher/index.ts';
import { example } from '../../escher/simulate/testing.ts';
import { libraryOf } from '../cells/built-in.ts';
import { ownCellFiles } from '../cells/own-library.ts';
import { makeChip } from '../flow/flow.ts';
import { lookUp } from '../model/library.ts';
import { extractDevices } from './extract.ts';
import { truthOf } from './liberty-function.ts';
import { readGds, shapesOf } from './read-gds.ts';
import { readLef } from './read-lef.ts';
import { readLiberty } from './read-liberty.ts';
import { madeLibrary, UNUSABLE } from './testing.ts';

const edited = (extension, edit) =>
  ownCellFiles().map((file) =>
    file.name.endsWith(extension)
      ? { ...file, bytes: new TextEncoder().encode(edit(new TextDecoder().decode(file.bytes))) }
      : file,
  );

describe('the built-in cells', () => {
  const library = libraryOf();

  test('all load', () => {
    expect(library.warnings).toEqual([]);
    expect([...library.gates, ...library.flipFlops]).toHaveLength(15);
  });

  test.each(library.gates.map((cell) => [cell.name, cell]))('the transistors of %s compute its function', (_, cell) => {
    const devices = extractDevices(cell.shapes, [...cell.inputs, cell.output]);
    for (let minterm = 0; minterm < 2 ** cell.inputs.length; minterm++) {
      const levels = new Map([
        ['VGND', 0],
        ['VPWR', 1],
        ...cell.inputs.map(({ name }, i) => [name, (minterm >> i) & 1]),
      ]);
      for (let pass = 0; pass < devices.length; pass++) {
        for (const { kind, gate, ends } of devices) {
          const passes = kind === 'nfet' ? 0 : 1;
          const isOn = levels.get(gate) === 1 - passes || ends.includes(gate);
          if (!isOn || !ends.some((end) => levels.get(end) === passes)) continue;
          for (const end of ends) {
            expect(levels.get(end) ?? passes).toBe(passes);
            levels.set(end, passes);
          }
        }
      }
      expect(levels.get(cell.output.name)).toBe((cell.truth >> minterm) & 1);
    }
  });
});

test.each([
  ["(A B)' + C", 0xf7f7],
  ['!A * B ^ C | 0', 0x1414],
  ['A & D', undefined],
  ['(A', undefined],
])('the Liberty function %s', (text, truth) => expect(truthOf(text, ['A', 'B', 'C'])).toBe(truth));

test('Liberty as foundries write it: other units, templates, transposed tables, and cells of no use here', () => {
  const tables = ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition'].map(
    (name) => `${name}(t) { values("10, 20", \\\n "30, 40"); }`,
  );
  const { behaviours, head } = readLiberty(`/* a note */ library(demo) {
    define(note, cell, string); time_unit : "1ps" ; capacitive_load_unit(1.0, "ff");
    default_operating_conditions : typical;
    vih : 0.7 * VDD
    operating_conditions(typical) { voltage : 1.8; }
    lu_table_template(t) { variable_1 : total_output_net_capacitance; variable_2 : input_net_transition; index_1("1, 3"); index_2("100, 300"); }
    cell("inv") { leakage_power() { when : "!A"; value : 1; }
      pin(A) { direction : input; capacitance : 2 } // no semicolon
      pin(Y) { direction : "output"; function : "A'"; internal_power() { rise_power(p) { values("1"); } }
        timing() { related_pin : "A"; timing_sense : negative_unate; ${tables.join(' ')} } } }
    cell(latch) { latch(IQ, IQN) { data_in : "D"; } pin(D) { direction : input; } pin(Q) { direction : output; function : "IQ"; } }
    cell(tri) { pin(Z) { direction : output; function : "1"; three_state : "1"; } }
  }`);
  expect(behaviours.map(({ name }) => name)).toEqual(['inv']);
  expect(behaviours[0].inputs[0].capacitance[0]).toBeCloseTo(0.002);
  expect(lookUp(behaviours[0].arcs[0].delay[0], 0.1, 0.003)).toBeCloseTo(0.03);
  expect(lookUp(behaviours[0].arcs[0].delay[0], 0.5, 0.001)).toBeCloseTo(0.03);
  expect(head.trim().split('\n').at(-1)).toContain('default_operating_conditions');
});

test('LEF with a technology, properties, masks and polygons', () => {
  const macros = readLef(`PROPERTYDEFINITIONS MACRO kind STRING ; END PROPERTYDEFINITIONS
    LAYER met1 TYPE ROUTING ; PROPERTY rule "MACRO ; END" ; END met1 # MACRO no
    MACRO a SIZE 0.92 BY 2.72; PROPERTY kind "x" ;
      PIN A ANTENNAGATEAREA 0.1 LAYER li1 ; PORT LAYER li1 ; RECT MASK 1 0.3 0.4 0.1 0.2 ; END
        PORT LAYER li1 ; POLYGON 0 0 2 0 2 1 1 1 1 2 0 2 ; END END A
      OBS LAYER met1 ; RECT 0 0 1 1 ; END END a END LIBRARY`);
  expect([...macros.keys()]).toEqual(['a']);
  expect(macros.get('a').size).toEqual([920, 2720]);
  expect(macros.get('a').pins.get('A').boxes.get('li1')).toEqual([
    [100, 200, 300, 400],
    [0, 0, 2000, 1000],
    [0, 1000, 1000, 2000],
  ]);
});

test('GDS is read as it was written, padding and all', () => {
  const gds = new GdsStream('demo');
  gds.structure('one', () => gds.box(68, 0, -240, 460, 240, 20));
  const bytes = new Uint8Array(2048);
  bytes.set(gds.finish());
  expect(shapesOf(readGds(bytes).get('one')).met1).toEqual([[0, -240, 460, 240]]);
  expect(() => readGds(bytes.slice(0, 110))).toThrow('cut short');
});

test.each([
  [() => ownCellFiles().slice(1), 'the cells lack their layouts (a .gds file)'],
  [
    () => edited('.lef', (text) => text.replace(/MACRO escher_sc__tap[^]*?END escher_sc__tap\w+/, '')),
    'no usable tap of one site',
  ],
  [
    () => edited('.lef', (text) => text.replaceAll('PIN X', 'PIN Z')),
    'buffer, such as buf_2; the cell escher_sc__buf_2 is left out: its LEF has no pin X',
  ],
  [
    () => edited('.lef', (text) => text.replace('SIZE 1.380', 'SIZE wide')),
    'escher_sc.lef, line 4: "wide" is not a number',
  ],
  [() => edited('.lib', (text) => text.slice(0, 900)), /escher_sc.lib, line \d+/],
  [() => [{ name: 'cells.txt', bytes: new Uint8Array(9) }], 'cells.txt: cells come as'],
])('what is missing or wrong is named (%#)', (files, message) => expect(() => libraryOf(files())).toThrow(message));

test('a cell that lacks a layer is named, and the others serve', () => {
  const [layouts, ...rest] = ownCellFiles();
  const gds = new GdsStream('demo');
  gds.structure('escher_sc__nor3_1', () => gds.box(64, 0, 0, 460, 460, 20));
  const { warnings } = libraryOf([layouts, { name: 'more.gds', bytes: gds.finish() }, ...rest]);
  expect(warnings).toEqual(['the cell escher_sc__nor3_1 is left out: its layout has no layer poly (66/20)']);
});

describe("a library like a foundry's whole one", () => {
  const files = madeLibrary(3);
  const library = libraryOf(files);

  test('gives every plain gate and flip-flop, nothing else, and no warning', () => {
    const kinds = new Set([...library.gates, ...library.flipFlops].map(({ name }) => /__(.*)_/.exec(name)[1]));
    expect(Object.keys(UNUSABLE).filter((kind) => kinds.has(kind))).toEqual([]);
    expect(kinds.size).toBe(41);
    expect([library.tap, ...library.fills].map(({ name }) => name.slice(9))).toEqual([
      'tapvpwrvgnd_1',
      'fill_1',
      'fill_4',
    ]);
    expect(library.warnings).toEqual([]);
  });

  test.each(['MULT(4, 4)', 'SORT(4)', 'COUNTER(6)'])('makes a checked chip of %s', (text) => {
    const { design, call } = example(text);
    const { netlist } = makeChip(drawnLogicOf(design, call, 3), library);
    expect(netlist.gates.some(({ cell }) => cell.checks || cell.inputs.length === 4)).toBe(true);
  });

  test('reads only the first Liberty file', () => {
    const { warnings } = libraryOf([...files, { name: 'slow.lib', bytes: new Uint8Array(1) }]);
    expect(warnings).toEqual(['the timing of slow.lib is not used: that of made came first']);
  });
});
