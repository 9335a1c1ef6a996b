import { valueOf } from '../../../escher/depict/look.ts';
import type { Field } from '../../../escher/edit/fields.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { evaluateCount, FUNCTIONS, guardHolds, type Scope } from '../../../escher/expr/evaluate.ts';
import { parseExpression, tokenize } from '../../../escher/expr/parse.ts';
import { ExpressionError } from '../../../escher/expr/syntax.ts';
import type { Cell, Expression, Group } from '../../../escher/model/design.ts';

/** What stands beside an expression. */
export interface Reading {
  value?: string;
  error?: string;
}

/** The words that finish the name before the caret. A word that is already whole needs none. */
export function completionsAt(
  text: string,
  caret: number | undefined,
  words: readonly string[],
): { start: number; options: string[] } {
  const token = caret === undefined ? undefined : tokenize(text.slice(0, caret)).at(-1);
  if (token?.kind !== 'name' || token.at + token.text.length !== caret || words.includes(token.text))
    return { start: 0, options: [] };
  return { start: token.at, options: words.filter((word) => word.startsWith(token.text)) };
}

export function wordsFor(cell: Cell, groups: readonly (Group | undefined)[] = []): string[] {
  return [
    ...new Set([
      ...cell.params,
      ...groups.flatMap((group) => group?.index ?? []),
      ...[...FUNCTIONS.keys()].map((name) => `${name}(`),
    ]),
  ];
}

/** The groups whose index a field may use. */
export function groupsAround(sheet: Sheet, { kind, id }: Field): (Group | undefined)[] {
  const wire = sheet.wire(id);
  const ids = wire ? [...sheet.netOf(wire).roles.keys()] : kind === 'arguments' ? [id] : [];
  return ids.map((one) => sheet.subcell(one)?.group);
}

function reading(read: () => string | undefined): Reading {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.message };
    throw error;
  }
}

/** The scope in a group's first member. */
export function withIndices(scope: Scope | undefined, groups: readonly (Group | undefined)[]): Scope | undefined {
  return (
    scope &&
    new Map([
      ...scope,
      ...groups.flatMap((group) => (group ? [[group.index, valueOf(group.from, scope) ?? 0] as const] : [])),
    ])
  );
}

/** Widths, arguments or indices. With no scope only their form can be checked. */
export function readCounts(texts: readonly Expression[], scope: Scope | undefined, separator = ', '): Reading {
  return reading(() => {
    if (texts.join('').trim() === '') return undefined;
    if (!scope) return void texts.forEach(parseExpression);
    const values = texts.map((text) => evaluateCount(text, scope));
    return values.some((value, i) => String(value) !== texts[i].trim()) ? `= ${values.join(separator)}` : undefined;
  });
}

export function readGuard(text: Expression, cell: Cell, scope: Scope | undefined): Reading {
  return reading(() => {
    if (text.trim() === '' || text.trim() === 'otherwise') return undefined;
    const holds = guardHolds(text, scope ?? new Map(cell.params.map((param) => [param, 1])));
    return scope && `${holds} at ${[...scope].map(([name, value]) => `${name} = ${value}`).join(', ')}`;
  });
}

export function behaviourWords(cell: Cell): string[] {
  const inputs = cell.ports.filter(({ dir }) => dir === 'in').map(({ name }) => name);
  return [...inputs, ...wordsFor(cell), 'i', 'pi', 'exp(', 'reg('];
}

export function readBehaviour(text: Expression, cell: Cell): Reading {
  return reading(() => {
    if (text.trim() === '') return undefined;
    parseExpression(text);
    const known = [...behaviourWords(cell).map((word) => word.replace('(', '')), ...cell.ports.map(({ name }) => name)];
    const unknown = tokenize(text).find((token) => token.kind === 'name' && !known.includes(token.text));
    if (unknown) throw new ExpressionError('unknown-name', `unknown name "${unknown.text}"`);
    return undefined;
  });
}
