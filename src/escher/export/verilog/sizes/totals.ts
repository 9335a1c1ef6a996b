import { callCode } from '../text/code.ts';
import { plain, type Line } from '../text/line.ts';
import { Poly } from '../../../expr/polynomial.ts';
import { codeOf } from '../text/poly-code.ts';
import { ONE, variable, ZERO } from './sizes.ts';

/** Sums of widths over members. Where a width depends on the index, the sum is a constant function of the module. */
export class Totals {
  /** By the text of what they sum. A `$` keeps their names apart from any that a user can give. */
  private readonly functions = new Map<string, string>();

  /** term(0) + ... + term(count - 1). */
  of(count: Poly, term: (position: Poly) => Poly): Poly {
    const general = term(variable('at$'));
    const first = term(ZERO);
    if (general.equals(first)) return first.times(count);
    if (count.equals(0) || count.equals(ONE)) return count.equals(0) ? ZERO : first;
    const name = this.functions.get(codeOf(general).text) ?? `lanes$${this.functions.size + 1}`;
    this.functions.set(codeOf(general).text, name);
    return Poly.of({ ...callCode(name, codeOf(count)), least: 0 });
  }

  lines(): Line[] {
    return [...this.functions].flatMap(([term, name]) =>
      plain(
        `function integer ${name}(input integer count$);`,
        '  integer at$;',
        '  begin',
        `    ${name} = 0;`,
        '    for (at$ = 0; at$ < count$; at$ = at$ + 1)',
        `      ${name} = ${name} + (${term});`,
        '  end',
        'endfunction',
      ),
    );
  }
}
