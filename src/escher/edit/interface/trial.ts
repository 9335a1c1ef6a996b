import type { Scope } from '../../expr/evaluate.ts';
import type { Poly } from '../../expr/polynomial.ts';
import { evaluateWhole } from '../../expr/selection.ts';
import { polynomialOf, print } from '../../expr/simplify.ts';
import type { CaseId, CompositeCell, Subcell } from '../../model/design.ts';
import { argumentTexts, cellScope } from '../../model/scope.ts';
import type { Sheet } from '../sheet.ts';
import { attempt, countAt, sizesOf } from './sizes.ts';

/** A cell being drawn, and the case of it. */
export interface Host {
  cell: CompositeCell;
  case?: CaseId;
}

/** Two formulas that agree at fewer sizes than this may well do so by chance. */
const ENOUGH_SIZES = 5;

/** A drawing's formulas, tried at the small sizes at which its subcells and its typed marks make sense. */
export class Trial {
  private known?: Scope[];

  constructor(
    private readonly sheet: Sheet,
    private readonly host: Host,
  ) {}

  private get sizes(): Scope[] {
    if (this.known) return this.known;
    const { subcells, wires } = this.sheet.drawing;
    const calls = new Map(subcells.map((one) => [JSON.stringify([one.source, one.args, one.group]), one]));
    const typed = [...new Set(wires.flatMap(({ width, inferred }) => (width && !inferred ? width : [])))];
    const all = sizesOf(this.host.cell, this.host.case).map((scope) => this.withIndices(scope, 'from'));
    // What makes sense at no size is unfinished, and rules out none.
    const tests = [
      ...[...calls.values()].map((subcell) => (scope: Scope) => this.canCall(subcell, scope)),
      ...typed.map((mark) => (scope: Scope) => countAt(mark, scope) !== undefined),
    ];
    return (this.known = tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), all));
  }

  private withIndices(scope: Scope, end: 'from' | 'to'): Scope {
    const full = new Map(scope);
    for (const { group } of this.sheet.drawing.subcells) {
      if (group) full.set(group.index, attempt(() => evaluateWhole(group[end], scope)) ?? NaN);
    }
    return full;
  }

  private canCall({ source: id, args, group }: Subcell, scope: Scope): boolean {
    const source = this.sheet.cells.get(id);
    if (group && !((countAt(group.from, scope) ?? NaN) <= (countAt(group.to, scope) ?? NaN))) return false;
    const values = source ? argumentTexts(source, args).map((arg) => countAt(arg, scope) ?? NaN) : [];
    if (source?.kind !== 'composite' || values.includes(NaN)) return !values.includes(NaN);
    // The cell's own interface is what these formulas make it.
    if (source.id === this.host.cell.id) return true;
    const inner = cellScope(source, values);
    return source.ports.every(({ width }) => countAt(width, inner) !== undefined);
  }

  /** A formula's value at each size, for the first and the last member of a group. NaN where it is no count. */
  values(width: Poly): number[] {
    const text = print(width);
    if (width.constant !== undefined) return [countAt(text, new Map()) ?? NaN];
    const indexed = this.sheet.drawing.subcells.some(({ group }) => group);
    const scopes = indexed ? this.sizes.flatMap((scope) => [scope, this.withIndices(scope, 'to')]) : this.sizes;
    return scopes.map((scope) => countAt(text, scope) ?? NaN);
  }

  /** Whether a width is whole and not negative at every size, and more than 0 at some. */
  holds(width: Poly): boolean {
    const values = this.values(width);
    return !values.includes(NaN) && values.some((value) => value > 0);
  }

  /** Whether `test` is true of two widths at every size. */
  always(a: Poly, b: Poly, test: (a: number, b: number) => boolean): boolean {
    const [left, right] = [this.values(a), this.values(b)];
    const longer = left.length > right.length ? left : right;
    return longer.every((_, i) => test(left[i % left.length], right[i % right.length]));
  }

  /** What algebra leaves clumsy, such as floor((n - 1)/2) + 1, in its shortest form that has the same values. */
  simplest(width: Poly): Poly {
    const { params, definitions = [] } = this.host.cell;
    const text = print(width);
    if (!text.includes('(') && !definitions.some(({ name }) => text.includes(name))) return width;
    if (this.sizes.length < ENOUGH_SIZES) return width;
    const forms = [
      ...params,
      ...definitions.map(({ name }) => name),
      ...params.flatMap((p) => [
        `${p}/2`,
        `2*${p}`,
        `${p} - 1`,
        `${p} + 1`,
        `${p}/2 - 1`,
        `ceil(${p}/2)`,
        `floor(${p}/2)`,
      ]),
    ];
    const shorter = forms.filter((form) => form.length < text.length).flatMap((form) => polynomialOf(form) ?? []);
    return shorter.find((form) => this.always(form, width, (a, b) => a === b)) ?? width;
  }
}
