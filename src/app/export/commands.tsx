import { Braces, CircuitBoard, FileCode, FileImage, Image, Layers, Settings2 } from 'lucide-react';
import { FORMATS, type FormatId } from '../../escher/export/formats.ts';
import type { Command } from '../commands/table.ts';
import { toolOnScreen } from '../panels/on-screen.ts';
import { useView } from '../store/view.ts';
import { showDialog } from '../ui/index.ts';

const ICONS = { code: FileCode, netlist: CircuitBoard, masks: Layers, data: Braces, vectors: FileImage, pixels: Image };

export default [
  ...Object.entries(FORMATS).map(([id, { label, holds }]) => ({
    id: `export.${id}`,
    label,
    group: 'Export',
    icon: ICONS[holds],
    viewOnly: true,
    enabled: () => !toolOnScreen() && useView.getState().call !== undefined,
    run: async () => (await import('./save.ts')).saveFile(id as FormatId),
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
