import { Thermometer } from 'lucide-react';
import { extensionOf, type TextFile } from '../../../common/text.ts';
import type { PanelDefinition } from '../../panels/registry.ts';

export const CHIP_EXTENSIONS = ['.net', '.blif', '.place', '.flp'];
export const PROFILE_EXTENSIONS = ['.csv', '.tsv', '.txt', '.dat', '.steady', '.init', '.grid', '.ttrace', '.ptrace'];

function isThermal({ name, text }: TextFile): boolean {
  if (extensionOf(name) === '.json') return /"(?:tilePitch|die[TC]|interface[TC]|convectionR|ambient)/.test(text);
  // Plain text could be anything; a profile's has rows of numbers.
  return (
    PROFILE_EXTENSIONS.includes(extensionOf(name)) &&
    (extensionOf(name) !== '.txt' || /^[ \t]*\d[\d.,]*[ \t,;°]/m.test(text))
  );
}

function takes(files: readonly TextFile[]): number {
  if (!files.every((file) => isThermal(file) || CHIP_EXTENSIONS.includes(extensionOf(file.name)))) return 0;
  return files.some(isThermal) ? 2 : 1;
}

export default {
  id: 'thermal',
  title: 'Thermal',
  icon: Thermometer,
  order: 130,
  wide: true,
  takes,
  load: async () => (await import('./index.ts')).module,
} satisfies PanelDefinition;
