import type { Field } from '../../../escher/edit/text/fields.ts';
import { changePin, drawnPin, removePin, splitPin } from '../../../escher/edit/pins.ts';
import { removeElements } from '../../../escher/edit/remove.ts';
import { withOptional } from '../../../escher/edit/sheet.ts';
import type { Subcell } from '../../../escher/model/design.ts';
import { elementIds } from '../../../escher/model/elements/elements.ts';
import { viaKind } from '../elements/kinds.ts';
import { lanesFields } from '../elements/wire.tsx';
import { currentOpen, editDrawing } from '../open.ts';
import { currentSelection, selectElements, selectPin } from '../selection.ts';

export function selectAll(): void {
  const open = currentOpen();
  if (open) selectElements(elementIds(open.sheet.drawing));
}

export function selectedSubcells(): Subcell[] {
  const { ids, pin } = currentSelection();
  return pin ? [] : (currentOpen()?.sheet.drawing.subcells.filter(({ id }) => ids.has(id)) ?? []);
}

/** Whether the selection is a pin that the user may change, as a basic subcell's is not. */
export function hasOwnPin(): boolean {
  const [{ pin }, open] = [currentSelection(), currentOpen()];
  return Boolean(pin && open && drawnPin(open.sheet, pin));
}

export function deleteSelection(label = 'Delete'): void {
  const { ids, pin } = currentSelection();
  editDrawing(label, ({ sheet }) => (pin ? removePin(sheet, pin) : removeElements(sheet, ids)));
  selectElements([]);
}

export function splitSelectedPin(): void {
  const [{ pin }, open] = [currentSelection(), currentOpen()];
  if (!pin || !open) return;
  const { sheet, id } = splitPin(open.sheet, pin);
  editDrawing('Split pin', () => sheet);
  selectPin({ ...pin, pin: id });
}

export function reverseSelection(): void {
  const { pin, wire } = currentSelection();
  editDrawing('Reverse lanes', ({ sheet }) => {
    if (wire) return sheet.withWire(withOptional(wire, 'reversed', !wire.reversed));
    return pin && changePin(sheet, pin, (old) => withOptional(old, 'reversed', !old.reversed));
  });
}

/** The text of the selection that is most often changed. */
export function mainField(): Field | undefined {
  const [{ element }, open] = [currentSelection(), currentOpen()];
  return element && open && viaKind(element, (kind, item) => kind.mainField?.(item, open));
}

/** The selection at an end of the selected wire that lies on a bus. */
export function lanesField(): Field | undefined {
  const [{ wire }, open] = [currentSelection(), currentOpen()];
  return wire && open && lanesFields(open, wire).at(0);
}
