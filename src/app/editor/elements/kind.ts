import type { ComponentType } from 'react';
import type { Field } from '../../../escher/edit/text/fields.ts';
import type { Post, Sheet } from '../../../escher/edit/sheet.ts';
import type { ElementId, Point, Rect } from '../../../escher/model/design.ts';
import type { PropertiesProps } from '../fields/parts.tsx';
import type { Open } from '../open.ts';

/** Where some elements are drawn. */
export interface Outline {
  boxes: Rect[];
  paths: Point[][];
  points: Point[];
}

/** An element under the pointer, and which part of it: a pin or connector, or a piece of a wire. */
export interface Hit {
  id: ElementId;
  post?: Post;
  segment?: number;
}

/** All that the editor needs to know of one kind of element. How it is painted is in `escher/depict`. */
export interface EditorKind<T> {
  /** What a selection, a fault or a marquee goes by. */
  outline(item: T, sheet: Sheet): Partial<Outline>;
  /** The topmost one at a point. Absent for those that are only a post, since posts of all kinds compete by distance. */
  hit?(sheet: Sheet, at: Point, reach: number): Hit | undefined;
  /** Where the keyboard's caret stops on it, besides its posts. */
  stops?(item: T, sheet: Sheet): Point[];
  /** For a screen reader. */
  describe(item: T, sheet: Sheet): string;
  /** What the line under the drawing says while the pointer is on it. */
  hint?: string;
  /** The text that Enter or a double-click edits. */
  mainField?(item: T, open: Open): Field | undefined;
  /** For one or several at once. Absent if there is nothing to set but the place. */
  Properties?: ComponentType<PropertiesProps & { items: T[] }>;
}
