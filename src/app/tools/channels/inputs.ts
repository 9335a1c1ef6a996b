import { fourModules, packedFloorplan, scatteredRectangles, smallProcessor } from '../../../channels/examples.ts';
import type { Floorplan } from '../../../channels/floorplan.ts';
import { formatOf } from '../../../channels/formats/read.ts';
import type { TextFile } from '../../../common/text.ts';
import type { Shown } from '../../store/unwound.ts';
import { originOf } from '../kit/index.ts';
import { change, reanalyse, runner, useChannels, type ChannelsState, type Input } from './store.ts';

function setInput(input: Input, settings: Partial<ChannelsState> = {}): void {
  const { shading } = useChannels.getState();
  runner.clear();
  change({
    input,
    floorplan: input.floorplan,
    undo: [],
    shrink: 0,
    routed: undefined,
    step: undefined,
    shading: shading === 'congestion' && input.floorplan.nets.length === 0 ? 'plain' : shading,
    ...settings,
  });
}

function example(
  label: string,
  make: () => Floorplan,
  settings?: Partial<ChannelsState>,
): { label: string; open(): void } {
  return { label, open: () => setInput({ name: label, floorplan: make() }, settings) };
}

export const EXAMPLES = [
  example('Four modules', fourModules),
  example('Small processor', smallProcessor),
  example('Packed floorplan', () => packedFloorplan(60, 1), { shrink: 8 }),
  example('2,000 scattered blocks', () => scatteredRectangles(2000, 1)),
  example('Empty, to draw in', () => ({ boundary: [0, 0, 100, 80], modules: [], nets: [] }), { tool: 'draw' }),
];

let lastFiles: TextFile[] = [];

const stemOf = ({ name }: TextFile): string => name.replace(/\.\w+$/, '').toLowerCase();
const isBookshelf = (file: TextFile): boolean => !['.json', '.flp'].includes(formatOf(file));

/** Bookshelf files of one name may come one at a time. */
function withCompanions(files: TextFile[]): TextFile[] {
  if (!files.every(isBookshelf)) return files;
  const missing = (old: TextFile): boolean => files.every((file) => formatOf(file) !== formatOf(old));
  return [...files, ...lastFiles.filter((old) => isBookshelf(old) && stemOf(old) === stemOf(files[0]) && missing(old))];
}

/** Reading ends a run, and the floorplan that stays may have had no result yet. */
function resumeAfterRefusal(): void {
  const { error, results } = runner.useState.getState();
  if (!error || results.size > 0) return;
  reanalyse();
  runner.setError(error);
}

export async function openFiles(files: TextFile[], settings?: Partial<ChannelsState>, name?: string): Promise<void> {
  const opened = await runner.load((pool) => pool.start('read', (lastFiles = withCompanions(files))).result);
  if (!opened) return resumeAfterRefusal();
  const { file, floorplan, fault, k, warnings } = opened;
  setInput({ name: name ?? file, floorplan, fault, warnings }, settings ?? (k === undefined ? {} : { k }));
}

/** Takes the design's instances at a depth or, by default, its basic cells. */
export async function openUnwound(shown: Shown, depth = Infinity): Promise<void> {
  const { design, call, layout: unwound } = shown;
  const floorplan = await runner.load(
    (pool) => pool.start('fromDesign', { design, call, compact: unwound.compact, depth }).result,
  );
  if (floorplan)
    setInput({ name: unwound.top.node.label, floorplan, source: { shown, depth, origin: originOf(shown, true) } });
  else resumeAfterRefusal();
}
