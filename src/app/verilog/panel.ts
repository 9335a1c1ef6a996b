import { FileCode } from 'lucide-react';
import type { PanelDefinition } from '../panels/registry.ts';

export default {
  id: 'verilog',
  title: 'Verilog',
  icon: FileCode,
  order: 30,
  load: () => import('./VerilogPanel.tsx'),
} satisfies PanelDefinition;
