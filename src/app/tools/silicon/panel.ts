import { Microchip } from 'lucide-react';
import type { PanelDefinition } from '../../panels/registry.ts';

export default {
  id: 'silicon',
  title: 'Silicon',
  icon: Microchip,
  order: 150,
  wide: true,
  rawExtensions: ['.gds', '.lef', '.tlef', '.lib'],
  load: () => import('./index.ts').then(({ siliconModule }) => siliconModule()),
} satisfies PanelDefinition;
