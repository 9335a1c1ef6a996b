import { create } from 'zustand';
import type { Field } from '../../escher/edit/text/fields.ts';
import type { PinRef } from '../../escher/edit/pins.ts';
import type { Sheet } from '../../escher/edit/sheet.ts';
import type { Cell, Point } from '../../escher/model/design.ts';
import { Camera } from '../canvas/camera.ts';
import type { ToolState } from './tools/tool.ts';

export type ToolName = 'select' | 'subcell' | 'group' | 'wire' | 'bus' | 'pin' | 'connector' | 'text';

export interface Editing {
  /** Texts of one kind, which all become what is typed. */
  fields: Field[];
  /** The drawing with a new element for the text, which is kept only if something is typed. */
  draft?: Sheet;
}

/** What the editor holds beside the document and the view. None of it is saved or undone. */
export interface EditorState {
  tool: ToolName;
  /** Where the tool is in its work. Absent until it has had an event. */
  state?: ToolState;
  /** What the subcell and group tools place. It may be a cell of the library. */
  source?: Cell;
  /** Narrows the selection of one subcell to a pin of it. */
  pin?: PinRef;
  /** The text that is being edited in place. */
  editing?: Editing;
  /** Whether the open case's guard is being edited in its tab. */
  editingGuard?: boolean;
  /** The keyboard's stand-in for the pointer. */
  caret?: Point;
  /** Where the context menu was opened, until the pointer is back on the drawing. */
  menuAt?: Point;
  /** Spoken by screen readers. */
  announcement?: string;
  /** The canvas, while it is on the page. */
  surface?: HTMLElement;
}

export const useEditor = create<EditorState>(() => ({ tool: 'select' }));

/** Its units are those of the drawing's grid. */
export const camera = new Camera<'cell'>({ padding: 8, maxFitScale: 44, maxScale: 160 });

/** Keeps things where they are on the screen when an edit has moved the drawing's origin. */
export function followShift({ x, y }: Point): void {
  const { following, view } = camera;
  if (x !== 0 || y !== 0) camera.panBy(-x * view.scale, -y * view.scale);
  camera.following = following;
}

export function editInPlace(...fields: (Field | undefined)[]): void {
  const given = fields.filter((field) => field !== undefined);
  useEditor.setState({ editing: given.length > 0 ? { fields: given } : undefined });
}

export function focusDrawing(): void {
  useEditor.getState().surface?.focus({ preventScroll: true });
}

/** For after a dialog: waits until that has let go of the focus, and until a first drawing's canvas has loaded. */
export function focusDrawingSoon(): void {
  if (useEditor.getState().surface) return void setTimeout(focusDrawing);
  const stop = useEditor.subscribe(({ surface }) => {
    if (!surface) return;
    stop();
    setTimeout(focusDrawing);
  });
}
