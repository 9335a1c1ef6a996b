import type { Drawing, ElementId } from '../model/design.ts';
import { collect, KINDS, type ElementKind } from '../model/elements/elements.ts';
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
