import { InputError } from '../../../common/errors.ts';
import { formatNumber } from '../../../common/format.ts';
import { splitAtCommas } from '../../expr/selection.ts';
import type { Cell, Expression } from '../../model/design.ts';

// What users type round expressions: lists, calls and ranges, in their own spelling or in that of the canvas.

/** With the canvas's own signs as a keyboard has them. */
export function plain(text: string): string {
  return text.replaceAll('−', '-').replaceAll('·', '*').replaceAll('…', '..');
}

/** Splits at the commas and semicolons that are outside all brackets. */
export function splitList(text: string): string[] {
  return splitAtCommas(text.replaceAll(';', ','));
}

/** `h = n/2` as its two sides. Without a sign, all of it is the name. */
export function splitEquation(text: string): [name: string, value?: Expression] {
  const [, name = text, value] = /^([^=]*?)\s*=(?!=)\s*(.*)$/s.exec(text) ?? [];
  return [name, value];
}

/** `NAME(a, b)` as the name and what stands between the brackets, if the text has that form. */
export function splitCall(text: string): { name: string; list: string } | undefined {
  const whole = text.trim();
  let depth = 0;
  for (let at = whole.length - 1; at >= 0 && whole.endsWith(')'); at--) {
    depth += Number(whole[at] === ')') - Number(whole[at] === '(');
    if (depth === 0) return { name: whole.slice(0, at).trim(), list: whole.slice(at + 1, -1) };
  }
  return undefined;
}

/** A list of arguments, or a whole call of one of some cells. */
export function parseCall(text: string, cells: readonly Cell[]): { source?: Cell; args: Expression[] } {
  const call = splitCall(text);
  const source = cells.find(({ name }) => name === call?.name);
  return { source, args: splitList(source && call ? call.list : text) };
}

export interface TypedRange {
  call?: string;
  index?: string;
  from?: Expression;
  to: Expression;
  step?: string;
}

/** Anything from a last index alone to all that a group's caption says: `MAC(k, n), k = 0 .. n - 1 by 2`. */
export function parseRange(text: string): TypedRange {
  const items = splitList(plain(text));
  const [name, value] = splitEquation(items.at(-1) ?? '');
  const [ends, step] = (value ?? name).split(/\s+by\s+/);
  const parts = ends.split(/\s*\.{2,3}\s*/);
  if (items.length > 2 || parts.length > 2 || parts.includes('') || (items.length === 2 && !splitCall(items[0])))
    throw new InputError('Give the first and last index, such as 0 .. n - 1.');
  const [to, from] = parts.reverse();
  return { call: items.at(-2), index: value === undefined ? undefined : name, from, to, step };
}

/** A selection, which may be typed with its brackets or without. */
export function unbracketed(text: string): string {
  return plain(text.trim().replace(/^\[(.*)\]$/s, '$1')).trim();
}

export function parseWhole(text: string, least: number, most: number): number {
  const value = Number(text.trim() || NaN);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`This must be a whole number from ${least} to ${formatNumber(most)}.`);
}
