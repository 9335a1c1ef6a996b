import { InputError, quote } from '../../common/errors.ts';
import { ALWAYS, INPUT_TABLES, MAX_INPUTS, supportOf } from '../model/library.ts';
import type { Arc, ByEdge, Cell, Table } from '../model/library.ts';
import { truthOf } from './liberty-function.ts';
import { childrenOf, lineAt, parseLiberty, valueOf, type Statement } from './liberty-syntax.ts';

/** What Liberty says of one output of a cell. */
export interface Behaviour extends Pick<Cell, 'name' | 'truth' | 'arcs' | 'checks' | 'liberty'> {
  inputs: { name: string; capacitance: ByEdge<number> }[];
  output: string;
  spareOutputs: string[];
}

export interface Liberty {
  name: string;
  head: string;
  /** Only those that the flow can use: gates with one output, ties and plain flip-flops. */
  behaviours: Behaviour[];
}

const SENSES: Record<string, Arc['sense']> = { positive_unate: 'follows', negative_unate: 'inverts' };
const PREFIXES: Record<string, number> = { f: 1e-15, p: 1e-12, n: 1e-9, u: 1e-6 };
/** What a table's columns go by, if it is not transposed. */
const COLUMN_VARIABLES = ['total_output_net_capacitance', 'constrained_pin_transition'];

class Reader {
  private readonly text: string;
  private readonly templates: Map<string, Statement>;
  /** The file's units, in ns and pF. */
  private readonly time: number;
  private readonly load: number;

  constructor(text: string, library: Statement) {
    this.text = text;
    this.templates = new Map(childrenOf(library, 'lu_table_template').map((each) => [each.values[0], each]));
    const unit = (name: string, standard: number): number => {
      const [, size, prefix] = /^([\d.]+)\s*([fpnu])/i.exec(valueOf(library, name) ?? '') ?? [];
      return size ? (Number(size) * PREFIXES[prefix.toLowerCase()]) / standard : 1;
    };
    [this.time, this.load] = [unit('time_unit', 1e-9), unit('capacitive_load_unit', 1e-12)];
  }

  private fail({ start }: Statement, reason: string): never {
    throw new InputError(reason, { line: lineAt(this.text, start) });
  }

  private numbers(group: Statement, name: string): number[] | undefined {
    const words = valueOf(group, name)?.match(/[^\s,\\]+/g);
    const wrong = words?.find((word) => !Number.isFinite(Number(word)));
    if (wrong) this.fail(group, `${quote(wrong)} is not a number`);
    return words?.map(Number);
  }

  private table(group: Statement): Table {
    const template = this.templates.get(group.values[0]) ?? group;
    const axes = [1, 2].map((i) => this.numbers(group, `index_${i}`) ?? this.numbers(template, `index_${i}`) ?? [0]);
    const values = this.numbers(group, 'values') ?? [];
    if (values.length !== axes[0].length * axes[1].length) {
      this.fail(
        group,
        `the table ${group.name} has ${values.length} values, not ${axes[0].length} by ${axes[1].length}`,
      );
    }
    const transposed = COLUMN_VARIABLES.includes(valueOf(template, 'variable_1') ?? '');
    // An axis with one entry gets a second with the same values, so that every table can be interpolated.
    const [rows, columns] = (transposed ? axes.toReversed() : axes).map((axis) => (axis.length > 1 ? axis : [0, 1]));
    const at = (i: number, j: number): number => values[(i % axes[0].length) * axes[1].length + (j % axes[1].length)];
    const columnUnit = group.name.endsWith('constraint') ? this.time : this.load;
    return {
      rows: rows.map((row) => row * this.time),
      columns: columns.map((column) => column * columnUnit),
      values: rows.flatMap((_, i) => columns.map((_, j) => this.time * (transposed ? at(j, i) : at(i, j)))),
    };
  }

  private tables(timing: Statement | undefined, ...names: [string, string]): ByEdge<Table> | undefined {
    const [rise, fall] = names.map((name) => timing && childrenOf(timing, name)[0]);
    return rise && fall && [this.table(rise), this.table(fall)];
  }

  private arcs(output: Statement, inputs: string[]): Arc[] {
    return childrenOf(output, 'timing').flatMap((timing) => {
      const delay = this.tables(timing, 'cell_rise', 'cell_fall');
      const slew = this.tables(timing, 'rise_transition', 'fall_transition');
      const clocks = valueOf(timing, 'timing_type') === 'rising_edge';
      const sense = clocks ? 'clocks' : (SENSES[valueOf(timing, 'timing_sense') ?? ''] ?? 'either');
      const related = (valueOf(timing, 'related_pin') ?? '').split(/\s+/).map((name) => inputs.indexOf(name));
      return delay && slew ? related.filter((input) => input >= 0).map((input) => ({ input, sense, delay, slew })) : [];
    });
  }

  private checks(data: Statement): Cell['checks'] {
    const [setup, hold] = ['setup_rising', 'hold_rising'].map((type) => {
      const timing = childrenOf(data, 'timing').find((each) => valueOf(each, 'timing_type') === type);
      return this.tables(timing, 'rise_constraint', 'fall_constraint');
    });
    return setup && hold && { setup, hold };
  }

  private input(name: string, pin: Statement): Behaviour['inputs'][number] {
    const of = (edge: string): number =>
      this.load * (this.numbers(pin, `${edge}_capacitance`) ?? this.numbers(pin, 'capacitance') ?? [0])[0];
    return { name, capacitance: [of('rise'), of('fall')] };
  }

  behaviours(cell: Statement): Behaviour[] {
    const pins = new Map(childrenOf(cell, 'pin').flatMap((pin) => pin.values.map((name) => [name, pin] as const)));
    const going = (dir: string): string[] =>
      [...pins.keys()].filter((name) => valueOf(pins.get(name)!, 'direction') === dir);
    const [register] = childrenOf(cell, 'ff');
    const outputs = going('output');
    const plain = (name: string): string => (valueOf(register, name) ?? '').replace(/[()\s]/g, '');
    const inputs = register ? [plain('next_state'), plain('clocked_on')] : going('input');
    const usable =
      valueOf(cell, 'dont_use') !== 'true' &&
      inputs.length <= MAX_INPUTS &&
      inputs.length + outputs.length === pins.size &&
      inputs.every((name) => pins.has(name)) &&
      (outputs.length === 1 || inputs.length === 0);
    if (!usable) return [];
    return outputs.flatMap((output) => {
      const pin = pins.get(output)!;
      const truth = truthOf(valueOf(pin, 'function') ?? '', register ? register.values : inputs);
      if (truth === undefined || valueOf(pin, 'three_state') !== undefined) return [];
      const arcs = this.arcs(pin, inputs);
      const checks = register && this.checks(pins.get(inputs[0])!);
      const whole = register
        ? checks && truth === INPUT_TABLES[0] && arcs.length > 0
        : inputs.every((_, input) => supportOf(truth).includes(input) && arcs.some((arc) => arc.input === input));
      if (!whole) return [];
      return {
        name: cell.values[0],
        inputs: inputs.map((name) => this.input(name, pins.get(name)!)),
        output,
        spareOutputs: outputs.filter((other) => other !== output),
        truth: truth & ALWAYS,
        arcs,
        checks,
        liberty: this.text.slice(cell.start, cell.end),
      };
    });
  }
}

export function readLiberty(text: string): Liberty {
  const library = parseLiberty(text);
  const reader = new Reader(text, library);
  // Older timers want the operating conditions before the statement that names them.
  const isLate = ({ name }: Statement): number => Number(name === 'default_operating_conditions');
  const head = library.children.filter(({ name }) => name !== 'cell').sort((a, b) => isLate(a) - isLate(b));
  return {
    name: library.values[0] ?? 'cells',
    head: head.map(({ start, end }) => ` ${text.slice(start, end)}\n`).join(''),
    behaviours: childrenOf(library, 'cell').flatMap((cell) => reader.behaviours(cell)),
  };
}
