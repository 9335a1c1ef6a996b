import {
  Maximize2,
  Moon,
  PanelBottom,
  PanelLeft,
  PanelRight,
  PencilRuler,
  Redo2,
  Undo2,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { toolOnScreen, useToolActions } from '../panels/on-screen.ts';
import { redo, undo, useDocument } from '../store/document.ts';
import { toggleFill, togglePane, usePanes, type PaneName } from '../store/panes.ts';
import { toggleTheme, useTheme } from '../theme/theme.ts';

const PANES: [PaneName, string, LucideIcon][] = [
  ['cells', 'Cell list', PanelLeft],
  ['drawing', 'Drawing pane', PencilRuler],
  ['result', 'Result pane', Workflow],
  ['side', 'Side panel', PanelRight],
  ['problems', 'Problems list', PanelBottom],
];

export default [
  {
    id: 'edit.undo',
    label: 'Undo',
    group: 'Edit',
    icon: Undo2,
    keys: ['Mod+Z'],
    keepsKeys: true,
    enabled: () => Boolean(toolOnScreen() ? useToolActions.getState().undo : useDocument.getState().past.length),
    run: () => (toolOnScreen() ? useToolActions.getState().undo?.() : undo()),
  },
  {
    id: 'edit.redo',
    label: 'Redo',
    group: 'Edit',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    keepsKeys: true,
    enabled: () => !toolOnScreen() && useDocument.getState().future.length > 0,
    run: redo,
  },
  ...PANES.map(([pane, label, icon], i) => ({
    id: `view.${pane}`,
    label,
    group: 'View',
    icon,
    keys: [`Alt+Shift+${i + 1}`],
    checked: () => !usePanes.getState().hidden[pane],
    run: () => togglePane(pane),
  })),
  {
    id: 'view.fill',
    label: 'Fill the window with this pane',
    group: 'View',
    icon: Maximize2,
    keys: ['F'],
    checked: () => usePanes.getState().unfilled !== undefined,
    run: toggleFill,
  },
  {
    id: 'view.theme',
    label: 'Dark theme',
    group: 'View',
    icon: Moon,
    checked: () => useTheme.getState().name === 'dark',
    run: toggleTheme,
  },
] satisfies Command[];
