import { Random } from '../../common/random.ts';
import type { ValueType } from '../model/design.ts';

// Random expressions, for the tests that compare the simulator with Verilog and BLIF.

const OPERATORS = '+ - * + - & | xor < <= > >= == != && ||'.split(' ');

/** A behaviour over the words a and b, the bits s and t, and the parameter k. It has a value for every input. */
function randomFormula(depth: number, random: Random): string {
  if (depth === 0) return random.pick(['a', 'b', 'a', 'b', 's', 't', 'k', '1', '2', '7', '300']);
  const x = (): string => randomFormula(random.int(depth), random);
  const count = (): string => random.pick(['k', 's', '3', '(k + t)', `(${x()} & 7)`, `(${x()} % 5)`, 'min(b, 9)']);
  const forms = [
    ...Array.from({ length: 7 }, () => () => `(${x()} ${random.pick(OPERATORS)} ${x()})`),
    () => `(${random.pick(['-', '~', '!'])}${x()})`,
    () => `(${x()} ? ${x()} : ${x()})`,
    () => `${random.pick(['min', 'max'])}(${x()}, ${x()})`,
    // An odd divisor is never 0.
    () => `${random.pick(['floor', 'ceil'])}(${x()} / (${x()} | 1))`,
    () => `(${x()} % (${x()} | 1))`,
    () => `reg(${x()})`,
    () => `(${x()} ${random.pick(['<<', '>>'])} ${count()})`,
    () => `(${x()} >> ${random.pick(['a', 'b'])})`,
    () => `floor(${x()} ${random.pick(['*', '/'])} 2^(${count()} - ${random.pick(['0', '1', count()])}))`,
    () => `${random.pick(['a', '(b - 2)', '3', '(k + 300)'])}^${random.pick(['k', '(k + s)', '(b & 3)'])}`,
    () => `${random.pick(['floor', 'ceil'])}(log2(max(${x()}, 1) / ${random.pick(['1', '1', '4', '3'])}))`,
  ];
  return random.pick(forms)();
}

/** Shifts and powers by whole words, which can be worked out only because few of their bits matter. */
const VAST = [
  ...['a << b', 'a * 2^b', 'a^b', '3^a', '(a - 9)^b + 1', 'a^(k + 20)', '(a << b) >> a', 'a * 2^(b - a)', 'a % 2^b'],
  ...['(a << b) > k', '2^a <= b', '(a << b) == 4', 'min(a << b, 300)', '(a & (1 << b)) != 0', 'a^b % 4 == 1'],
  ...['((a << b) | s) / 8', 'log2(a + 1)', 'log2(b + 1) < a', '(2^(k + 60) + a) % 7', '(300 << (a & 31)) / 7'],
];

export const vastFormulas = (): [ValueType, string][] => VAST.map((text) => ['word', text]);

export function randomFormulas(seed: number, count: number): [ValueType, string][] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => [random.pick(['word', 'word', 'bit'] as const), randomFormula(4, random)]);
}

/** A width, bound, argument or guard over some names. It may come out negative or a fraction. */
export function randomSize(depth: number, names: string[], random: Random): string {
  if (depth === 0) return random.pick([...names, ...names, '1', '2', '3', '5']);
  const x = (): string => randomSize(random.int(depth), names, random);
  const leaf = (): string => randomSize(0, names, random);
  const round = (): string => random.pick(['floor', 'ceil']);
  const forms = [
    ...Array.from({ length: 3 }, () => () => `(${x()} ${random.pick(['+', '+', '-', '*', '%', '/'])} ${x()})`),
    () => `(${x()} ${random.pick(OPERATORS)} ${x()})`,
    () => `(${x()} ${random.pick(['<', '>=', '=='])} ${x()} ? ${x()} : ${x()})`,
    () => `${random.pick(['min', 'max'])}(${x()}, ${x()})`,
    () => `${round()}(${x()} / ${x()})`,
    () => `${round()}(log2(${x()}${random.pick(['', '', ' / 4', ' / 3'])}))`,
    () => `(${x()} ${random.pick(['<<', '>>'])} ${leaf()})`,
    () => `${random.pick(['2', '2', '3', leaf()])}^${random.pick([leaf(), `(${leaf()} - ${leaf()})`])}`,
    () => `${round()}(${x()} * 2^(${leaf()} - ${leaf()}))`,
    () => `(2^(9 * ${leaf()}) ${random.pick(['<', '<=', '>', '>='])} ${x()})`,
  ];
  return random.pick(forms)();
}
