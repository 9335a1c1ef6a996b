import { oneLine } from '../../../../common/escape.ts';
import type { CaseId, CellId, ElementId } from '../../../model/design.ts';

/** A line of Verilog, with what it was written from. */
export interface Line {
  text: string;
  cell?: CellId;
  case?: CaseId;
  /** Subcells and wires of the case's drawing. */
  elements?: ElementId[];
}

const COMMENT_WIDTH = 76;
/** Tools obey a comment that starts with one of these. */
const ORDERS = /^(verilator|synopsys|synthesis|cadence|ambit|pragma|altera|xilinx)/i;

export const plain = (...texts: string[]): Line[] => texts.map((text) => ({ text }));

export function indented(lines: Line[]): Line[] {
  return lines.map((line) => ({ ...line, text: line.text && `  ${line.text}` }));
}

/** Any text, as comment lines. */
export function comment(text: string): Line[] {
  const rows = oneLine(text).match(new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?=\\s|$)|\\S+`, 'gu')) ?? [];
  return rows.map((row) => ({ text: `// ${ORDERS.test(row) ? '> ' : ''}${row.trimEnd()}` }));
}

/** Puts a comma after each line but the last. */
export function listed(lines: Line[]): Line[] {
  return lines.map((line, i) => (i < lines.length - 1 ? { ...line, text: `${line.text},` } : line));
}
