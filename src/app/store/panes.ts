import { create } from 'zustand';

export type PaneName = 'cells' | 'drawing' | 'result' | 'side' | 'problems';

export interface PanesState {
  /** The id of the side panel that is open. */
  panel: string;
  hidden: Readonly<Partial<Record<PaneName, boolean>>>;
  /** The pane that was last worked in. */
  active: PaneName;
  /** On a small screen, the one pane that shows. */
  front: Exclude<PaneName, 'problems'>;
  /** While one pane fills the window: which were hidden before. */
  unfilled?: PanesState['hidden'];
}

/** Window widths below which a pane starts collapsed, so that a tablet leaves the two pictures room. */
const NEEDS_WIDTH = { side: 1200, cells: 700 };

export const usePanes = create<PanesState>(() => ({
  panel: 'properties',
  active: 'drawing',
  front: 'drawing',
  hidden: { problems: true, side: innerWidth < NEEDS_WIDTH.side, cells: innerWidth < NEEDS_WIDTH.cells },
}));

export function showPane(pane: PaneName, shown = true): void {
  if (shown && pane !== 'problems') usePanes.setState({ front: pane });
  // One of the two large panes always stays.
  const other = shown ? {} : pane === 'drawing' ? { result: false } : pane === 'result' ? { drawing: false } : {};
  const { hidden, unfilled } = usePanes.getState();
  if (Boolean(hidden[pane]) === !shown) return;
  const others = pane === 'problems' ? { ...hidden } : { ...(unfilled ?? hidden), ...other, problems: hidden.problems };
  usePanes.setState({ hidden: { ...others, [pane]: !shown }, unfilled: pane === 'problems' ? unfilled : undefined });
}

/** Fills the window with the pane that is being worked in, or brings the others back. */
export function toggleFill(): void {
  const { hidden, unfilled, active } = usePanes.getState();
  if (unfilled) return usePanes.setState({ hidden: { ...unfilled, problems: hidden.problems }, unfilled: undefined });
  const pane = [active, 'drawing' as const].find((name) => !hidden[name]) ?? 'result';
  const all = { cells: true, drawing: true, result: true, side: true };
  usePanes.setState({ hidden: { ...hidden, ...all, [pane]: false }, unfilled: hidden });
}

export function togglePane(pane: PaneName): void {
  showPane(pane, Boolean(usePanes.getState().hidden[pane]));
}
