import { Random } from '../../common/random.ts';
import type { Layout } from '../layout/layout.ts';
import { parseCall, splitCall } from '../model/call.ts';
import { readDesign } from '../model/design-file.ts';
import type { BasicCell, BasicPort, Call, Design, ValueType } from '../model/design.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import { simulatorOf, type Simulator } from './simulator.ts';
import { randomValues } from './stimulus.ts';
import { rangeOf, type Value } from './value.ts';

// What the tests and benchmarks of simulation and export share.

const texts = import.meta.glob<string>('/public/examples/*.escher.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const EXAMPLES = Object.entries(texts).map(([name, text]) => readDesign({ name, text }));

export interface Subject {
  design: Design;
  call: Call;
}

/** A call such as `SORT(16)`, in the first example that has its cell. */
export function example(text: string): Subject {
  const { name } = splitCall(text);
  const design = EXAMPLES.find(({ cells }) => cells.some((cell) => cell.name === name)) ?? EXAMPLES[0];
  return { design, call: parseCall(text, design) };
}

export function layoutOf({ design, call }: Subject, compact = false): Layout {
  return wholeLayout(design, call, compact).layout;
}

export function simulatorFor(subject: Subject, wordWidth?: number): Simulator {
  return simulatorOf(subject.design, layoutOf(subject), wordWidth);
}

export interface Tick {
  inputs: Value[];
  outputs: Value[];
}

/** A seeded run from a reset. Every other tick has small words, so that some are equal. */
export function randomRun(simulator: Simulator, ticks: number): Tick[] {
  const { schedule, wordWidth } = simulator;
  const types = schedule.inputs.map(({ type }) => type);
  const random = new Random(types.length);
  let state: Value[] = [];
  return Array.from({ length: ticks }, (_, tick) => {
    const inputs = randomValues(types, tick % 2 ? 4 : rangeOf('word', wordWidth), wordWidth, random);
    const { outputs, next } = simulator.run(inputs, state);
    state = next;
    return { inputs, outputs };
  });
}

const INPUT_TYPES: Record<string, ValueType> = { a: 'word', b: 'word', s: 'bit', t: 'bit' };

/** A cell F(k) with the inputs a, b (words) and s, t (bits), and an output for each behaviour. */
export function formulaCell(behaviours: [ValueType, string][], k = 3, inputs = INPUT_TYPES): Subject {
  const ports = [
    ...Object.entries(inputs).map(([name, type], i): BasicPort => {
      return { id: name, name, side: 'north', dir: 'in', type, offset: i + 1 };
    }),
    ...behaviours.map(([type, behaviour], i): BasicPort => {
      return { id: `y${i}`, name: `y${i}`, side: 'south', dir: 'out', type, offset: i + 1, behaviour };
    }),
  ];
  const cell: BasicCell = {
    kind: 'basic',
    id: 'F',
    name: 'F',
    params: ['k'],
    width: ports.length + 1,
    height: 2,
    ports,
  };
  return { design: { name: 'formulas', cells: [cell] }, call: { cell: 'F', args: [k] } };
}

export const HOSTILE_NAMES = [
  ...['module', 'two words', '<script>alert(1)</script>', '__proto__', '=1+1', 'line\nbreak', '9lives', 'W', 'clk'],
  ...['wire', '*/ `define', 'größe', 'two_words', '名前', '', 'a#b\\'],
  ...['verilator no_such_pragma', 'synopsys translate_off'],
];

/** The same circuit, with such a name for the design and for each cell, bus port and subcell. */
export function withHostileNames({ design, call }: Subject): Subject {
  let count = 0;
  const next = (): string => HOSTILE_NAMES[count++ % HOSTILE_NAMES.length];
  const renamed = { ...structuredClone(design), name: HOSTILE_NAMES.join() };
  for (const cell of renamed.cells) {
    Object.assign(cell, { name: next(), about: renamed.name });
    if (cell.kind === 'basic') continue;
    for (const each of [...cell.ports, ...cell.cases.flatMap(({ drawing }) => drawing.subcells)]) each.name = next();
  }
  return { design: renamed, call };
}
