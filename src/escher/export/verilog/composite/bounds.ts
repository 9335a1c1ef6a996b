import { evaluateCount, guardHolds } from '../../../expr/evaluate.ts';
import { parseExpression } from '../../../expr/parse.ts';
import { ExpressionError, type Expr } from '../../../expr/syntax.ts';
import type { Case, CompositeCell } from '../../../model/design.ts';
import { Poly } from '../../../expr/polynomial.ts';
import type { Signature } from '../ports/signature.ts';
import { variable, type Bindings } from '../sizes/sizes.ts';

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

/**
 * A value below which this case of the cell never unwinds, whatever the other parameters are. It shows which buses
 * cannot be empty; Verilog has no empty bus, so the others need a guard.
 */
function leastValue(cell: CompositeCell, { guard, drawing }: Case, param: string): number {
  const earlier = cell.cases.slice(
    0,
    cell.cases.findIndex((each) => each.drawing === drawing),
  );
  const counts = [
    ...cell.ports.map(({ width }) => width),
    ...drawing.wires.flatMap(({ width }) => (width?.trim() ? width : [])),
    ...drawing.subcells.flatMap(({ args }) => args),
  ];
  const shadowed = drawing.subcells.some(({ group }) => group?.index === param);
  const selfCalls = drawing.subcells.filter(({ source }) => source === cell.id && cell.params.length === 1);
  for (let value = 0; value < VALUES_TRIED && !shadowed; value++) {
    const scope = new Map([[param, value]]);
    const count = (text: string): number => evaluateCount(text, scope);
    const checks = [
      () => guardHolds(guard, scope),
      ...earlier.map((other) => () => !guardHolds(other.guard, scope)),
      ...counts.map((text) => () => count(text)),
      ...drawing.subcells.flatMap(({ group }) =>
        group ? [() => count(group.to) >= count(group.from) + group.step] : [],
      ),
      ...selfCalls.map(
        ({ args }) =>
          () =>
            count(args[0] ?? '') !== value,
      ),
    ];
    if (!checks.some(rulesOut)) return value;
  }
  return shadowed ? 0 : VALUES_TRIED;
}

/** The value that a guard such as `m == 1 && n == 2` gives a parameter. */
function fixedValue(guard: Expr, param: string): number | undefined {
  if (guard.kind !== 'binary') return undefined;
  const { operator, left, right } = guard;
  if (operator === '&&') return fixedValue(left, param) ?? fixedValue(right, param);
  const fixes = operator === '==' && left.kind === 'name' && left.name === param && right.kind === 'number';
  return fixes && Number.isSafeInteger(right.value) ? right.value : undefined;
}

/** All that is known of the parameters inside one case. Throws ExpressionError. */
export function caseBindings(cell: CompositeCell, each: Case, { params }: Signature): Bindings {
  return new Map(
    cell.params.map((param, i) => {
      const fixed = each.guard.trim() ? fixedValue(parseExpression(each.guard), param) : undefined;
      return [param, fixed === undefined ? variable(params[i], leastValue(cell, each, param)) : Poly.of(fixed)];
    }),
  );
}
