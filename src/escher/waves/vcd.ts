import { isKnown, type Value } from '../simulate/value.ts';
import { binaryDigits } from './buses.ts';
import type { Signal } from './signals.ts';

// The value change dump of IEEE 1364. A tick is one unit of time.

interface Variable {
  kind: 'wire' | 'real';
  width: number;
  name: string;
  /** Its value as the file has it, up to the variable's code. */
  text(values: readonly Value[]): string;
}

/** Codes are written in the printable characters after `$`, so that none looks like a keyword or a time. */
const [FIRST_CODE, CODES] = [37, 90];

function codeOf(index: number): string {
  const last = String.fromCharCode(FIRST_CODE + (index % CODES));
  return index < CODES ? last : codeOf(Math.floor(index / CODES) - 1) + last;
}

/** A name as letters, digits and underscores, and the lane's index that ends it, if one does. */
function splitName(name: string): [stem: string, index: string] {
  const index = /\[\d+\]$/.exec(name)?.[0] ?? '';
  const stem = name.slice(0, name.length - index.length).replace(/\W+/g, '_');
  return [/^[a-z_]/i.test(stem) ? stem : `_${stem}`, index];
}

function variablesOf({ name, type, lanes }: Signal, wordWidth: number): Variable[] {
  const [stem, index] = splitName(name);
  if (type === 'complex') {
    return (['re', 'im'] as const).map((part) => {
      const text = (values: readonly Value[]): string =>
        `r${isKnown(values[lanes[0]]) ? values[lanes[0]][part] : NaN} `;
      return { kind: 'real', width: 64, name: `${stem}_${part}${index}`, text };
    });
  }
  const width = type === 'word' ? wordWidth : lanes.length;
  function text(values: readonly Value[]): string {
    const own = lanes.map((lane) => values[lane]);
    const word = (): string => (isKnown(own[0]) ? own[0].re.toString(2).padStart(width, '0') : 'x'.repeat(width));
    const digits = type === 'word' ? word() : binaryDigits(own, 'x');
    return width > 1 ? `b${digits} ` : digits;
  }
  return [{ kind: 'wire', width, name: stem + index, text }];
}

function* declarations(variables: readonly Variable[]): Generator<string> {
  const taken = new Set<string>();
  for (const [i, { kind, width, name }] of variables.entries()) {
    let unique = name;
    for (let copy = 2; taken.has(unique); copy++) unique = splitName(name).join(`_${copy}`);
    taken.add(unique);
    yield `$var ${kind} ${width} ${codeOf(i)} ${unique}${kind === 'wire' && width > 1 ? ` [${width - 1}:0]` : ''} $end\n`;
  }
}

/** A bus of bits or a word is one vector, and a complex lane two reals. */
export function* waveformVcd(
  module: string,
  signals: readonly Signal[],
  ticks: Iterable<readonly Value[]>,
  wordWidth: number,
): Generator<string> {
  const variables = signals.flatMap((signal) => variablesOf(signal, wordWidth));
  yield `$version Escher $end\n$timescale 1 ns $end\n$scope module ${splitName(module)[0]} $end\n`;
  yield* declarations(variables);
  yield '$upscope $end\n$enddefinitions $end\n';
  let [time, before]: [number, string[]] = [0, []];
  for (const values of ticks) {
    const now = variables.map(({ text }) => text(values));
    const changes = now.map((text, i) => (text === before[i] ? '' : `${text}${codeOf(i)}\n`)).join('');
    yield time === 0 ? `#0\n$dumpvars\n${changes}$end\n` : `#${time}\n${changes}`;
    [time, before] = [time + 1, now];
  }
  // Without an end, a viewer gives the last tick no width.
  yield `#${time}\n`;
}
