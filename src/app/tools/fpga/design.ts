import type { Packed } from '../../../fpga/pack.ts';
import type { FpgaPool } from '../../../fpga/tasks.ts';
import { useExportOptions } from '../../export/options.ts';
import type { Shown } from '../../store/unwound.ts';
import { originOf, workerPool } from '../kit/index.ts';
import type { Drawn } from './handoff.ts';
import { blockOwners } from './owners.ts';
import type { Input } from './store.ts';
import type { tasks } from './tasks.ts';

export const exporter = workerPool<typeof tasks>('app/tools/fpga');

/** Export's wider words would make a first run on a design take minutes. */
const FIRST_WORD_WIDTH = 4;

/** The design in the editor as logic blocks, with each word cut into `width` bits. Gates are always worth mapping. */
export async function packDesign(pool: FpgaPool, shown: Shown, width = FIRST_WORD_WIDTH): Promise<Input | undefined> {
  const { design, call, layout } = shown;
  const { label: name, ports } = layout.top.node;
  const words = ports.some(({ type }) => type === 'word') ? { shown, width } : undefined;
  const wordWidth = words?.width ?? useExportOptions.getState().wordWidth;
  const blif = await exporter.start('fromDesign', { design, call, wordWidth }).result;
  const packed = blif && (await pool.start('read', { file: blif.file, remap: true }).result);
  if (!packed) return undefined;
  const drawn = drawnOf(packed, { origin: originOf(shown), wordWidth: words?.width }, blif.owners);
  return { ...packed, name, source: { file: blif.file }, remap: true, words, drawn };
}

export function drawnOf(
  { circuit }: Packed,
  from: Omit<Drawn, 'paths'>,
  owners: ReadonlyMap<string, string>,
): Input['drawn'] {
  return { ...from, owners, paths: blockOwners(circuit, owners) };
}
