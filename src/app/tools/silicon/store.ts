import * as z from 'zod/mini';
import { create } from 'zustand';
import { checkFileSize, extensionOf } from '../../../common/text.ts';
import { MAX_WORD_WIDTH } from '../../../escher/limits.ts';
import type { NestingNode } from '../../../escher/unwind/nesting-node.ts';
import type { CellFile } from '../../../silicon/library/load.ts';
import type { LayerName } from '../../../silicon/model/process.ts';
import { MASKS } from '../../../silicon/picture/masks.ts';
import type { Placement } from '../../../silicon/picture/scene.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { readShared, Runner, sharedSeed, wholeBetween, workerPool, type MethodInfo } from '../kit/index.ts';
import { useSettings, type Target } from './settings.ts';
import type { Made, Request, tasks } from './tasks.ts';

export const TARGETS: MethodInfo<Target>[] = [
  { value: 'die', label: 'Smallest', about: 'A block just large enough, with its ports on the edges.' },
  { value: 'tile', label: 'Tiny Tapeout', about: 'A tile with up to 24 data pins, and the project that goes with it.' },
];

export interface Result extends Made {
  request: Request;
  /** The top of the nesting graph that it was made from. */
  top: NestingNode;
}

interface SiliconState {
  /** Files of a library that is not whole yet. */
  waiting: readonly CellFile[];
  layers: ReadonlySet<LayerName>;
  /** 0 shows the layers; otherwise cells take the colour of their instance at this depth. */
  depth: number;
  critical: boolean;
  step?: number;
  /** The call that was last run, such as `SORT(8)`. */
  asked?: string;
}

export const useSilicon = create<SiliconState>(() => ({
  waiting: [],
  layers: new Set(MASKS.map(({ layer }) => layer)),
  depth: 0,
  critical: false,
}));

export const runner = new Runner<typeof tasks, Result, Placement>(workerPool('app/tools/silicon'));

export function useResult(): Result | undefined {
  const target = useSettings((settings) => settings.target);
  return runner.useState((state) => state.results.get(target)?.value);
}

export function isCurrent({ request }: Result, shown?: Shown, settings = useSettings.getState()): boolean {
  const same = (['wordWidth', 'cells', 'seed'] as const).every((key) => settings[key] === request[key]);
  return (
    same && shown?.design.cells === request.design.cells && JSON.stringify(shown.call) === JSON.stringify(request.call)
  );
}

export function run(): void {
  const { shown, broken } = useUnwound.getState();
  if (!shown || broken) return;
  const { target, wordWidth, cells, seed } = useSettings.getState();
  const request: Request = { design: shown.design, call: shown.call, wordWidth, cells, seed };
  // Results stand side by side only if they are of one circuit.
  for (const [key, { value }] of runner.useState.getState().results) if (!isCurrent(value, shown)) runner.drop(key);
  useSilicon.setState({ step: undefined, asked: shown.layout.top.node.label });
  void runner.start(target, async (pool, report) => {
    const made = await pool.start(target, request, ({ text, placement }) => report({ text, preview: placement }))
      .result;
    return made && { ...made, request, top: shown.layout.top.node };
  });
}

/** The panel follows the editor to another call, unless the user has stopped it or is half way through giving cells. */
export function follow(label?: string): void {
  const { asked, waiting } = useSilicon.getState();
  if (label && label !== asked && waiting.length === 0 && !runner.useState.getState().stopped) run();
}

export function showLayers(some: readonly LayerName[], shown: boolean): void {
  const others = [...useSilicon.getState().layers].filter((layer) => !some.includes(layer));
  useSilicon.setState({ layers: new Set(shown ? [...others, ...some] : others), step: undefined });
}

export function chooseTarget(target: Target): void {
  useSettings.setState({ target });
  useSilicon.setState({ step: undefined });
  if (runner.useState.getState().results.has(target)) runner.setError();
  else run();
}

export function dropCells(): void {
  useSettings.setState({ cells: [], library: undefined });
  useSilicon.setState({ waiting: [] });
  run();
}

/** Files may come a few at a time. Those of one kind take the place of earlier ones, and the rest stay. */
export async function addCells(picked: readonly File[]): Promise<void> {
  if (picked.length === 0) return;
  for (const { name, size } of picked) checkFileSize(name, size);
  const added = await Promise.all(
    picked.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  const { waiting } = useSilicon.getState();
  const kinds = new Set(added.map(({ name }) => extensionOf(name)));
  const earlier = waiting.length > 0 ? waiting : useSettings.getState().cells;
  const cells = [...added, ...earlier.filter(({ name }) => !kinds.has(extensionOf(name)))];
  useSilicon.setState({ waiting: cells });
  const library = await runner.load((pool) => pool.start('name', cells).result);
  if (library === undefined) return;
  useSettings.setState({ cells, library });
  useSilicon.setState({ waiting: [] });
  run();
}

/** What a link or a lesson keeps. A foundry's cells are too large for one. */
const SHARED = z.object({
  target: z.enum(['die', 'tile']),
  wordWidth: wholeBetween(1, MAX_WORD_WIDTH),
  seed: sharedSeed,
  depth: z.int().check(z.gte(0)),
  critical: z.boolean(),
});

export function saveState(): z.infer<typeof SHARED> {
  const [{ target, wordWidth, seed }, { depth, critical }] = [useSettings.getState(), useSilicon.getState()];
  return { target, wordWidth, seed, depth, critical };
}

export function restoreState(state: unknown): void {
  const { depth, critical, ...settings } = readShared(SHARED, state);
  useSettings.setState(settings);
  useSilicon.setState({ depth, critical, step: undefined });
  const result = runner.useState.getState().results.get(settings.target)?.value;
  if (!result || !isCurrent(result, useUnwound.getState().shown)) run();
}
