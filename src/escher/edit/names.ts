import type { Drawing, ElementId } from '../model/design.ts';

/** `prefix` with the least number that no item has as its id. */
export function freshId(prefix: string, items: Iterable<{ id: string }>): string {
  const taken = new Set<string>();
  for (const { id } of items) taken.add(id);
  let n = 1;
  while (taken.has(prefix + n)) n++;
  return prefix + n;
}

export function elementsOf({ subcells, pins, connectors, wires }: Drawing): { id: ElementId }[] {
  return [...subcells, ...pins, ...connectors, ...wires];
}

export function freshElementId(prefix: string, drawing: Drawing): ElementId {
  return freshId(prefix, elementsOf(drawing));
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
