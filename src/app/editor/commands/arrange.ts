import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceAround,
  FlipHorizontal2,
  FlipVertical2,
  RotateCcw,
  RotateCw,
  WandSparkles,
  type LucideIcon,
} from 'lucide-react';
import {
  alignElements,
  boxesOf,
  distributeElements,
  turnElements,
  type Alignment,
  type Coordinate,
} from '../../../escher/edit/arrange.ts';
import { tidyWires } from '../../../escher/edit/wiring/tidy.ts';
import type { Orientation } from '../../../escher/model/design.ts';
import type { Command } from '../../commands/table.ts';
import { currentOpen, editDrawing } from '../open.ts';
import { currentSelection } from '../selection.ts';
import { isComposite, isReady } from './when.ts';

function atLeast(count: number): () => boolean {
  return () => {
    const [open, { ids, pin }] = [currentOpen(), currentSelection()];
    return isReady() && open !== undefined && !pin && boxesOf(open.sheet, ids).length >= count;
  };
}

function turn(id: string, label: string, icon: LucideIcon, key: string, by: Orientation): Command {
  const run = (): void => editDrawing(label, ({ sheet }) => turnElements(sheet, currentSelection().ids, by));
  return { id: `arrange.${id}`, label, group: 'Arrange', icon, keys: [key], enabled: atLeast(1), run };
}

function align(name: string, icon: LucideIcon, key: string, coordinate: Coordinate, alignment: Alignment): Command {
  const label = `Align ${name}`;
  const run = (): void =>
    editDrawing(label, ({ sheet }) => alignElements(sheet, currentSelection().ids, coordinate, alignment));
  return { id: `arrange.${name}`, label, group: 'Arrange', icon, keys: [key], enabled: atLeast(2), run };
}

function distribute(name: string, icon: LucideIcon, key: string, coordinate: Coordinate): Command {
  const label = `Distribute ${name}`;
  const run = (): void =>
    editDrawing(label, ({ sheet }) => distributeElements(sheet, currentSelection().ids, coordinate));
  return { id: `arrange.${name}`, label, group: 'Arrange', icon, keys: [key], enabled: atLeast(3), run };
}

export const turnCommands = [
  turn('rotate', 'Rotate right', RotateCw, 'R', 'R90'),
  turn('rotate-back', 'Rotate left', RotateCcw, 'Shift+R', 'R270'),
  turn('flip-x', 'Flip left to right', FlipVertical2, 'Shift+H', 'M0'),
  turn('flip-y', 'Flip top to bottom', FlipHorizontal2, 'Shift+V', 'M180'),
];

export const alignCommands = [
  align('left', AlignStartVertical, 'Alt+A', 'x', 'start'),
  align('centres', AlignCenterVertical, 'Alt+H', 'x', 'middle'),
  align('right', AlignEndVertical, 'Alt+D', 'x', 'end'),
  align('top', AlignStartHorizontal, 'Alt+W', 'y', 'start'),
  align('middles', AlignCenterHorizontal, 'Alt+V', 'y', 'middle'),
  align('bottom', AlignEndHorizontal, 'Alt+S', 'y', 'end'),
  distribute('across', AlignHorizontalSpaceAround, 'Alt+Shift+H', 'x'),
  distribute('down', AlignVerticalSpaceAround, 'Alt+Shift+V', 'y'),
];

export const arrangeCommands: Command[] = [
  ...turnCommands,
  ...alignCommands,
  {
    id: 'arrange.tidy',
    label: 'Tidy wires',
    group: 'Arrange',
    icon: WandSparkles,
    keys: ['Shift+T'],
    enabled: isComposite,
    run: () => editDrawing('Tidy wires', ({ sheet }) => tidyWires(sheet, currentSelection().ids)),
  },
];
