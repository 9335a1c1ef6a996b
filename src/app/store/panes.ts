import { create } from 'zustand';

export type PaneName = 'cells' | 'drawing' | 'result' | 'side' | 'problems';

export interface PanesState {
  /** The id of the side panel that is open. */
  panel: string;
  hidden: Readonly<Partial<Record<PaneName, boolean>>>;
}

/** Window widths below which a pane starts collapsed, so that a tablet leaves the two pictures room. */
const NEEDS_WIDTH = { side: 1200, cells: 700 };

export const usePanes = create<PanesState>(() => ({
  panel: 'properties',
  hidden: { problems: true, side: innerWidth < NEEDS_WIDTH.side, cells: innerWidth < NEEDS_WIDTH.cells },
}));

export function showPane(pane: PaneName, shown = true): void {
  // One of the two large panes always stays.
  const other = shown ? {} : pane === 'drawing' ? { result: false } : pane === 'result' ? { drawing: false } : {};
  usePanes.setState(({ hidden }) => ({ hidden: { ...hidden, ...other, [pane]: !shown } }));
}

export function togglePane(pane: PaneName): void {
  showPane(pane, Boolean(usePanes.getState().hidden[pane]));
}
