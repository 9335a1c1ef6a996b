import type { PinRef } from '../../escher/edit/pins.ts';
import type { Sheet } from '../../escher/edit/sheet.ts';
import { shapeOf } from '../../escher/model/geometry.ts';
import type { ElementId, Subcell, Wire } from '../../escher/model/design.ts';
import { findElement, type Element } from '../../escher/model/elements/elements.ts';
import { select, useView } from '../store/view.ts';
import { currentOpen } from './open.ts';
import { useEditor } from './state.ts';

export interface Selection {
  ids: ReadonlySet<ElementId>;
  /** Each of these is present only if it is all that is selected. A subcell's pin is no element. */
  element?: Element;
  pin?: PinRef;
  subcell?: Subcell;
  wire?: Wire;
}

function selectionIn(sheet: Sheet, chosen: readonly ElementId[], narrowed: PinRef | undefined): Selection {
  const ids = new Set(chosen);
  if (chosen.length !== 1) return { ids };
  const [id] = chosen;
  const element = findElement(sheet.drawing, id);
  if (element?.kind === 'pin') return { ids, element, pin: { pin: id } };
  if (element?.kind !== 'subcell') return { ids, element, wire: sheet.wire(id) };
  const subcell = element.item;
  const onIt = narrowed?.subcell === id && shapeOf(subcell, sheet.cells).pins.some((pin) => pin.id === narrowed.pin);
  return onIt ? { ids, pin: narrowed } : { ids, element, subcell };
}

export function currentSelection(): Selection {
  const open = currentOpen();
  return open ? selectionIn(open.sheet, useView.getState().selection, useEditor.getState().pin) : { ids: new Set() };
}

export function useSelection(sheet: Sheet): Selection {
  const chosen = useView((view) => view.selection);
  const pin = useEditor((editor) => editor.pin);
  return selectionIn(sheet, chosen, pin);
}

export function selectElements(ids: Iterable<ElementId>): void {
  const [chosen, before] = [[...ids], useView.getState().selection];
  if (chosen.length !== before.length || chosen.some((id, i) => id !== before[i])) select(chosen);
  if (useEditor.getState().pin) useEditor.setState({ pin: undefined });
}

export function selectPin({ subcell, pin }: PinRef): void {
  select([subcell ?? pin]);
  useEditor.setState({ pin: { subcell, pin } });
}

// Whoever else changes the selection means whole elements.
useView.subscribe((view, before) => {
  if (view.selection !== before.selection && useEditor.getState().pin) useEditor.setState({ pin: undefined });
});
