import { InputError, quote } from '../../common/errors.ts';
import { isIdentifier, tokenize } from '../expr/parse.ts';
import type { Cell, Drawing, ElementId, Expression } from '../model/design.ts';
import { expressionsOf, collect, KINDS, type ElementKind } from '../model/elements/elements.ts';
import type { Item } from '../model/elements/kind.ts';

/** `prefix` with the least number that no item has as its id. */
export function freshId(prefix: string, items: Iterable<{ id: string }>): string {
  const taken = new Set<string>();
  for (const { id } of items) taken.add(id);
  let n = 1;
  while (taken.has(prefix + n)) n++;
  return prefix + n;
}

export function freshElementId(kind: ElementKind, drawing: Drawing): ElementId {
  return freshId(
    KINDS[kind].prefix,
    collect(drawing, (item): Item => item),
  );
}

/** The wanted name if it is free, or else its stem with the least free number from 2. */
export function freshName(wanted: string, names: Iterable<string>): string {
  const taken = new Set(names);
  if (!taken.has(wanted)) return wanted;
  const stem = wanted.replace(/(?<=\D)\d{1,6}$/, '');
  let n = 2;
  while (taken.has(stem + n)) n++;
  return stem + n;
}

export function checkName(name: string, taken: readonly string[], what: string): void {
  if (!isIdentifier(name)) {
    throw new InputError(`${quote(name)} cannot name ${what}: use letters, digits and _, and start with a letter.`);
  }
  if (taken.includes(name)) throw new InputError(`The name ${quote(name)} is already in use here.`);
}

/** The parameters and definitions of a cell that a drawing needs. */
export function namesFor(drawing: Drawing, { params, definitions = [] }: Cell): Pick<Cell, 'params' | 'definitions'> {
  const namesIn = (text: Expression): string[] => tokenize(text).map((token) => token.text);
  const names = new Set(expressionsOf(drawing).flatMap(namesIn));
  for (const { name, value } of definitions.toReversed())
    if (names.has(name)) for (const used of namesIn(value)) names.add(used);
  const needed = definitions.filter(({ name }) => names.has(name));
  return { params: params.filter((param) => names.has(param)), ...(needed.length > 0 && { definitions: needed }) };
}
