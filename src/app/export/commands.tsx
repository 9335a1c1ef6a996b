import { Braces, CircuitBoard, FileCode, FileImage, Image, Layers, Settings2, type LucideIcon } from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { useView } from '../store/view.ts';
import { showDialog } from '../ui/index.ts';
import type { FileKind } from './save.ts';

const FILES: [FileKind, string, LucideIcon][] = [
  ['verilog', 'Verilog', FileCode],
  ['blif', 'BLIF netlist', CircuitBoard],
  ['gds', 'GDSII', Layers],
  ['layout-json', 'Layout as JSON', Braces],
  ['layout-svg', 'Layout as SVG', FileImage],
  ['layout-png', 'Layout as PNG', Image],
  ['drawing-svg', 'Drawing as SVG', FileImage],
  ['drawing-png', 'Drawing as PNG', Image],
];

export default [
  ...FILES.map(([kind, label, icon]) => ({
    id: `export.${kind}`,
    label,
    group: 'Export',
    icon,
    viewOnly: true,
    enabled: () => useView.getState().call !== undefined,
    run: async () => (await import('./save.ts')).saveFile(kind),
  })),
  {
    id: 'export.options',
    label: 'Export options…',
    group: 'Export',
    icon: Settings2,
    viewOnly: true,
    async run() {
      const { OptionsDialog } = await import('./OptionsDialog.tsx');
      showDialog(<OptionsDialog />);
    },
  },
] satisfies Command[];
