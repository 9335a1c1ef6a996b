import { evaluateCount, guardHolds } from '../../../expr/evaluate.ts';
import { parseExpression } from '../../../expr/parse.ts';
import { Poly, type Context } from '../../../expr/polynomial.ts';
import { ExpressionError, type Expr } from '../../../expr/syntax.ts';
import type { Case, CompositeCell } from '../../../model/design.ts';
import type { DrawnNet } from '../../../model/nets.ts';
import { cellScope } from '../../../model/scope.ts';
import { defineLocals, type Signature } from '../ports/signature.ts';
import { bindingsOf, factsOf, ifWritable, sizeOf, type Bindings } from '../sizes/sizes.ts';
import { word } from '../text/code.ts';

// What is known of the parameters inside a case. It shows which buses cannot be empty and which groups cannot be small;
// the others need guards.

const VALUES_TRIED = 16;

/** Whether a check fails or comes out false. One that needs other parameters rules nothing out. */
function rulesOut(check: () => unknown): boolean {
  try {
    return check() === false;
  } catch (error) {
    if (error instanceof ExpressionError) return error.code !== 'unknown-name';
    throw error;
  }
}

/** The sizes that every call works out, and that so are whole and not negative. A group may have no members to ask. */
function countsOf(cell: CompositeCell, { drawing }: Case, nets: DrawnNet[]): string[] {
  return [
    ...cell.ports.map(({ width }) => width),
    ...nets.flatMap(({ roles, marks }) => (roles.size > 0 ? [] : marks.map(({ width }) => width ?? ''))),
    ...drawing.subcells.flatMap(({ args, group }) => (group ? [group.from] : args)),
  ];
}

/** A value below which the case never unwinds, whatever the other parameters are. */
function leastValue(cell: CompositeCell, each: Case, counts: string[], param: string): number {
  const earlier = cell.cases.slice(0, cell.cases.indexOf(each));
  const isAlone = cell.params.length === 1;
  const selfCalls = each.drawing.subcells.filter(
    ({ source, group, args }) => source === cell.id && isAlone && !group && args.length > 0,
  );
  for (let value = 0; value < VALUES_TRIED; value++) {
    const scope = isAlone ? cellScope(cell, [value]) : new Map([[param, value]]);
    const checks = [
      () => guardHolds(each.guard, scope),
      ...earlier.map((other) => () => !guardHolds(other.guard, scope)),
      ...counts.map((text) => () => evaluateCount(text, scope)),
      ...selfCalls.map(
        ({ args }) =>
          () =>
            evaluateCount(args[0], scope) !== value,
      ),
    ];
    if (!checks.some(rulesOut)) return value;
  }
  return VALUES_TRIED;
}

/** The value that a guard such as `m == 1 && n == 2` gives a parameter. */
function fixedValue(guard: Expr, param: string): number | undefined {
  if (guard.kind !== 'binary') return undefined;
  const { operator, left, right } = guard;
  if (operator === '&&') return fixedValue(left, param) ?? fixedValue(right, param);
  const fixes = operator === '==' && left.kind === 'name' && left.name === param && right.kind === 'number';
  return fixes && Number.isSafeInteger(right.value) ? right.value : undefined;
}

/** Throws ExpressionError. */
export function caseBindings(cell: CompositeCell, each: Case, nets: DrawnNet[], signature: Signature): Bindings {
  const counts = countsOf(cell, each, nets);
  const context: Context = { facts: [], names: [] };
  const values = cell.params.map((param, i) => {
    const fixed = each.guard.trim() ? fixedValue(parseExpression(each.guard), param) : undefined;
    return Poly.of(fixed ?? { ...word(signature.params[i]), least: leastValue(cell, each, counts, param), context });
  });
  const bindings = bindingsOf(cell, values);
  defineLocals(signature, bindings, context);
  const guards = cell.cases.slice(0, cell.cases.indexOf(each) + 1).filter(({ guard }) => guard.trim());
  const facts = [
    ...guards.flatMap((one) => ifWritable(() => factsOf(one.guard, one === each, bindings)) ?? []),
    ...counts.flatMap((text) => ifWritable(() => sizeOf(text, bindings)) ?? []),
  ];
  for (const fact of facts) {
    if (fact.constant === undefined && !context.facts.some((known) => known.equals(fact))) context.facts.push(fact);
  }
  return bindings;
}
