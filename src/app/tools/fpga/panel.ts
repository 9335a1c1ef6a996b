import { Cpu } from 'lucide-react';
import { extensionOf } from '../../../common/text.ts';
import type { PanelDefinition } from '../../panels/registry.ts';

export const EXTENSIONS = ['.blif', '.eblif', '.net', '.place'];

export default {
  id: 'fpga',
  title: 'FPGA',
  icon: Cpu,
  order: 120,
  wide: true,
  takes: (files) => (files.every(({ name }) => EXTENSIONS.includes(extensionOf(name))) ? 2 : 0),
  load: async () => (await import('./index.ts')).module,
} satisfies PanelDefinition;
