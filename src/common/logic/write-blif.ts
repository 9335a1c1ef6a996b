import { drivenNets, nameSource, type Cover, type LogicNetlist } from './netlist.ts';

const LINE_WIDTH = 100;

/** The nearest name that BLIF reads as one word. */
export function asWord(name: string): string {
  return name.replace(/[\s\p{Cc}#]|\\$/gu, '_') || '_';
}

/** One statement, continued over as many lines as it needs. */
export function directive(keyword: string, words: string[]): string {
  const lines = [keyword];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length > LINE_WIDTH) lines.push('');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join(' \\\n');
}

function rowsOf({ inputs, rows, value }: Cover): string[] {
  const row = (symbols: string, bit: number): string => `${symbols} ${bit}`.trimStart();
  if (rows.length > 0) return rows.map((symbols) => row(symbols, value));
  // An empty list reads as 0 whichever set it stood for, and ABC refuses one that has inputs.
  return value === 1 && inputs.length === 0 ? [] : [row('-'.repeat(inputs.length), 1 - value)];
}

function body(netlist: LogicNetlist, word: (net: string) => string): string[] {
  return [
    ...(netlist.inputs.length > 0 ? [directive('.inputs', netlist.inputs.map(word))] : []),
    directive('.outputs', netlist.outputs.map(word)),
    ...netlist.latches.map(({ input, output, clock, init }) =>
      ['.latch', word(input), word(output), ...(clock ? [clock.trigger, word(clock.net)] : []), init].join(' '),
    ),
    ...netlist.covers.flatMap((cover) => [
      directive('.names', [...cover.inputs, cover.output].map(word)),
      ...rowsOf(cover),
    ]),
  ];
}

/** Names stay as they are, except those that BLIF cannot hold (with blanks or `#`), which stay distinct. */
export function writeBlif(netlist: LogicNetlist): string {
  const { dontCares } = netlist;
  const nets = new Set([...drivenNets(netlist), ...(dontCares ? drivenNets(dontCares) : [])]);
  const fresh = nameSource(nets);
  const renamed = new Map([...nets].filter((net) => asWord(net) !== net).map((net) => [net, fresh(asWord(net))]));
  const word = (net: string): string => renamed.get(net) ?? net;
  const second = dontCares ? ['.exdc', ...body(dontCares, word)] : [];
  return [`.model ${asWord(netlist.name)}`, ...body(netlist, word), ...second, '.end', ''].join('\n');
}
