// A made-up library of the size and kind of a foundry's, for tests and benchmarks. Its pins stand off the routing grid, and
// it has the sorts of cell that the flow must pass over. Its layouts hold no working transistors.

import type { Bounds } from '../../common/geometry/bounds.ts';
import { GdsStream } from '../../common/geometry/gds-stream.ts';
import { Random } from '../../common/random.ts';
import { LAYERS, ROW, SITE, type LayerName } from '../model/process.ts';
import { microns } from '../model/units.ts';
import type { CellFile } from './load.ts';

interface Kind {
  inputs: string[];
  /** Each output's function. */
  outputs: Record<string, string>;
  /** Statements of Liberty for the cell, and for its outputs. */
  state?: string;
  onOutputs?: string;
  rows?: number;
  /** Whether its first pin is on met1. */
  raised?: boolean;
}

interface MadeCell extends Kind {
  name: string;
  drive: number;
  sites: number;
  pins: { name: string; layer: LayerName; box: Bounds }[];
}

const gate = (formula: string): Kind => ({ inputs: [...new Set(formula.match(/[A-Z]\w*/g))], outputs: { Y: formula } });
const register = (state: string, inputs: string, outputs: Kind['outputs'] = { Q: 'IQ' }): Kind => ({
  inputs: inputs.split(' '),
  outputs,
  state,
});
const flipFlop = (next: string, clock = 'CLK', more = ''): string =>
  `ff ("IQ","IQ_N") { clocked_on : "${clock}"; next_state : "${next}"; ${more} }`;

// prettier-ignore
const FORMULAS = {
  inv: '(!A)', buf: '(A)', nand2: '(!A) | (!B)', nor2: '(!A&!B)', and2: '(A&B)', or2: '(A) | (B)', nand2b: '(A_N) | (!B)',
  nor2b: '(!A&B_N)', xor2: '(A&!B) | (!A&B)', xnor2: '(!A&!B) | (A&B)', nand3: '!(A&B&C)', nor3: '!(A|B|C)', and3: '(A&B&C)',
  or3: '(A|B|C)', nand3b: '!(!A_N&B&C)', a21oi: '!((A1&A2)|B1)', o21ai: '!((A1|A2)&B1)', a21o: '(A1&A2)|B1', o21a: '(A1|A2)&B1',
  a21boi: '!((A1&A2)|!B1_N)', o21bai: '!((A1|A2)&!B1_N)', mux2: '(A0&!S) | (A1&S)', mux2i: '(!A0&!S) | (!A1&S)',
  maj3: '(A&B) | (A&C) | (B&C)', nand4: '!(A&B&C&D)', nor4: '!(A|B|C|D)', and4: '(A&B&C&D)', or4: '(A|B|C|D)',
  and4bb: '(!A_N&!B_N&C&D)', a22oi: '!((A1&A2)|(B1&B2))', o22ai: '!((A1|A2)&(B1|B2))', a22o: '(A1&A2)|(B1&B2)',
  o22a: '(A1|A2)&(B1|B2)', a31oi: '!((A1&A2&A3)|B1)', o31ai: '!((A1|A2|A3)&B1)', a211oi: '!((A1&A2)|B1|C1)',
  o211ai: '!((A1|A2)&B1&C1)', a2bb2o: '(!A1_N&!A2_N)|(B1&B2)', o2bb2ai: '(A1_N&A2_N)|(!B1&!B2)',
};

const USABLE: Record<string, Kind> = {
  ...Object.fromEntries(Object.entries(FORMULAS).map(([name, formula]) => [name, gate(formula)])),
  xnor2: { ...gate(FORMULAS.xnor2), raised: true },
  dfxtp: register(flipFlop('D'), 'CLK D'),
  conb: { inputs: [], outputs: { HI: '1', LO: '0' } },
};

export const UNUSABLE: Record<string, Kind> = {
  a221oi: gate('!((A1&A2)|(B1&B2)|C1)'),
  a2111o: gate('(A1&A2)|B1|C1|D1'),
  mux4: gate('(A0&!S0&!S1)|(A1&S0&!S1)|(A2&!S0&S1)|(A3&S0&S1)'),
  xor3: gate('A^B^C'),
  ha: { inputs: ['A', 'B'], outputs: { COUT: '(A&B)', SUM: 'A^B' } },
  fa: {
    inputs: ['A', 'B', 'CIN'],
    outputs: { COUT: FORMULAS.maj3.replaceAll('C', 'CIN'), SUM: 'A^B^CIN' },
    raised: true,
  },
  ebufn: { inputs: ['A', 'TE_B'], outputs: { Z: '(A)' }, onOutputs: 'three_state : "(TE_B)";' },
  einvp: { inputs: ['A', 'TE'], outputs: { Z: '(!A)' } },
  dlxtp: register('latch ("IQ","IQ_N") { data_in : "D"; enable : "GATE"; }', 'D GATE'),
  dlclkp: register('statetable ("CLK GATE","M0") { table : "L L : - : L, \\\n H - : - : N"; }', 'CLK GATE', {
    GCLK: '(CLK*M0)',
  }),
  dfrtp: register(flipFlop('D', 'CLK', 'clear : "!RESET_B";'), 'CLK D RESET_B'),
  dfxtn: register(flipFlop('D', '!CLK'), 'CLK D'),
  dfxbp: register(flipFlop('D'), 'CLK D', { Q: 'IQ', Q_N: 'IQ_N' }),
  edfxtp: register(flipFlop('(D&DE) | (IQ&!DE)'), 'CLK D DE'),
  sdfxtp: register(
    `${flipFlop('(D&!SCE) | (SCD&SCE)')} test_cell () { pin ("D") { direction : "input"; } }`,
    'CLK D SCD SCE',
  ),
  clkinv: gate('(!A)'),
  dlygate4sd3: gate('(A)'),
  lpflow_isobufsrc: gate('(A&!SLEEP)'),
  lpflow_lsbuf_lh_isowell: { ...gate('(A)'), rows: 2 },
  diode: { inputs: ['DIODE'], outputs: {} },
  decap: { inputs: [], outputs: {} },
};

const PREFIX = 'made_sc__';
const SLEWS = [0.01, 0.023, 0.053, 0.122, 0.282, 0.651, 1.5];

function madeCell(name: string, kind: Kind, drive: number, random: Random): MadeCell {
  const names = [...kind.inputs, ...Object.keys(kind.outputs)];
  const spare = kind.state ? 12 : /x(n?or)|mux|maj/.test(name) ? 3 : /^(and|or|buf|\w+\d[oa]$)/.test(name) ? 1 : 0;
  const sites = Math.max(3, names.length + spare) + (drive - 1) * Math.max(1, kind.inputs.length - 1);
  const pins = names.map((pin, i): MadeCell['pins'][number] => {
    const middle = (Math.floor((i * sites) / names.length) + 0.5) * SITE;
    if (kind.raised && i === 0) return { name: pin, layer: 'met1', box: [middle - 160, 1740, middle + 160, 2000] };
    const left = middle - 130 + 5 * random.int(13) - 30;
    const [bottom, top] = i < kind.inputs.length ? [995, 1325 + 340 * random.int(2)] : [255, 2465];
    return { name: pin, layer: 'li1', box: [left, bottom, left + 230, top] };
  });
  return { ...kind, name, drive, sites, pins };
}

function layoutOf({ name, sites, pins, rows = 1 }: MadeCell): Uint8Array {
  const gds = new GdsStream(name);
  const draw = (layer: LayerName, box: Bounds): void => gds.box(LAYERS[layer][0], ...box, LAYERS[layer][1]);
  gds.structure(name, () => {
    for (const layer of ['nwell', 'diff', 'tap', 'poly', 'licon', 'li1', 'mcon'] as const)
      draw(layer, [145, -85, 315, 85]);
    for (let rail = 0; rail <= rows; rail++) draw('met1', [0, rail * ROW - 240, sites * SITE, rail * ROW + 240]);
    for (const { layer, box } of pins) draw(layer, box);
    if (name.includes('sparecell')) gds.reference(`${PREFIX}inv_1`, 0, 0, false, 0);
  });
  return gds.finish();
}

/** Foundries join a file for each cell into one, so each macro has a head and an end of its own. */
function macroOf({ name, sites, pins, rows = 1 }: MadeCell): string {
  const pin = (pinName: string, layer: string, box: Bounds): string =>
    `  PIN ${pinName}\n    ANTENNAGATEAREA  0.126000 ;\n    PORT\n      LAYER ${layer} ;\n        RECT ${box.map(microns).join(' ')} ;\n    END\n  END ${pinName}\n`;
  const rails = ['VGND', 'VPWR'].map((rail, i) => pin(rail, 'met1', [0, i * ROW - 240, sites * SITE, i * ROW + 240]));
  const head = `# A licence; with MACRO in it\nVERSION 5.7 ;\n  NOWIREEXTENSIONATPIN ON ;\nMACRO ${name}\n  CLASS CORE ;\n`;
  const size = `  SIZE  ${microns(sites * SITE)} BY  ${microns(rows * ROW)} ;\n`;
  return `${head}${size}${[...pins.map((each) => pin(each.name, each.layer, each.box)), ...rails].join('')}END ${name}\nEND LIBRARY\n`;
}

function timingOf({ name, inputs, outputs, state = '', onOutputs = '', drive, sites }: MadeCell): string {
  const list = (values: number[]): string => `"${values.map((value) => value.toFixed(10)).join(', ')}"`;
  const loads = SLEWS.map((slew) => 0.1 * drive * slew);
  const table = (kind: string): string => {
    const rows = SLEWS.map((slew) => list(loads.map((load) => 0.004 * sites + 0.15 * slew + (6 * load) / drive)));
    return `${kind} ("del_1_7_7") {\n index_1(${list(SLEWS)});\n index_2(${list(loads)});\n values(${rows.join(`, \\\n${' '.repeat(60)}`)});\n}\n`;
  };
  const power = `internal_power () {\n${table('fall_power')}${table('rise_power')}}\n`;
  const checks = ['setup', 'hold'].map(
    (type) =>
      `timing () { related_pin : "CLK"; timing_type : "${type}_rising"; rise_constraint ("scalar") { values("0.05"); } fall_constraint ("scalar") { values("0.05"); } }`,
  );
  const delays = ['cell_fall', 'cell_rise', 'fall_transition', 'rise_transition'].map(table).join('');
  const arcs = (state ? inputs.slice(0, 1) : inputs).map(
    (pin) =>
      `${power}timing () {\n${delays}related_pin : "${pin}";\ntiming_type : "${state ? 'rising_edge' : 'combinational'}";\n}\n`,
  );
  return [
    `cell ("${name}") {\n${'leakage_power () {\n value : 0.0017945000;\n when : "!A&B";\n}\n'.repeat(2 ** inputs.length)}${state}`,
    ...inputs.map(
      (pin) =>
        `pin ("${pin}") { capacitance : ${0.002 * drive}; direction : "input";\n${power}${state && pin === 'D' ? checks.join('') : ''}}`,
    ),
    ...Object.entries(outputs).map(
      ([pin, formula]) =>
        `pin ("${pin}") { direction : "output"; function : "${formula}"; ${onOutputs}\n${arcs.join('')}}`,
    ),
    '}',
  ].join('\n');
}

/** With seven drives there are over 400 cells, and 12 MB of Liberty, as in SkyWater's. Each layout is a file of its own. */
export function madeLibrary(drives: number): CellFile[] {
  const random = new Random(1);
  const cells = Object.entries({ ...UNUSABLE, ...USABLE }).flatMap(([name, kind]) =>
    Array.from({ length: drives }, (_, i) => madeCell(`${PREFIX}${name}_${i + 1}`, kind, i + 1, random)),
  );
  const blanks = Object.entries({
    [`${PREFIX}tapvpwrvgnd_1`]: 1,
    [`${PREFIX}tapvgnd_1`]: 1,
    [`${PREFIX}fill_1`]: 1,
    [`${PREFIX}fill_4`]: 4,
    [`${PREFIX}macro_sparecell`]: 29,
    other_sc__fill_2: 2,
  }).map(([name, sites]): MadeCell => ({ name, sites, drive: 1, inputs: [], outputs: {}, pins: [] }));
  const head = `library ("made") {\ndefine(sim_opt,timing,string);\ntime_unit : "1ns";\ncapacitive_load_unit(1.0, "pf");\n`;
  const text = (name: string, content: string): CellFile => ({ name, bytes: new TextEncoder().encode(content) });
  return [
    ...[...cells, ...blanks].map((cell) => ({ name: `${cell.name}.gds`, bytes: layoutOf(cell) })),
    text('made.lef', [...cells, ...blanks].map(macroOf).join('')),
    text('made.lib', `${head}${cells.map(timingOf).join('\n')}\n}\n`),
  ];
}
