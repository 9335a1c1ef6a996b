import type * as z from 'zod/mini';
import type { CellId, ElementId, End, Expression, Point, Rect } from '../design.ts';
import type { Cells } from '../geometry.ts';

export interface Item {
  id: ElementId;
}

/** Something outside an element that must exist for as long as the element does. */
export type Reference = { cell: CellId } | { end: End };

/** Gives an expression its new text. `index` is a name that the element itself binds there. */
export type Rewrite = (text: Expression, index?: string) => Expression;

/** All that code which walks a drawing needs to know of one kind of element. */
export interface Kind<T extends Item> {
  /** What fresh ids start with. */
  prefix: string;
  schema: z.ZodMiniType<T>;
  references(item: T): Reference[];
  /** The room that it takes inside the boundary. Undefined if its place follows from the boundary or other elements. */
  bounds(item: T, cells: Cells): Rect | undefined;
  moved(item: T, by: Point): T;
  /** Whether two states of an element differ in their place at most. */
  onlyMoved(before: T, after: T): boolean;
  /** The element for another drawing, where it and whatever it refers to have other ids. */
  copy(item: T, idOf: (id: ElementId) => ElementId): T;
  /** The element with each of its expressions rewritten. */
  rewritten(item: T, rewrite: Rewrite): T;
}

export function shifted<T extends Point>(item: T, by: Point): T {
  return { ...item, x: item.x + by.x, y: item.y + by.y };
}

export function renumbered<T extends Item>(item: T, idOf: (id: ElementId) => ElementId): T {
  return { ...item, id: idOf(item.id) };
}
