import type { Drawing, ElementId, Expression, Point, Rect, Size } from '../design.ts';
import type { Cells } from '../geometry.ts';
import { connector } from './connector.ts';
import type { ElementKind, Items } from './items.ts';
import type { Item, Kind, Rewrite } from './kind.ts';
import { note } from './note.ts';
import { pin } from './pin.ts';
import { subcell } from './subcell.ts';
import { wire } from './wire.ts';

export type { ElementKind, Items };

/** Anything in a drawing. With a type parameter for the kind, `TABLE[element.kind]` fits `element.item`. */
export type Element<K extends ElementKind = ElementKind> = { [P in K]: { kind: P; item: Items[P] } }[K];

export const KINDS: { [K in ElementKind]: Kind<Items[K]> } = { subcell, pin, connector, wire, note };

export const ELEMENT_KINDS = Object.keys(KINDS) as ElementKind[];

const NONE: readonly never[] = [];

export function emptyDrawing({ width, height }: Size): Drawing {
  return { width, height, pins: [], subcells: [], connectors: [], wires: [] };
}

export function itemsOf<K extends ElementKind>(drawing: Drawing, kind: K): readonly Items[K][] {
  const items: readonly Item[] = drawing[`${kind as ElementKind}s`] ?? NONE;
  return items as readonly Items[K][];
}

export function withItems<K extends ElementKind>(drawing: Drawing, kind: K, items: readonly Items[K][]): Drawing {
  const old = itemsOf(drawing, kind);
  const same = items.length === old.length && items.every((item, i) => item === old[i]);
  return same ? drawing : { ...drawing, [`${kind}s`]: items };
}

export function elementsOf(drawing: Drawing): Element[] {
  return ELEMENT_KINDS.flatMap((kind) => itemsOf(drawing, kind).map((item) => ({ kind, item }) as Element));
}

export function elementIds(drawing: Drawing): ElementId[] {
  return ELEMENT_KINDS.flatMap((kind) => itemsOf(drawing, kind).map(({ id }) => id));
}

export function findElement(drawing: Drawing, id: ElementId): Element | undefined {
  return elementsOf(drawing).find(({ item }) => item.id === id);
}

/** Asks something of every element, through its kind. */
export function collect<R>(drawing: Drawing, ask: <T extends Item>(item: T, kind: Kind<T>) => R | R[]): R[] {
  const of = <K extends ElementKind>(kind: K): R[] => itemsOf(drawing, kind).flatMap((item) => ask(item, KINDS[kind]));
  return ELEMENT_KINDS.flatMap(of);
}

/** Changes every element through its kind, and drops those that become undefined. What is unchanged keeps its identity. */
export function mapElements(
  drawing: Drawing,
  change: <T extends Item>(item: T, kind: Kind<T>) => T | undefined,
): Drawing {
  const mapped = <K extends ElementKind>(next: Drawing, kind: K): Drawing =>
    withItems(
      next,
      kind,
      itemsOf(drawing, kind).flatMap((item) => change(item, KINDS[kind]) ?? []),
    );
  return ELEMENT_KINDS.reduce(mapped, drawing);
}

export function keepElements(drawing: Drawing, keep: (id: ElementId) => boolean): Drawing {
  return mapElements(drawing, (item) => (keep(item.id) ? item : undefined));
}

/** A drawing with the elements of another added. */
export function withElements(drawing: Drawing, added: Drawing): Drawing {
  return ELEMENT_KINDS.reduce(
    (next, kind) => withItems(next, kind, [...itemsOf(drawing, kind), ...itemsOf(added, kind)]),
    drawing,
  );
}

/** Moves all that lies inside the boundary. */
export function shiftedDrawing(drawing: Drawing, by: Point): Drawing {
  return mapElements(drawing, (item, kind) => kind.moved(item, by));
}

export function rewrittenDrawing(drawing: Drawing, rewrite: Rewrite): Drawing {
  return mapElements(drawing, (item, kind) => kind.rewritten(item, rewrite));
}

export function expressionsOf(drawing: Drawing): Expression[] {
  const texts: Expression[] = [];
  rewrittenDrawing(drawing, (text) => (texts.push(text), text));
  return texts;
}

/** The room that each element takes, of those that take any. */
export function elementBoxes(drawing: Drawing, cells: Cells): (Rect & Item)[] {
  return collect(drawing, (item, kind) => {
    const box = kind.bounds(item, cells);
    return box ? { ...box, id: item.id } : [];
  });
}

/** Whether things have only changed their places, which cannot change an interface. Most frames of a drag are so. */
export function onlyMoved(before: Drawing, after: Drawing): boolean {
  return ELEMENT_KINDS.every(<K extends ElementKind>(kind: K) => {
    const [was, is] = [itemsOf(before, kind), itemsOf(after, kind)];
    return (
      was.length === is.length && was.every((item, i) => item.id === is[i].id && KINDS[kind].onlyMoved(item, is[i]))
    );
  });
}
