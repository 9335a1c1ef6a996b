import { clipBounds, clipOf, clipText, paste, readClip, type Clip } from '../../../escher/edit/structure/clipboard.ts';
import { centreOf, grown, minus, ORIGIN, snap, touches } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import type { Point } from '../../../escher/model/design.ts';
import { shifted } from '../../../escher/model/elements/kind.ts';
import { isTyping } from '../../commands/keys.ts';
import { edit } from '../../store/document.ts';
import { showError, toast } from '../../ui/index.ts';
import { keyNames } from '../../ui/keyboard.ts';
import { currentOpen } from '../open.ts';
import { currentSelection, selectElements } from '../selection.ts';
import { focusDrawing, followShift, useEditor } from '../state.ts';
import { lastPointer, setTool } from '../tools/machine.ts';

/** The last copy, for where the browser withholds the system's clipboard. */
let held: { clip: Clip; shared: boolean } | undefined;

export function selectedClip(): Clip | undefined {
  const open = currentOpen();
  return open && clipOf(open.design, open.sheet, currentSelection().ids, open.cell);
}

export async function copy(clip: Clip | undefined): Promise<void> {
  if (!clip) return;
  const copied = { clip, shared: false };
  held = copied;
  try {
    await navigator.clipboard.writeText(clipText(clip));
    copied.shared = true;
  } catch {
    // It can still be pasted in this tab.
  }
}

const MOST_TRIES = 40;

/** Where the clip was, if that is free here; or else the nearest free place to its right or below it. */
function freePlace(sheet: Sheet, clip: Clip): Point {
  const box = clipBounds(clip);
  if (!box) return ORIGIN;
  const steps = Array.from({ length: MOST_TRIES }, (_, i) => [
    { x: i * (box.width + 2), y: 0 },
    { x: 0, y: i * (box.height + 2) },
  ]).flat();
  const free = steps.filter((by) => !sheet.boxes.some((other) => touches(grown(shifted(box, by), 1), other)));
  const fits = ({ x, y }: Point): boolean =>
    box.x + x + box.width < sheet.drawing.width && box.y + y + box.height < sheet.drawing.height;
  return free.find(fits) ?? free[0] ?? ORIGIN;
}

/** Centred on `at`, if that is given and free. */
export function pasteClip(label: string, clip: Clip | undefined, at?: Point): void {
  const open = currentOpen();
  if (!open || !clip) return;
  const box = clipBounds(clip);
  const under = at && box && snap(minus(at, centreOf(box)));
  const clear = under && !open.sheet.boxes.some((other) => touches(shifted(box, under), other));
  const { design, ids, shift } = paste(open.design, open.address, clip, clear ? under : freePlace(open.sheet, clip));
  setTool('select');
  edit(label, () => design);
  followShift(shift);
  selectElements(ids);
  focusDrawing();
}

export async function pasteFromMenu(): Promise<void> {
  const at = useEditor.getState().menuAt ?? lastPointer()?.at;
  const text = await navigator.clipboard?.readText().catch(() => '');
  const clip = held && !held.shared ? held.clip : (readClip(text ?? '') ?? held?.clip);
  if (clip) pasteClip('Paste', clip, at);
  else toast('The clipboard holds no part of a drawing.');
}

/** The paste key is left to the browser, whose paste event brings the clipboard's text with no request for permission. */
export function watchPaste(signal: AbortSignal): void {
  function onKey(event: KeyboardEvent): void {
    const isPaste = (event.ctrlKey || event.metaKey) && keyNames(event).includes('v');
    if (isPaste && !isTyping(event.target)) event.stopPropagation();
  }
  function onPaste(event: ClipboardEvent): void {
    if (isTyping(event.target) || event.defaultPrevented) return;
    try {
      const clip = held && !held.shared ? held.clip : readClip(event.clipboardData?.getData('text/plain') ?? '');
      if (!clip) return;
      event.preventDefault();
      event.stopPropagation();
      pasteClip('Paste', clip, lastPointer()?.at);
    } catch (error) {
      showError(error);
    }
  }
  addEventListener('keydown', onKey, { capture: true, signal });
  addEventListener('paste', onPaste, { capture: true, signal });
}
