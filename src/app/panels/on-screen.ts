import { create } from 'zustand';
import { usePanes } from '../store/panes.ts';
import type { MenuItem } from '../ui/index.ts';
import { isTool, panelById, type PanelDefinition } from './registry.ts';

/** What the open tool offers in place of the design's Undo and Export. */
export const useToolActions = create<{ undo?: () => void; downloads: readonly MenuItem[] }>(() => ({ downloads: [] }));

/** The tool whose picture covers the design, if one does. Commands then act on the tool. */
export function toolOnScreen({ panel, hidden } = usePanes.getState()): PanelDefinition | undefined {
  const open = panelById(panel);
  return open && isTool(open) && hidden.drawing ? open : undefined;
}
