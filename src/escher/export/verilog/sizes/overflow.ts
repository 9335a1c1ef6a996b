import { quote } from '../../../../common/errors.ts';
import { evaluate, type Scope } from '../../../expr/evaluate.ts';
import { parseExpression } from '../../../expr/parse.ts';
import { evaluateSelection, parseSelection } from '../../../expr/selection.ts';
import { operandsOf, type Expr } from '../../../expr/syntax.ts';
import { callLabel } from '../../../model/call.ts';
import type { Cell, Drawing } from '../../../model/design.ts';
import { expandGroups } from '../../../unwind/expand-groups.ts';
import { INTEGER_BITS } from '../text/code.ts';
import { ifWritable } from './sizes.ts';

const isVast = (value: number | undefined): boolean => Math.abs(value ?? 0) >= 2 ** INTEGER_BITS;

/** Whether a step on the way to the value is too large. A power of two that is only compared is never worked out. */
function overflows(expr: Expr, scope: Scope, isCompared = false): boolean {
  const value = (each: Expr): number | undefined => ifWritable(() => evaluate(each, scope));
  if (expr.kind === 'choice') {
    return overflows(expr.test, scope) || overflows(value(expr.test) ? expr.then : expr.otherwise, scope);
  }
  const operator = expr.kind === 'binary' ? expr.operator : expr.kind === 'call' ? expr.name : '';
  const isShift = operator === '<<' || (operator === '^' && value(operandsOf(expr)[0]) === 2);
  if (!(isShift && isCompared) && isVast(value(expr))) return true;
  return operandsOf(expr).some((operand) =>
    overflows(operand, scope, ['<', '<=', '>', '>=', 'min'].includes(operator)),
  );
}

/** The expressions of a selection, with a map's own name at each end of its range. */
function inSelection(text: string, scope: Scope): [string, Scope][] {
  return parseSelection(text).flatMap(({ map, ...range }) => {
    const values = map ? evaluateSelection([range], scope) : [];
    const ends = values.length > 0 ? [values[0], values[values.length - 1]] : [];
    const mapped = ends.map((value): [string, Scope] => [map?.lane ?? '', new Map(scope).set(map?.name ?? '', value)]);
    return [...[range.from, range.to ?? '', range.step ?? ''].map((each): [string, Scope] => [each, scope]), ...mapped];
  });
}

function inDrawing({ subcells, wires }: Drawing, scope: Scope): [string, Scope][] {
  const texts = [
    ...subcells.flatMap(({ args, group }) => [...args, group?.from, group?.to]),
    ...wires.map(({ width }) => width),
  ];
  const selections = wires.flatMap(({ from, to }) => [from.lanes ?? [], to.lanes ?? []].flat());
  return [
    ...texts.map((text): [string, Scope] => [text ?? '', scope]),
    ...selections.flatMap((text) => ifWritable(() => inSelection(text, scope)) ?? []),
  ];
}

/** A warning if a call's sizes pass what Verilog's integers hold. Groups are tried at their first and last index. */
export function overflowIn(cell: Cell, args: number[], cells: ReadonlyMap<string, Cell>): string | undefined {
  const { scope, members, case: picked } = expandGroups(cell, args, cells);
  const scopes = [0, 1].map((isLast) => {
    const indices = members.flatMap(({ subcell: { group }, count, indexOf }) =>
      group && count > 0 ? [[group.index, indexOf(isLast * (count - 1))] as const] : [],
    );
    return new Map([...scope, ...indices]);
  });
  const cases = cell.kind === 'composite' && picked ? cell.cases.slice(0, cell.cases.indexOf(picked) + 1) : [];
  const own = [
    ...cell.params,
    ...cases.map(({ guard }) => guard),
    ...(cell.kind === 'basic' ? [] : (cell.definitions ?? []).map(({ value }) => value)),
  ];
  const found = [
    ...own.map((text): [string, Scope] => [text, scope]),
    ...scopes.flatMap((each) => (picked ? inDrawing(picked.drawing, each) : [])),
  ].find(([text, values]) => text.trim() && ifWritable(() => overflows(parseExpression(text), values)));
  const limit = `passes the ${INTEGER_BITS + 1} bits of Verilog's integers, so the Verilog may be wrong`;
  return found && `in ${callLabel(cell.name, args)}, ${quote(found[0])} ${limit}`;
}
