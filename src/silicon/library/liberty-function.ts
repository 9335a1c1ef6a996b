import { ALWAYS, INPUT_TABLES } from '../model/library.ts';

/** The truth table of a Liberty function of the given pins; undefined if it is no such thing. */
export function truthOf(text: string, pins: readonly string[]): number | undefined {
  const tokens = text.match(/[\w[\].]+|\S/g) ?? [];
  let at = 0;
  let valid = true;
  const takes = (...options: string[]): boolean => options.includes(tokens[at]) && ++at > 0;

  function operand(): number {
    if (takes('!')) return ~operand();
    let value: number;
    if (takes('(')) {
      value = sum();
      valid &&= takes(')');
    } else {
      const name = tokens[at++];
      value = name === '0' ? 0 : name === '1' ? ALWAYS : INPUT_TABLES[pins.indexOf(name)];
      valid &&= value !== undefined;
    }
    while (takes("'")) value = ~value;
    return value;
  }

  function difference(): number {
    let value = operand();
    while (takes('^')) value ^= operand();
    return value;
  }

  function product(): number {
    let value = difference();
    // Two operands side by side are a product too.
    while (takes('&', '*') || /^[\w(!]/.test(tokens[at] ?? '')) value &= difference();
    return value;
  }

  function sum(): number {
    let value = product();
    while (takes('|', '+')) value |= product();
    return value;
  }

  const truth = sum() & ALWAYS;
  return valid && at === tokens.length ? truth : undefined;
}
