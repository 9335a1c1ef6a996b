import { quote } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { FUNCTIONS, type Scope } from '../expr/evaluate.ts';
import { parseExpression } from '../expr/parse.ts';
import { ExpressionError, type Expr } from '../expr/syntax.ts';
import { MAX_PROPERTY_STEPS } from '../limits.ts';
import { add, evaluateComplex, isTrue, truth, type Environment } from './complex.ts';
import { exactly } from './exact.ts';
import { agree, isKnown, real, UNKNOWN, wrap, type Value } from './value.ts';

/** The lanes of each port, by its name, at one tick. */
export type Snapshot = ReadonlyMap<string, readonly Value[]>;

/** How each function of the property language is called, and what it gives. */
export const PROPERTY_FUNCTIONS = new Map([
  ['sorted', { forms: ['sorted(y)'], meaning: 'the lanes of y never decrease' }],
  ['permutation', { forms: ['permutation(x, y)'], meaning: 'y holds the values of x, in any order' }],
  ['number', { forms: ['number(a)'], meaning: 'the bits of a as a binary number, lane 0 lowest' }],
  ['sum', { forms: ['sum(x)', 'sum(j, from, to, term)'], meaning: 'the sum of the lanes of x, or of a term over j' }],
  ['all', { forms: ['all(j, from, to, condition)'], meaning: 'the condition holds for every j' }],
  ['any', { forms: ['any(j, from, to, condition)'], meaning: 'the condition holds for some j' }],
  ['word', { forms: ['word(value)'], meaning: 'the value, wrapped round as a word is' }],
  ['past', { forms: ['past(value, ticks)'], meaning: 'the value so many ticks ago; 0 before the first' }],
]);

const plus = (a: Value, b: Value): Value => exactly('+', a, b) ?? add(a, b);
const ordered = (values: readonly Value[]): Value[] => values.toSorted((a, b) => a.re - b.re || a.im - b.im);

function fail(message: string): never {
  throw new ExpressionError('syntax', message);
}

/** Lanes are written `x[j]`, which the shared grammar reads as the call `x(j)`. */
export function parseProperty(text: string): Expr {
  return parseExpression(text.replaceAll('[', '(').replaceAll(']', ')'));
}

/** Whether a call of a port's name is one of its lanes. A port may share its name with a function, as an adder's `sum` does. */
export function namesLane(name: string, args: Expr[], ports: ReadonlyMap<string, unknown>, bound: Scope): boolean {
  const [arg] = args;
  const isPort = arg.kind === 'name' && ports.has(arg.name) && !bound.has(arg.name);
  return args.length === 1 && !(isPort && PROPERTY_FUNCTIONS.has(name));
}

class Reader implements Environment {
  readonly isExact = true;
  private readonly bound: Map<string, number>;
  private readonly history: readonly Snapshot[];
  private readonly wordWidth: number;
  private tick: number;
  private steps = 0;

  constructor(scope: Scope, history: readonly Snapshot[], wordWidth: number) {
    this.bound = new Map(scope);
    this.history = history;
    this.wordWidth = wordWidth;
    this.tick = history.length - 1;
  }

  name(name: string): Value {
    const bound = this.bound.get(name);
    if (bound !== undefined) return real(bound);
    const lanes = this.history[this.tick].get(name);
    if (lanes) return lanes.length === 1 ? lanes[0] : fail(`${name} is a bus; write ${name}[0] or number(${name})`);
    if (name === 'i' || name === 'pi') return name === 'i' ? { re: 0, im: 1 } : real(Math.PI);
    return fail(
      `unknown name ${quote(name)}; known here: ${[...this.bound.keys(), ...this.history[0].keys()].join(', ')}`,
    );
  }

  call(name: string, args: Expr[]): Value | undefined {
    const lanes = this.history[this.tick].get(name);
    if (lanes && namesLane(name, args, this.history[this.tick], this.bound)) {
      const lane = this.whole(args[0]);
      return lanes[lane] ?? fail(`${name} has no lane ${lane}; it has ${lanes.length}`);
    }
    const forms = PROPERTY_FUNCTIONS.get(name)?.forms;
    if (forms?.some((form) => form.split(',').length === args.length)) return this.builtIn(name, args);
    if (forms) fail(`write ${forms.join(' or ')}`);
    const arity = name === 'exp' ? [1, 1] : FUNCTIONS.get(name)?.arity;
    if (!arity) fail(`no port or function is named ${quote(name)}`);
    return args.length < arity[0] || args.length > arity[1]
      ? fail(`${name} has the wrong number of arguments`)
      : undefined;
  }

  private portOf(expr: Expr): readonly Value[] | undefined {
    const wanted = expr.kind === 'name' && !this.bound.has(expr.name);
    return wanted ? this.history[this.tick].get(expr.name) : undefined;
  }

  private whole(expr: Expr): number {
    const { re } = evaluateComplex(expr, this);
    return Number.isSafeInteger(re) ? re : fail(`an index must be a whole number, not ${re}`);
  }

  private builtIn(name: string, args: Expr[]): Value {
    if (args.length === 4) return this.overRange(name, args);
    if (name === 'word') {
      const [value, range] = [evaluateComplex(args[0], this), 2 ** this.wordWidth];
      return exactly('&', value, real(range - 1)) ?? real(wrap(value.re, range));
    }
    if (name === 'past') return this.past(args[0], this.whole(args[1]));
    const [x, y] = args.map((arg) => this.portOf(arg) ?? fail(`${name} takes the name of a port`));
    if (name === 'sum') return x.reduce(plus, real(0));
    if (![x, y ?? []].every((lanes) => lanes.every(isKnown))) return UNKNOWN;
    if (name === 'sorted') return truth(x.every((value, j) => j === 0 || x[j - 1].re <= value.re));
    if (name === 'number') return x.reduceRight((total, lane) => plus(plus(total, total), real(lane.re)), real(0));
    const other = ordered(y);
    return truth(x.length === y.length && ordered(x).every((value, j) => agree(value, other[j])));
  }

  private past(expr: Expr, ticks: number): Value {
    if (ticks < 0) fail('past cannot look ahead');
    if (ticks > this.tick) return real(0);
    this.tick -= ticks;
    const value = evaluateComplex(expr, this);
    this.tick += ticks;
    return value;
  }

  private overRange(name: string, [index, from, to, body]: Expr[]): Value {
    if (index.kind !== 'name') fail(`${name} takes the name of an index first`);
    const [first, last, outer] = [this.whole(from), this.whole(to), this.bound.get(index.name)];
    this.steps += Math.max(0, last - first + 1);
    if (this.steps > MAX_PROPERTY_STEPS) fail(`the property takes more than ${formatNumber(MAX_PROPERTY_STEPS)} steps`);
    const terms: Value[] = [];
    for (let j = first; j <= last; j++) {
      this.bound.set(index.name, j);
      terms.push(evaluateComplex(body, this));
    }
    if (outer === undefined) this.bound.delete(index.name);
    else this.bound.set(index.name, outer);
    if (name === 'sum') return terms.reduce(plus, real(0));
    return terms.every(isKnown) ? truth(name === 'all' ? terms.every(isTrue) : terms.some(isTrue)) : UNKNOWN;
  }
}

/** Whether a property holds at the last tick of `history`. An unknown value fails it. Throws ExpressionError. */
export function propertyHolds(property: Expr, scope: Scope, history: readonly Snapshot[], wordWidth: number): boolean {
  const value = evaluateComplex(property, new Reader(scope, history, wordWidth));
  return isKnown(value) && isTrue(value);
}
