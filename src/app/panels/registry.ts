import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { TextFile } from '../../common/text.ts';
import { usePanes } from '../store/panes.ts';

/** One page of a presentation. Its `id` finds it again when the list is made anew. */
export interface Slide {
  id: string;
  /** Stands above the title. */
  part: string;
  title: string;
  caption: string;
  /** Fills a `.pane`. */
  picture: ReactNode;
}

/** What a panel loads on demand. It is unmounted while another is open, so lasting state belongs in a store. */
export interface PanelModule {
  /** Fills the side panel, which scrolls. */
  Side: ComponentType;
  /** Of a `wide` panel: takes the place of the unwound layout in the result pane. */
  Picture?: ComponentType;
  /** Gets the files that `takes` won. An InputError is shown to the user. */
  openFiles?(files: TextFile[]): void | Promise<void>;
  /** Gets the files that have one of its `rawExtensions`. */
  openRawFiles?(files: readonly File[]): Promise<void>;
  /** What a link or a lesson keeps of the panel, as plain JSON. */
  saveState?(): unknown;
  /** Takes that back. It comes from outside, so check it: an InputError is shown to the user. */
  restoreState?(state: unknown): void | Promise<void>;
  /** A hook. If it gives any slides while the panel is open, Present plays those. */
  useSlides?(): Slide[];
}

/** The default export of any `panel.ts` under src/app. It is part of the first load, so it imports little. */
export interface PanelDefinition {
  id: string;
  title: string;
  icon: LucideIcon;
  /** Its place among the tabs: the design's panels are below 100, the tools from 100 up. */
  order: number;
  /** It has a picture, for which opening it collapses the cell list and the drawing. */
  wide?: boolean;
  /** Stands on its tab, whichever panel is open. */
  Badge?: ComponentType;
  /** How well dropped files suit it: 0 not at all, 1 it can read them, 2 they are its own, 3 and up for a surer sign. */
  takes?(files: readonly TextFile[]): number;
  /** Files that are its own, and are handed over unread, as they need not be text. */
  rawExtensions?: readonly string[];
  load(): Promise<PanelModule>;
}

const panels: PanelDefinition[] = [];

export function isTool({ order }: PanelDefinition): boolean {
  return order >= 100;
}

export function registerPanels(found: PanelDefinition[]): void {
  panels.push(...found.toSorted((a, b) => a.order - b.order));
}

export function allPanels(): readonly PanelDefinition[] {
  return panels;
}

export function panelById(id: string): PanelDefinition | undefined {
  return panels.find((panel) => panel.id === id);
}

export function openPanel(id: string): void {
  const opened = panelById(id);
  const wide = opened?.wide ?? false;
  // A tool has nothing to show before it is run.
  const front = opened && wide && !isTool(opened) ? 'result' : 'side';
  usePanes.setState(({ panel, hidden, unfilled }) => {
    const widthChanges = wide !== (panelById(panel)?.wide ?? false);
    const room = widthChanges ? { cells: wide, drawing: wide, result: false } : {};
    return { panel: id, front, hidden: { ...(unfilled ?? hidden), ...room, side: false }, unfilled: undefined };
  });
}

/** A tool's picture hides the design, so a design that is opened takes the window back. */
export function leaveTool(): void {
  const open = panelById(usePanes.getState().panel);
  if (open && isTool(open)) openPanel(panels[0].id);
  usePanes.setState({ front: 'drawing' });
}

/** The open panel if it can read the files and no other has a surer sign; otherwise the one that they suit best. */
export function panelFor(files: readonly TextFile[]): PanelDefinition | undefined {
  const bids = panels.map((panel) => ({ panel, bid: panel.takes?.(files) ?? 0 })).filter(({ bid }) => bid > 0);
  const open = bids.find(({ panel }) => panel.id === usePanes.getState().panel);
  const top = bids.toSorted((a, b) => b.bid - a.bid).at(0);
  return (open && top && (top.bid < 3 || top.bid === open.bid) ? open : top)?.panel;
}
