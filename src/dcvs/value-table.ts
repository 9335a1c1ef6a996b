import { truthTables } from '../common/logic/evaluate.ts';
import type { LogicNetlist } from '../common/logic/netlist.ts';
import { MAX_CLICKED_OUTPUTS, MAX_LESSON_INPUTS } from './limits.ts';
import { asWord } from '../common/logic/write-blif.ts';
import { isName } from './read/tokens.ts';
import { mintermRow } from './read/truth-table.ts';

/** A small function as a truth table to click in. */
export interface ValueTable {
  inputs: string[];
  outputs: string[];
  /** For each output, one of `01-` a minterm, with the first input as the lowest bit. */
  values: string[];
}

const NEXT_VALUE: Record<string, string> = { '0': '1', '1': '-', '-': '0' };

export function valueTableOf(netlist: LogicNetlist): ValueTable | undefined {
  const { inputs, outputs, dontCares } = netlist;
  if (inputs.length === 0 || inputs.length > MAX_LESSON_INPUTS || outputs.length > MAX_CLICKED_OUTPUTS)
    return undefined;
  const freedoms = new Map(
    dontCares && truthTables(dontCares).map((table, index) => [dontCares.outputs[index], table]),
  );
  const values = truthTables(netlist).map((table, index) => {
    const free = freedoms.get(outputs[index]);
    return table.replace(/./g, (bit, minterm: number) => (free?.[minterm] === '1' ? '-' : bit));
  });
  return { inputs, outputs, values };
}

/** The table with one entry moved on: from 0 to 1, to a don't-care, and back to 0. */
export function withNextValue(table: ValueTable, output: number, minterm: number): ValueTable {
  const column = table.values[output];
  const changed = column.slice(0, minterm) + NEXT_VALUE[column[minterm]] + column.slice(minterm + 1);
  return { ...table, values: table.values.with(output, changed) };
}

/** Text that reads back as the table: equations where the names allow, and otherwise a PLA. */
export function tableText({ inputs, outputs, values }: ValueTable): string {
  const names = [...inputs, ...outputs];
  if (names.every(isName) && new Set(names).size === names.length) {
    return outputs.map((output, index) => `${output}(${inputs.join(', ')}) = ${values[index]}`).join('\n');
  }
  const words = (list: string[]): string => list.map(asWord).join(' ');
  const rows = [...values[0]].map(
    (_, m) => `${mintermRow(m, inputs.length)} ${values.map((column) => column[m]).join('')}`,
  );
  return [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    `.ilb ${words(inputs)}`,
    `.ob ${words(outputs)}`,
    ...rows,
  ].join('\n');
}
