import { isOnPin, type PinRef } from '../../../escher/edit/pins.ts';
import { holds, touches } from '../../../common/geometry/plane.ts';
import { holderOf, type Post, type Sheet } from '../../../escher/edit/sheet.ts';
import type { ElementId, Point, Rect } from '../../../escher/model/design.ts';
import { ELEMENT_KINDS, elementsOf, findElement } from '../../../escher/model/elements/elements.ts';
import type { Element, ElementKind, Items } from '../../../escher/model/elements/elements.ts';
import { describeEnd } from '../describe.ts';
import { connector } from './connector.ts';
import type { EditorKind, Hit, Outline } from './kind.ts';
import { postAt } from './near.ts';
import { note } from './note.tsx';
import { pin } from './pin.tsx';
import { groupAt, subcell } from './subcell.tsx';
import { wire } from './wire.tsx';

/** Where two kinds lie under the pointer, the earlier one is hit. */
const KINDS: { [K in ElementKind]: EditorKind<Items[K]> } = { pin, connector, subcell, wire, note };

/** Asks something of an element, through its kind. */
export function viaKind<R, K extends ElementKind = ElementKind>(
  { kind, item }: Element<K>,
  ask: <T>(kind: EditorKind<T>, item: T) => R,
): R {
  return ask(KINDS[kind], item);
}

/** Asks something of each kind that some of the chosen elements are of. */
export function byKind<R>(
  sheet: Sheet,
  ids: ReadonlySet<ElementId>,
  ask: <T>(kind: EditorKind<T>, items: T[]) => R,
): R[] {
  return ELEMENT_KINDS.flatMap(<K extends ElementKind>(kind: K) => {
    const items = sheet.items(kind).filter(({ id }) => ids.has(id));
    return items.length > 0 ? [ask(KINDS[kind], items)] : [];
  });
}

function outlineOfOne(sheet: Sheet, element: Element): Outline {
  return { boxes: [], paths: [], points: [], ...viaKind(element, (kind, item) => kind.outline(item, sheet)) };
}

/** A pin, if one is given, stands in place of the elements. */
export function outlineOf(sheet: Sheet, ids: ReadonlySet<ElementId>, pin?: PinRef): Outline {
  if (pin) return { boxes: [], paths: [], points: sheet.posts.filter(({ end }) => isOnPin(end, pin)) };
  const chosen = ids.size > 0 ? elementsOf(sheet.drawing).filter(({ item }) => ids.has(item.id)) : [];
  const outlines = chosen.map((element) => outlineOfOne(sheet, element));
  return {
    boxes: outlines.flatMap(({ boxes }) => boxes),
    paths: outlines.flatMap(({ paths }) => paths),
    points: outlines.flatMap(({ points }) => points),
  };
}

function hitOn(post: Post): Hit {
  return { id: holderOf(post.end), post };
}

/** Pins stand a unit apart, so nothing may reach further than this or it would hide its neighbours. */
const MOST_REACH = 0.6;

export function hitAt(sheet: Sheet, at: Point, reach: number): Hit | undefined {
  const post = postAt(sheet, at, Math.min(reach, MOST_REACH));
  if (post) return hitOn(post);
  for (const kind of Object.values(KINDS)) {
    const hit = kind.hit?.(sheet, at, reach);
    if (hit) return hit;
  }
  return groupAt(sheet, at);
}

/** The boxes that a marquee touches, and whatever else it holds whole. */
export function within(sheet: Sheet, marquee: Rect): ElementId[] {
  return elementsOf(sheet.drawing).flatMap((element) => {
    const { boxes, paths, points } = outlineOfOne(sheet, element);
    const caught =
      boxes.length > 0
        ? boxes.some((box) => touches(box, marquee))
        : [...paths.flat(), ...points].every((point) => holds(marquee, point));
    return caught ? element.item.id : [];
  });
}

/** Everything that can be pointed at, in reading order. */
export function stopsIn(sheet: Sheet): { at: Point; hit: Hit }[] {
  const bodies = elementsOf(sheet.drawing).flatMap((element) =>
    viaKind(element, (kind, item) => kind.stops?.(item, sheet) ?? []).map((at) => ({
      at,
      hit: { id: element.item.id },
    })),
  );
  const posts = sheet.posts.map((post) => ({ at: { x: post.x, y: post.y }, hit: hitOn(post) }));
  return [...bodies, ...posts].sort((a, b) => a.at.y - b.at.y || a.at.x - b.at.x);
}

export function describeHit(sheet: Sheet, { id, post }: Hit): string {
  if (post) return describeEnd(sheet, post.end);
  const element = findElement(sheet.drawing, id);
  return element ? viaKind(element, (kind, item) => kind.describe(item, sheet)) : '';
}

export function hintFor(sheet: Sheet, { id }: Hit): string | undefined {
  const element = findElement(sheet.drawing, id);
  return element && KINDS[element.kind].hint;
}
