import { currentOpen } from '../open.ts';
import { currentSelection } from '../selection.ts';
import { useEditor } from '../state.ts';

/** Whether a drawing is on the page. A command that edits it ends any gesture under way. */
export function isReady(): boolean {
  return useEditor.getState().surface !== undefined && currentOpen() !== undefined;
}

export function isComposite(): boolean {
  return isReady() && currentOpen()?.cell.kind === 'composite';
}

export function hasSelection(): boolean {
  return isReady() && currentSelection().ids.size > 0;
}

/** Keys that other parts of the page use too are the drawing's only while the focus is on it, or nowhere in particular. */
export function hasKeys(): boolean {
  const { surface } = useEditor.getState();
  const focused = document.activeElement;
  const elsewhere = focused?.closest('.result-pane, .side-pane, .problems');
  return surface !== undefined && !elsewhere;
}
