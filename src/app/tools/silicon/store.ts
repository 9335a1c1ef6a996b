import { create } from 'zustand';
import { checkFileSize, extensionOf } from '../../../common/text.ts';
import type { NestingNode } from '../../../escher/unwind/nesting-node.ts';
import type { CellFile } from '../../../silicon/library/load.ts';
import type { LayerName } from '../../../silicon/model/process.ts';
import { MASKS } from '../../../silicon/picture/masks.ts';
import type { Placement } from '../../../silicon/picture/scene.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { Runner, workerPool, type MethodInfo } from '../kit/index.ts';
import { useSettings } from './settings.ts';
import type { Made, Request, tasks } from './tasks.ts';

export type Target = 'die' | 'tile';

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
  target: Target;
  /** The name of the user's library, once it has been read. */
  library?: string;
  /** Files of a library that is not whole yet. */
  waiting: readonly CellFile[];
  layers: ReadonlySet<LayerName>;
  /** 0 shows the layers; otherwise cells take the colour of their instance at this depth. */
  depth: number;
  critical: boolean;
  step?: number;
}

export const useSilicon = create<SiliconState>(() => ({
  target: 'die',
  waiting: [],
  layers: new Set(MASKS.map(({ layer }) => layer)),
  depth: 0,
  critical: false,
}));

export const runner = new Runner<typeof tasks, Result, Placement>(workerPool('app/tools/silicon'));

export function useResult(): Result | undefined {
  const target = useSilicon((state) => state.target);
  return runner.useState((state) => state.results.get(target)?.value);
}

export function isCurrent({ request }: Result, shown?: Shown, settings = useSettings.getState()): boolean {
  const same = (Object.keys(settings) as (keyof typeof settings)[]).every((key) => settings[key] === request[key]);
  return (
    same && shown?.design.cells === request.design.cells && JSON.stringify(shown.call) === JSON.stringify(request.call)
  );
}

export function run(): void {
  const { shown, broken } = useUnwound.getState();
  if (!shown || broken) return;
  const { target } = useSilicon.getState();
  const request: Request = { design: shown.design, call: shown.call, ...useSettings.getState() };
  // Results stand side by side only if they are of one circuit.
  for (const [key, { value }] of runner.useState.getState().results) if (!isCurrent(value, shown)) runner.drop(key);
  useSilicon.setState({ step: undefined });
  void runner.start(target, async (pool, report) => {
    const made = await pool.start(target, request, ({ text, placement }) => report({ text, preview: placement }))
      .result;
    return made && { ...made, request, top: shown.layout.top.node };
  });
}

export function chooseTarget(target: Target): void {
  useSilicon.setState({ target, step: undefined });
  if (runner.useState.getState().results.has(target)) runner.setError();
  else run();
}

export function dropCells(): void {
  useSettings.setState({ cells: [] });
  useSilicon.setState({ library: undefined, waiting: [] });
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
  useSettings.setState({ cells });
  useSilicon.setState({ library, waiting: [] });
  run();
}
