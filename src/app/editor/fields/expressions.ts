import { valueOf } from '../../../escher/depict/look.ts';
import { definedNames } from '../../../escher/edit/text/signature.ts';
import { splitEquation, splitList } from '../../../escher/edit/text/typed.ts';
import { evaluate, evaluateCount, FUNCTIONS, guardHolds, type Scope } from '../../../escher/expr/evaluate.ts';
import { parseExpression, tokenize } from '../../../escher/expr/parse.ts';
import {
  evaluateSelection,
  evaluateWhole,
  rewrittenSelection,
  parseSelection,
  selectionUses,
} from '../../../escher/expr/selection.ts';
import { ExpressionError } from '../../../escher/expr/syntax.ts';
import type { Cell, Expression, Group } from '../../../escher/model/design.ts';
import { cellScope } from '../../../escher/model/scope.ts';

/** What stands beside an expression. */
export interface Reading {
  value?: string;
  error?: string;
  /** The text cannot even be stored. */
  refused?: boolean;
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
      ...definedNames(cell),
      ...groups.flatMap((group) => group?.index ?? []),
      ...[...FUNCTIONS.keys()].map((name) => `${name}(`),
    ]),
  ];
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

/** Widths or arguments. With no scope only their form can be checked. */
export function readCounts(
  texts: readonly Expression[],
  scope: Scope | undefined,
  separator = ', ',
  valueAt = evaluateCount,
): Reading {
  return reading(() => {
    if (texts.join('').trim() === '') return undefined;
    if (!scope) return void texts.forEach(parseExpression);
    const values = texts.map((text) => valueAt(text, scope));
    return values.some((value, i) => String(value) !== texts[i].trim()) ? `= ${values.join(separator)}` : undefined;
  });
}

/** A group's first and last index. The last is -1 in a group of none. */
export function readIndices(texts: readonly Expression[], scope: Scope | undefined): Reading {
  return readCounts(texts, scope, ' .. ', evaluateWhole);
}

const MOST_LISTED = 8;

/** A selection, with the lanes that it comes to: for the first member, if it uses a group's index. */
export function readLanes(text: string, scope: Scope | undefined, groups: readonly Group[]): Reading {
  return reading(() => {
    parseSelection(text);
    const inner = withIndices(scope, groups);
    if (!inner) return void rewrittenSelection(text, (part) => (parseExpression(part), part));
    const lanes = evaluateSelection(text, inner);
    const listed = lanes.length > MOST_LISTED ? [...lanes.slice(0, 3), '…', lanes.at(-1)] : lanes;
    const { index } = groups.find((group) => selectionUses(text, group.index)) ?? {};
    return `= ${listed.join(', ') || 'none'}${index ? ` at ${index} = ${inner.get(index)}` : ''}`;
  });
}

export function readDefinitions(text: string, { params }: Cell, scope: Scope | undefined): Reading {
  return reading(() => {
    const known = new Map(params.map((param) => [param, scope?.get(param) ?? 1]));
    const values = splitList(text.replace(/^\s*where\s/, '')).map((item) => {
      const [name, value = ''] = splitEquation(item);
      return known.set(name, evaluate(parseExpression(value), known)).get(name);
    });
    return scope && `= ${values.join(', ')}`;
  });
}

export function readGuard(text: Expression, cell: Cell, scope: Scope | undefined): Reading {
  return reading(() => {
    if (text.trim() === '' || text.trim() === 'otherwise') return undefined;
    const holds = guardHolds(
      text.replace(/^\s*when\s/, ''),
      scope ??
        cellScope(
          cell,
          cell.params.map(() => 1),
        ),
    );
    return scope && `${holds} at ${cell.params.map((name) => `${name} = ${scope.get(name)}`).join(', ')}`;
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
