import { constant, hasSignal, isConstant, operation, type Comparison, type Operation, type Term } from './term.ts';

// Arithmetic on terms that steps round a shift's own value where it can: `a << b` may have billions of bits, but
// `(a << b) > c` is just `a > c >> b`.

const ONE = constant(1);

export const isShift = (term: Term): term is Operation => term.op === '<<';

export function isPositive(term: Term): boolean {
  if (!('args' in term)) return term.op === 'constant' && term.value > 0;
  return term.op === '*' ? term.args.every(isPositive) : ['<<', '^'].includes(term.op) && isPositive(term.args[0]);
}

export function times(...factors: Term[]): Term {
  return factors.reduce((a, b) => {
    const [shift, other] = isShift(b) ? [b, a] : [a, b];
    return isShift(shift) ? operation('<<', times(other, shift.args[0]), shift.args[1]) : operation('*', a, b);
  });
}

export function shiftedRight(a: Term, count: Term): Term {
  if (!isShift(a) || (a.args[1].op === 'constant' && count.op === 'constant')) return operation('>>', a, count);
  const [value, left] = a.args;
  const net = (op: '<<' | '>>', more: Term, less: Term): Term => operation(op, value, operation('-', more, less));
  return operation('?', operation('>=', left, count), net('<<', left, count), net('>>', count, left));
}

/** Rounded down. */
export function quotient(a: Term, b: Term): Term {
  return isShift(b) && isPositive(b) ? quotient(shiftedRight(a, b.args[1]), b.args[0]) : operation('/', a, b);
}

export function remainder(a: Term, b: Term): Term {
  const masks = isShift(b) && isConstant(b.args[0], 1) && hasSignal(b);
  return masks ? operation('&', a, operation('-', b, ONE)) : operation('%', a, b);
}

const MIRRORED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

export function comparison(op: Comparison, a: Term, b: Term): Term {
  if (isShift(a) === isShift(b)) return operation(op, a, b);
  if (!isShift(a)) return comparison(MIRRORED[op], b, a);
  if (op === '==' || op === '!=') {
    if (!hasSignal(a)) return operation(op, a, b);
    const equal = operation('&&', comparison('>=', a, b), comparison('<=', a, b));
    return op === '==' ? equal : operation('!', equal);
  }
  const bound = op === '>' || op === '<=' ? b : operation('-', b, ONE);
  return operation(op[0] === '>' ? '>' : '<=', a.args[0], shiftedRight(bound, a.args[1]));
}
