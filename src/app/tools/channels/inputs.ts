import { fourModules, packedFloorplan, scatteredRectangles, smallProcessor } from '../../../channels/examples.ts';
import type { Layout } from '../../../channels/layout.ts';
import { kindOf } from '../../../channels/read.ts';
import type { TextFile } from '../../../common/text.ts';
import type { Shown } from '../../store/unwound.ts';
import { change, restudy, runner, useChannels, type ChannelsState, type Input } from './store.ts';

function setInput(input: Input, settings: Partial<ChannelsState> = {}): void {
  const { shading } = useChannels.getState();
  runner.clear();
  change({
    input,
    layout: input.layout,
    undo: [],
    shrink: 0,
    routed: undefined,
    step: undefined,
    shading: shading === 'congestion' && input.layout.nets.length === 0 ? 'plain' : shading,
    ...settings,
  });
}

function example(
  label: string,
  make: () => Layout,
  settings?: Partial<ChannelsState>,
): { label: string; open(): void } {
  return { label, open: () => setInput({ name: label, layout: make() }, settings) };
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
const isBookshelf = (file: TextFile): boolean => !['.json', '.flp'].includes(kindOf(file));

/** Bookshelf files of one name may come one at a time. */
function withCompanions(files: TextFile[]): TextFile[] {
  if (!files.every(isBookshelf)) return files;
  const missing = (old: TextFile): boolean => files.every((file) => kindOf(file) !== kindOf(old));
  return [...files, ...lastFiles.filter((old) => isBookshelf(old) && stemOf(old) === stemOf(files[0]) && missing(old))];
}

/** Reading ends a run, and the layout that stays may have had no result yet. */
function resumeAfterRefusal(): void {
  const { error, results } = runner.useState.getState();
  if (!error || results.size > 0) return;
  restudy();
  runner.setError(error);
}

export async function openFiles(files: TextFile[]): Promise<void> {
  const floorplan = await runner.load((pool) => pool.start('read', (lastFiles = withCompanions(files))).result);
  if (!floorplan) return resumeAfterRefusal();
  const { file, layout, fault, k } = floorplan;
  setInput({ name: file, layout, fault }, k === undefined ? {} : { k });
}

/** Takes the design's instances at a depth or, by default, its basic cells. */
export async function openUnwound(shown: Shown, depth = Infinity): Promise<void> {
  const { design, call, layout: unwound } = shown;
  const layout = await runner.load(
    (pool) => pool.start('fromDesign', { design, call, compact: unwound.compact, depth }).result,
  );
  if (layout) setInput({ name: unwound.top.node.label, layout, source: { shown, depth } });
  else resumeAfterRefusal();
}
