import { MousePointer2, SquarePlus, Type, type LucideIcon } from 'lucide-react';
import type { Command } from '../../commands/table.ts';
import { BusIcon, ConnectorIcon, GroupIcon, PinIcon, WireIcon } from '../icons.ts';
import { focusDrawing, useEditor, type ToolName } from '../state.ts';
import { canUse, setTool } from '../tools/machine.ts';

export const TOOLS: { name: ToolName; label: string; icon: LucideIcon; key: string; hint: string }[] = [
  { name: 'select', label: 'Select', icon: MousePointer2, key: 'V', hint: '' },
  { name: 'subcell', label: 'Subcell', icon: SquarePlus, key: 'S', hint: 'Pick a cell, then click to place it.' },
  {
    name: 'group',
    label: 'Group',
    icon: GroupIcon,
    key: 'G',
    hint: 'Click a subcell or a group to repeat it, or click to place a group.',
  },
  { name: 'wire', label: 'Wire', icon: WireIcon, key: 'W', hint: 'Drag between pins, wires or edges.' },
  {
    name: 'bus',
    label: 'Bus',
    icon: BusIcon,
    key: 'B',
    hint: 'Drag between pins or edges, or into the open, then type the width.',
  },
  {
    name: 'pin',
    label: 'Pin',
    icon: PinIcon,
    key: 'P',
    hint: 'Click the boundary, or the edge of a composite subcell.',
  },
  {
    name: 'connector',
    label: 'Connector',
    icon: ConnectorIcon,
    key: 'C',
    hint: 'Click a wire to put a connector on it.',
  },
  {
    name: 'text',
    label: 'Text',
    icon: Type,
    key: 'A',
    hint: 'Click a wire or pin to label it, or a free place for a note.',
  },
];

export const toolCommands: Command[] = TOOLS.map(({ name, label, icon, key }) => ({
  id: `tool.${name}`,
  label: `${label} tool`,
  group: 'Tools',
  icon,
  keys: [key],
  enabled: () => useEditor.getState().surface !== undefined && canUse(name),
  checked: () => useEditor.getState().tool === name,
  run: () => {
    setTool(name);
    focusDrawing();
  },
}));
