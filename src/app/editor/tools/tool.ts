import type { Sheet } from '../../../escher/edit/sheet.ts';
import type { Point, Rect } from '../../../escher/model/design.ts';
import type { PointIn } from '../../canvas/camera.ts';
import type { Open } from '../open.ts';
import type { Hit } from '../elements/kind.ts';

/** A press, move or release of the pointer or of the keyboard's caret. */
export interface Input {
  open: Open;
  /** In grid units, not rounded. */
  at: PointIn<'cell'>;
  /** How near, in grid units, counts as touching. */
  reach: number;
  shift: boolean;
  alt: boolean;
}

/** What the canvas shows for a state. */
export interface Feedback {
  hint?: string;
  /** The hint warns of something. */
  urgent?: boolean;
  cursor?: string;
  hover?: Hit;
  /** Points that the pointer has snapped to. */
  rings?: Point[];
  marquee?: Rect;
  /** The boxes of what is about to be placed, and its pins. */
  ghosts?: Rect[];
  dots?: Point[];
  /** Shown in place of the open drawing, which is not yet changed. */
  draft?: Sheet;
}

/** One state of a tool. A handler answers with the next state, or with nothing when the tool's work is done. */
export interface ToolState extends Feedback {
  /** In the middle of a gesture, which Escape would cancel. */
  busy?: boolean;
  down?(input: Input): ToolState | undefined;
  move?(input: Input): ToolState | undefined;
  up?(input: Input): ToolState | undefined;
  cancel?(): void;
}

/** Whether the pointer has gone far enough from a press to make it a drag. */
export function hasLeft(press: Input, { at }: Input): boolean {
  return Math.hypot(at.x - press.at.x, at.y - press.at.y) > press.reach / 2;
}
