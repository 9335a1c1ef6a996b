import { evaluate, type Scope } from '../expr/evaluate.ts';
import { lowerCondition, lowerValue, NotWhole } from '../expr/lower.ts';
import { fitted, mayPassLimit, measureAt } from '../expr/span.ts';
import { ExpressionError, operandsOf, type BinaryOperator, type Expr } from '../expr/syntax.ts';
import type { Term } from '../expr/term.ts';
import { bitAt, Blaster, type Bits } from '../export/blif/blast.ts';
import { FALSE, not, TRUE, type Literal } from '../export/blif/gates.ts';
import { MAX_PROPERTY_STEPS } from '../limits.ts';
import { namesLane } from '../simulate/property.ts';
import { signed, Unprovable, type Signal, type Signals } from './signals.ts';

/** The lanes of each port, by its name, at one tick. */
export type Ports = ReadonlyMap<string, readonly Signal[]>;

const number = (value: number): Expr => ({ kind: 'number', value });
const binary = (left: Expr, operator: BinaryOperator, right: Expr): Expr => ({ kind: 'binary', operator, left, right });
const isStatic = (expr: Expr): boolean => expr.kind !== 'name' && operandsOf(expr).every(isStatic);

function total(terms: Expr[]): Expr {
  if (terms.length < 2) return terms[0] ?? number(0);
  const half = terms.length >> 1;
  return binary(total(terms.slice(0, half)), '+', total(terms.slice(half)));
}

/** Where an operator has no value, by its right operand. */
const UNDEFINED_AT: Partial<Record<BinaryOperator, BinaryOperator>> = { '/': '==', '%': '==', '<<': '<', '>>': '<' };

/**
 * Turns a property into gates. It expands ranges, lanes and `past`, which leaves plain arithmetic on numbered operands, and
 * that is lowered as a behaviour is. The simulator has tried the property first, so its mistakes are known to be few.
 */
class Expansion {
  /** Each holds on some inputs for which the property has no value. */
  readonly faults: Literal[] = [];
  private readonly signals: Signals;
  private readonly bound: Map<string, number>;
  private readonly history: readonly Ports[];
  private readonly operands: Bits[] = [];
  private readonly words: (Signal | undefined)[] = [];
  private widest = 1;
  private tick: number;
  /** Holds on the inputs for which the part at hand is looked at. */
  private path: Literal = TRUE;
  private steps = 0;

  constructor(signals: Signals, scope: Scope, history: readonly Ports[]) {
    this.signals = signals;
    this.bound = new Map(scope);
    this.history = history;
    this.tick = history.length - 1;
  }

  holds(expr: Expr): Literal {
    return this.truth(this.expand(expr));
  }

  private blast(expr: Expr, lower: typeof lowerValue): [Blaster, Term] {
    const term = (name: string): Term => {
      const index = Number(name);
      return { op: 'signal', index, type: this.operands[index].length > 2 ? 'word' : 'bit' };
    };
    const fit = fitted(lower(expr, { known: new Map(), term }), undefined, measureAt(this.widest));
    if (mayPassLimit(fit)) throw new Unprovable('numbers');
    return [new Blaster(this.signals.gates, this.operands, this.signals.wordWidth), fit];
  }

  private truth(expanded: Expr): Literal {
    const [blaster, term] = this.blast(expanded, lowerCondition);
    return blaster.truth(term);
  }

  private operand(bits: Literal[], word?: Signal): Expr {
    this.widest = Math.max(this.widest, bits.length);
    this.words.push(word);
    return { kind: 'name', name: String(this.operands.push(signed(bits)) - 1) };
  }

  private flag(literal: Literal): Expr {
    return literal === TRUE || literal === FALSE ? number(literal) : this.operand([literal]);
  }

  private failWhere(literal: Literal): void {
    const fault = this.signals.gates.and(this.path, literal);
    if (fault !== FALSE) this.faults.push(fault);
  }

  private read(lane: Signal): Expr {
    this.failWhere(lane.unknown);
    return this.operand(lane.bits(), lane);
  }

  /** Expands a part that is looked at only where `test` holds. */
  private under(test: Literal, expand: () => Expr): Expr {
    const outer = this.path;
    this.path = this.signals.gates.and(outer, test);
    const expanded = this.path === FALSE ? number(0) : expand();
    this.path = outer;
    return expanded;
  }

  private expand(expr: Expr): Expr {
    switch (expr.kind) {
      case 'number':
        return expr;
      case 'name': {
        const [value, lanes] = [this.bound.get(expr.name), this.history[this.tick].get(expr.name)];
        if (value !== undefined) return number(value);
        if (lanes?.length === 1) return this.read(lanes[0]);
        if (!lanes && ['i', 'pi'].includes(expr.name)) throw new Unprovable('numbers');
        return this.mistake();
      }
      case 'unary':
        return { ...expr, operator: expr.operator === '-' ? '-' : '!', operand: this.expand(expr.operand) };
      case 'choice': {
        const test = this.holds(expr.test);
        const then = this.under(test, () => this.expand(expr.then));
        return {
          ...expr,
          test: this.flag(test),
          then,
          otherwise: this.under(not(test), () => this.expand(expr.otherwise)),
        };
      }
      case 'binary':
        return this.binary(expr.operator, expr.left, expr.right);
      case 'call':
        return this.call(expr.name, expr.args);
    }
  }

  /** The simulator words the mistake, when it runs the inputs that lead here. */
  private mistake(): Expr {
    this.failWhere(TRUE);
    return number(0);
  }

  private binary(operator: BinaryOperator, left: Expr, right: Expr): Expr {
    if (operator === '&&' || operator === '||') {
      const { gates } = this.signals;
      const first = this.holds(left);
      const second = this.truth(this.under(operator === '&&' ? first : not(first), () => this.expand(right)));
      return this.flag(operator === '&&' ? gates.and(first, second) : gates.or(first, second));
    }
    const [a, b] = [this.expand(left), this.expand(right)];
    const test = UNDEFINED_AT[operator];
    if (test) this.failWhere(this.truth(binary(b, test, number(0))));
    if (operator === '^')
      this.failWhere(this.truth(binary(binary(b, '<', number(0)), '&&', binary(a, '==', number(0)))));
    return binary(a, operator, b);
  }

  private fixed(expr: Expr): number {
    const expanded = this.expand(expr);
    if (!isStatic(expanded)) throw new Unprovable('range');
    return evaluate(expanded, new Map());
  }

  private call(name: string, args: Expr[]): Expr {
    const ports = this.history[this.tick];
    const lanes = ports.get(name);
    if (lanes && namesLane(name, args, ports, this.bound)) return this.lane(lanes, this.expand(args[0]));
    if (args.length === 4 && ['sum', 'all', 'any'].includes(name)) return this.overRange(name, args);
    if (name === 'past' && args.length === 2) return this.past(args[0], this.fixed(args[1]));
    if (name === 'word') return this.word(this.expand(args[0]));
    if (['sum', 'number', 'sorted', 'permutation'].includes(name)) {
      const [x, y] = args.map((arg) => (arg.kind === 'name' ? ports.get(arg.name) : undefined));
      return x && (y || name !== 'permutation') ? this.overLanes(name, x, y ?? []) : this.mistake();
    }
    const expanded = args.map((arg) => this.expand(arg));
    if (name === 'log2') this.failWhere(this.truth(binary(expanded[0], '<=', number(0))));
    return { kind: 'call', name, args: expanded };
  }

  private lane(lanes: readonly Signal[], index: Expr): Expr {
    if (isStatic(index)) {
      const lane = lanes[evaluate(index, new Map())];
      return lane ? this.read(lane) : this.mistake();
    }
    const { gates } = this.signals;
    const hits = lanes.map((_, j) => this.truth(binary(index, '==', number(j))));
    const picked = (of: (lane: Signal) => Literal): Literal =>
      this.signals.any(lanes.map((lane, j) => gates.and(hits[j], of(lane))));
    this.failWhere(
      gates.or(
        not(this.signals.any(hits)),
        picked((lane) => lane.unknown),
      ),
    );
    const length = Math.max(1, ...lanes.map((lane) => lane.bits().length));
    return this.operand(Array.from({ length }, (_, i) => picked((lane) => lane.bits()[i] ?? FALSE)));
  }

  private addendsOf(expr: Expr): Signal[] | undefined {
    const word = expr.kind === 'name' ? this.words[Number(expr.name)] : undefined;
    if (word) return [word];
    const [a, b] =
      expr.kind === 'binary' && expr.operator === '+' ? operandsOf(expr).map((e) => this.addendsOf(e)) : [];
    return a && b && [...a, ...b];
  }

  private word(value: Expr): Expr {
    const addends = this.addendsOf(value);
    if (addends) return this.read(this.signals.sum(addends));
    const { wordWidth } = this.signals;
    const [blaster, term] = this.blast(binary(value, '&', number(2 ** wordWidth - 1)), lowerValue);
    const bits = blaster.bits(term);
    return this.operand(Array.from({ length: wordWidth }, (_, i) => bitAt(bits, i)));
  }

  private past(expr: Expr, ticks: number): Expr {
    if (!Number.isInteger(ticks) || ticks < 0) return this.mistake();
    if (ticks > this.tick) return number(0);
    this.tick -= ticks;
    const expanded = this.expand(expr);
    this.tick += ticks;
    return expanded;
  }

  private all(conditions: Expr[]): Literal {
    return not(this.signals.any(conditions.map((condition) => not(this.truth(condition)))));
  }

  private overRange(name: string, [index, from, to, body]: Expr[]): Expr {
    const [first, last] = [this.fixed(from), this.fixed(to)];
    if (index.kind !== 'name' || !Number.isInteger(first) || !Number.isInteger(last)) return this.mistake();
    if ((this.steps += Math.max(0, last - first + 1)) > MAX_PROPERTY_STEPS) throw new Unprovable('size');
    const outer = this.bound.get(index.name);
    const terms: Expr[] = [];
    for (let j = first; j <= last; j++) {
      this.bound.set(index.name, j);
      terms.push(name === 'sum' ? this.expand(body) : this.flag(this.holds(body)));
    }
    if (outer === undefined) this.bound.delete(index.name);
    else this.bound.set(index.name, outer);
    if (name === 'sum') return total(terms);
    return this.flag(name === 'all' ? this.all(terms) : this.signals.any(terms.map((term) => this.truth(term))));
  }

  private overLanes(name: string, x: readonly Signal[], y: readonly Signal[]): Expr {
    const [xs, ys] = [x, y].map((lanes) => lanes.map((lane) => this.read(lane)));
    const bits = Math.max(1, ...[...x, ...y].map((lane) => lane.bits().length));
    if (name === 'sum') return total(xs);
    if (name === 'sorted') return this.flag(this.all(xs.slice(1).map((lane, j) => binary(xs[j], '<=', lane))));
    if (name === 'number') {
      return bits === 1
        ? this.operand(x.map((lane) => lane.bits()[0]))
        : total(xs.map((lane, j) => binary(lane, '<<', number(j))));
    }
    if (xs.length !== ys.length) return number(0);
    // Each value is as frequent in y as in x. Narrow words have fewer values than there are lanes.
    const values = 2 ** bits <= xs.length ? Array.from({ length: 2 ** bits }, (_, value) => number(value)) : xs;
    const count = (lanes: Expr[], value: Expr): Expr => total(lanes.map((lane) => binary(lane, '==', value)));
    return this.flag(this.all(values.map((value) => binary(count(xs, value), '==', count(ys, value)))));
  }
}

/** Literals that hold on the inputs for which a property fails at the last tick of `history`. Throws Unprovable. */
export function propertyFailures(property: Expr, scope: Scope, history: readonly Ports[], signals: Signals): Literal[] {
  const expansion = new Expansion(signals, scope, history);
  try {
    const holds = expansion.holds(property);
    return [...expansion.faults, not(holds)];
  } catch (error) {
    if (error instanceof NotWhole) throw new Unprovable('numbers');
    throw error instanceof ExpressionError ? new Unprovable('size') : error;
  }
}
