import { FUNCTIONS } from '../expr/evaluate.ts';
import { operandsOf, type Expr } from '../expr/syntax.ts';
import { COMPARISONS, type Term } from '../expr/term.ts';
import type { Design } from '../model/design.ts';
import type { Schedule } from '../simulate/schedule.ts';
import type { Proof } from '../simulate/trial.ts';
import { termsOf } from './circuit.ts';
import { prove, type Claim } from './prove.ts';
import { Unprovable } from './signals.ts';

// The zero-one principle. Replace each word by whether it reaches some threshold: a circuit of min and max then gives its
// old outputs with the same replacement. So a claim about the order of words that holds on zeros and ones holds on all words.

const isWord = (term: Term): boolean => term.op === 'signal' && term.type === 'word';

/** Made of min and max, which may be written as `a < b ? a : b`. */
function onlyPicks(term: Term): boolean {
  if (!('args' in term)) return isWord(term);
  if (term.op !== '?') return (term.op === 'min' || term.op === 'max') && term.args.every(onlyPicks);
  const [test, ...branches] = term.args;
  const indices = (terms: Term[]): string =>
    String(terms.map((each) => (each.op === 'signal' ? each.index : NaN)).sort());
  const orders = 'args' in test && COMPARISONS.slice(0, 4).some((op) => op === test.op);
  return orders && [...test.args, ...branches].every(isWord) && indices(test.args) === indices(branches);
}

export function isComparatorNetwork(design: Design, { inputs, outputs, gates, registers, faults }: Schedule): boolean {
  if (registers.length + faults.length > 0 || [...inputs, ...outputs].some(({ type }) => type !== 'word')) return false;
  const termOf = termsOf(design);
  try {
    return gates.every((gate) => gate.formula?.type === 'word' && onlyPicks(termOf(gate) as Term));
  } catch (error) {
    if (error instanceof Unprovable) return false;
    throw error;
  }
}

/** Whether a property holds on words just if it holds at every threshold, or is a conclusion from such premises. */
export function speaksOfOrder(property: Expr, ports: ReadonlySet<string>, bound: ReadonlySet<string>): boolean {
  const isPort = (name: string, names: ReadonlySet<string>): boolean => ports.has(name) && !names.has(name);
  const isFixed = (expr: Expr, names: ReadonlySet<string>): boolean =>
    expr.kind === 'name'
      ? names.has(expr.name)
      : (expr.kind !== 'call' || (!ports.has(expr.name) && FUNCTIONS.has(expr.name))) &&
        operandsOf(expr).every((operand) => isFixed(operand, names));
  const isPick = (expr: Expr, names: ReadonlySet<string>): boolean => {
    if (expr.kind !== 'call') return expr.kind === 'name' && isPort(expr.name, names);
    if (ports.has(expr.name)) return expr.args.length === 1 && isFixed(expr.args[0], names);
    return ['min', 'max'].includes(expr.name) && expr.args.every((arg) => isPick(arg, names));
  };
  const isFact: (expr: Expr, names: ReadonlySet<string>, inner?: typeof isFixed) => boolean = (
    expr,
    names,
    inner = isFact,
  ) => {
    if (expr.kind === 'binary' && expr.operator === '&&') return inner(expr.left, names) && inner(expr.right, names);
    if (expr.kind === 'binary')
      return ['==', '<=', '>='].includes(expr.operator) && isPick(expr.left, names) && isPick(expr.right, names);
    if (expr.kind !== 'call' || ports.has(expr.name)) return false;
    if (expr.name !== 'all' || expr.args.length !== 4) return expr.name === 'sorted' || expr.name === 'permutation';
    const [index, from, to, body] = expr.args;
    return (
      index.kind === 'name' && isFixed(from, names) && isFixed(to, names) && inner(body, new Set(names).add(index.name))
    );
  };
  const isPremise = (expr: Expr, names: ReadonlySet<string>): boolean =>
    expr.kind === 'binary' && expr.operator === '||'
      ? isPremise(expr.left, names) && isPremise(expr.right, names)
      : expr.kind === 'unary' && expr.operator === '!' && isFact(expr.operand, names);
  const isRule = (expr: Expr, names: ReadonlySet<string>): boolean =>
    expr.kind === 'binary' && expr.operator === '||'
      ? isPremise(expr.left, names) && isRule(expr.right, names)
      : isFact(expr, names, isRule);
  return isRule(property, bound);
}

/** Proves a claim on words of one bit, and so on all. A counterexample on those is one on any words. */
export function proveOnZeroOne(claim: Claim, effort: number): Proof {
  const proof = prove({ ...claim, wordWidth: 1 }, effort);
  return 'refutation' in proof ? proof : { ...proof, anyWidth: true };
}
