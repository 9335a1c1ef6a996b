import { ROW, SITE } from '../model/process.ts';
import { PREFIX, SKETCHES, STATE, type Sketch } from './catalogue.ts';
import type { Drawing } from './draw.ts';
import measured from './timing.json' with { type: 'json' };

/** What `scripts/time-cells.ts` measures in ngspice, in ns and pF. Each pair is for a rising and a falling edge. */
export interface Measured {
  slews: number[];
  /** The slews of the clock, and of the data, at which setup and hold are measured. */
  checkSlews: number[];
  cells: Record<string, MeasuredCell>;
}

export interface MeasuredCell {
  loads: number[];
  capacitance: Record<string, number[]>;
  arcs: { input: string; inverts: boolean; delay: number[][]; slew: number[][] }[];
  setup?: number[][];
  hold?: number[][];
}

const { slews, checkSlews, cells } = measured as Measured;

const HEAD = `library (escher_sc__tt_025C_1v80) {
 delay_model : table_lookup;
 time_unit : "1ns";
 voltage_unit : "1V";
 current_unit : "1mA";
 pulling_resistance_unit : "1kohm";
 capacitive_load_unit (1, pf);
 nom_process : 1;
 nom_temperature : 25;
 nom_voltage : 1.8;
${['rise', 'fall']
  .flatMap((edge) =>
    Object.entries({ input: 50, output: 50, slew_lower: 20, slew_upper: 80 }).map(
      ([name, percent]) => ` ${name}_threshold_pct_${edge} : ${percent};`,
    ),
  )
  .join('\n')}
 lu_table_template (delays) {
  variable_1 : input_net_transition;
  variable_2 : total_output_net_capacitance;
  index_1 ("${slews.join(', ')}");
  index_2 ("${slews.map((_, i) => i + 1).join(', ')}");
 }
 lu_table_template (checks) {
  variable_1 : related_pin_transition;
  variable_2 : constrained_pin_transition;
  index_1 ("${checkSlews.join(', ')}");
  index_2 ("${checkSlews.join(', ')}");
 }`;

function group(head: string, lines: string[]): string[] {
  return [`${head} {`, ...lines.map((line) => ` ${line}`), '}'];
}

function tables(names: string[], template: string, columns: number[], pair: number[][]): string[] {
  return names.flatMap((name, edge) => {
    const rows = pair[edge].flatMap((_, i) =>
      i % columns.length ? [] : `"${pair[edge].slice(i, i + columns.length).join(', ')}"`,
    );
    return group(`${name} (${template})`, [`index_2 ("${columns.join(', ')}");`, `values (${rows.join(', ')});`]);
  });
}

function inputPin(name: string, timing: MeasuredCell): string[] {
  const [rise, fall] = timing.capacitance[name];
  const checks = (['setup', 'hold'] as const).flatMap((kind) => {
    const pair = timing[kind];
    if (!pair || name !== 'D') return [];
    const constraints = tables(['rise_constraint', 'fall_constraint'], 'checks', checkSlews, pair);
    return group('timing ()', ['related_pin : "CLK";', `timing_type : ${kind}_rising;`, ...constraints]);
  });
  return group(`pin (${name})`, [
    'direction : input;',
    ...(name === 'CLK' ? ['clock : true;'] : []),
    `capacitance : ${((rise + fall) / 2).toPrecision(3)};`,
    `rise_capacitance : ${rise};`,
    `fall_capacitance : ${fall};`,
    ...checks,
  ]);
}

function outputPin(sketch: Sketch, { arcs, loads }: MeasuredCell): string[] {
  const timings = arcs.flatMap(({ input, inverts, delay, slew }) =>
    group('timing ()', [
      `related_pin : "${input}";`,
      input === 'CLK' ? 'timing_type : rising_edge;' : `timing_sense : ${inverts ? 'negative' : 'positive'}_unate;`,
      ...tables(['cell_rise', 'cell_fall'], 'delays', loads, delay),
      ...tables(['rise_transition', 'fall_transition'], 'delays', loads, slew),
    ]),
  );
  return group(`pin (${sketch.output})`, ['direction : output;', `function : "${sketch.function}";`, ...timings]);
}

export function ownLiberty(drawings: Map<string, Drawing>): string {
  const groups = Object.entries(SKETCHES).flatMap(([name, sketch]) =>
    group(`cell (${PREFIX}${name})`, [
      `area : ${(drawings.get(name)!.sites * SITE * ROW) / 1e6};`,
      ...(sketch.function === STATE
        ? group(`ff (${STATE}, ${STATE}N)`, ['clocked_on : "CLK";', 'next_state : "D";'])
        : []),
      ...sketch.inputs.flatMap((input) => inputPin(input, cells[name])),
      ...outputPin(sketch, cells[name]),
    ]),
  );
  return [HEAD, ...groups.map((line) => ` ${line}`), '}\n'].join('\n');
}
