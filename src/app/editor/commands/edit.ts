import {
  ArrowLeftRight,
  Brackets,
  ClipboardPaste,
  Copy,
  CopyPlus,
  FolderOpen,
  Grid3x3,
  PackagePlus,
  Pencil,
  Scissors,
  Split,
  Square,
  Tag,
  Trash2,
  Workflow,
} from 'lucide-react';
import { ungroup } from '../../../escher/edit/subcells.ts';
import { makeRail } from '../../../escher/edit/wiring/draw.ts';
import type { Subcell } from '../../../escher/model/design.ts';
import type { Command } from '../../commands/table.ts';
import { openCell } from '../../store/document.ts';
import { copy, pasteClip, pasteFromMenu, selectedClip } from '../actions/clipboard.ts';
import {
  deleteSelection,
  hasOwnPin,
  lanesField,
  mainField,
  reverseSelection,
  selectAll,
  selectedSubcells,
  splitSelectedPin,
} from '../actions/elements.ts';
import { askToExtract } from '../dialogs.tsx';
import { GroupIcon } from '../icons.ts';
import { currentOpen, editDrawing } from '../open.ts';
import { currentSelection } from '../selection.ts';
import { editInPlace, useEditor } from '../state.ts';
import { repeat } from '../tools/place.ts';
import { hasKeys, hasSelection, isComposite, isReady } from './when.ts';

const canCopy = (): boolean =>
  hasSelection() && isComposite() && !currentSelection().pin?.subcell && !getSelection()?.toString();
const subcell = (): Subcell | undefined => (isReady() ? currentSelection().subcell : undefined);

const clipboard: Omit<Command, 'group'>[] = [
  {
    id: 'edit.cut',
    label: 'Cut',
    icon: Scissors,
    keys: ['Mod+X'],
    enabled: canCopy,
    run: () => {
      void copy(selectedClip());
      deleteSelection('Cut');
    },
  },
  { id: 'edit.copy', label: 'Copy', icon: Copy, keys: ['Mod+C'], enabled: canCopy, run: () => copy(selectedClip()) },
  { id: 'edit.paste', label: 'Paste', icon: ClipboardPaste, keys: ['Mod+V'], enabled: isComposite, run: pasteFromMenu },
  {
    id: 'edit.duplicate',
    label: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    enabled: canCopy,
    run: () => pasteClip('Duplicate', selectedClip()),
  },
  {
    id: 'edit.delete',
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    enabled: () => hasSelection() && (!currentSelection().pin || hasOwnPin()),
    run: () => deleteSelection(),
  },
  {
    id: 'edit.select-all',
    label: 'Select all',
    keys: ['Mod+A'],
    enabled: () => isReady() && hasKeys(),
    run: selectAll,
  },
  {
    id: 'edit.text',
    label: 'Edit text',
    icon: Pencil,
    keys: ['Enter', 'F2'],
    enabled: () => isReady() && useEditor.getState().tool === 'select' && mainField() !== undefined,
    run: () => editInPlace(mainField()),
  },
];

const structure: Omit<Command, 'group'>[] = [
  {
    id: 'draw.group',
    label: 'Make a group',
    icon: GroupIcon,
    keys: ['G'],
    enabled: () => subcell() !== undefined && !subcell()?.group,
    run: () => repeat(selectedSubcells()[0]),
  },
  {
    id: 'draw.array',
    label: 'Repeat it, to make an array',
    icon: Grid3x3,
    keys: ['G'],
    enabled: () => subcell()?.group !== undefined,
    run: () => repeat(selectedSubcells()[0]),
  },
  {
    id: 'draw.ungroup',
    label: 'Keep only the first member',
    icon: Square,
    keys: ['Shift+G'],
    enabled: () => subcell()?.group !== undefined,
    run: () => editDrawing('Ungroup', ({ sheet }) => ungroup(sheet, selectedSubcells()[0])),
  },
  {
    id: 'draw.rail',
    label: 'Make a rail on this pin',
    icon: Workflow,
    keys: ['L'],
    enabled: () => isReady() && currentOpen()?.sheet.subcell(currentSelection().pin?.subcell)?.group !== undefined,
    run: () => {
      const { pin } = currentSelection();
      editDrawing('Make rail', ({ sheet }) => pin && makeRail(sheet, pin));
    },
  },
  {
    id: 'draw.split-pin',
    label: 'Split pin',
    icon: Split,
    keys: ['X'],
    enabled: () => isComposite() && hasOwnPin(),
    run: splitSelectedPin,
  },
  {
    id: 'draw.reverse',
    label: 'Reverse the lanes',
    icon: ArrowLeftRight,
    keys: ['T'],
    enabled: () => isComposite() && (hasOwnPin() || currentSelection().wire !== undefined),
    run: reverseSelection,
  },
  {
    id: 'draw.lanes',
    label: 'Choose its lanes',
    icon: Brackets,
    keys: ['['],
    enabled: () => isComposite() && lanesField() !== undefined,
    run: () => editInPlace(lanesField()),
  },
  {
    id: 'draw.label',
    label: 'Label this net',
    icon: Tag,
    keys: ['Shift+L'],
    enabled: () => isComposite() && currentSelection().wire !== undefined,
    run: () => editInPlace({ kind: 'label', id: currentSelection().wire?.id ?? '' }),
  },
  {
    id: 'draw.extract',
    label: 'Extract into a new cell…',
    icon: PackagePlus,
    keys: ['E'],
    enabled: () => isReady() && selectedSubcells().length > 0,
    run: askToExtract,
  },
  {
    id: 'draw.open-source',
    label: 'Open its cell',
    icon: FolderOpen,
    keys: ['O'],
    viewOnly: true,
    enabled: () => subcell() !== undefined,
    run: () => openCell(selectedSubcells()[0].source),
  },
];

export const editCommands: Command[] = [
  ...clipboard.map((command) => ({ ...command, group: 'Edit' })),
  ...structure.map((command) => ({ ...command, group: 'Draw' })),
];
