import { create } from 'zustand';
import type { Pool } from '../../../common/job.ts';
import type { Diagram } from '../../../dcvs/diagram.ts';
import type { DcvsResult, Gate, Method } from '../../../dcvs/result.ts';
import type { DcvsOptions } from '../../../dcvs/solve.ts';
import type { Opened } from '../../../dcvs/tasks.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import { Runner, workerPool, type MethodInfo, type Origin } from '../kit/index.ts';
import type { tasks } from './tasks.ts';
import type { TextFile } from '../../../common/text.ts';
import type { ReadChoices } from '../../../dcvs/read/read.ts';

export const METHODS: MethodInfo<Method>[] = [
  { value: 'rotations', label: 'Rotations', about: "The paper's method: the best of the order's cyclic rotations." },
  { value: 'sift', label: 'Sift', about: 'Each input in turn moves to its best level.' },
  { value: 'exact', label: 'Exact', about: 'A pruned search of all orders, which works long for a proof.' },
  { value: 'best', label: 'Best', about: 'Exact where that is quick, and otherwise annealing.' },
];

/** The key of the result whose orders were changed by hand. */
export const BY_HAND = 'hand';
/** With at most this many subfunctions, every method runs at once, for comparison. */
const COMPARED_SUBFUNCTIONS = 60_000;

export type View = 'tree' | 'rotations' | 'schematic';

export interface Input extends Opened {
  name: string;
}

/** The design in the editor, and the part of it that is asked for. */
export interface Source {
  design: Design;
  origin: Origin;
  parts: { label: string; call: Call }[];
  chosen: number;
  wordWidth: number;
}

interface Settings {
  dontCares: boolean;
  effort: number;
  seed: number;
}

export interface DcvsState extends Settings {
  input?: Input;
  source?: Source;
  /** The text that was opened last, with the user's answers. It is kept when it is refused, so that they can be given. */
  file?: TextFile & ReadChoices;
  /** What stands in the text box; absent for an input that has no text, or too much. */
  text?: string;
  method: Method;
  byHand: boolean;
  /** The tree under the pointer while a level is dragged, and until that result is verified. */
  dragged?: Diagram;
  output: number;
  view: View;
  step?: number;
  /** The inputs that are 1 in the schematic. */
  high: ReadonlySet<number>;
  showTable: boolean;
  sideBySide: boolean;
}

export const useDcvs = create<DcvsState>(() => ({
  dontCares: false,
  effort: 1,
  seed: 1,
  method: 'best',
  byHand: false,
  output: 0,
  view: 'tree',
  high: new Set(),
  showTable: true,
  sideBySide: false,
}));

export type DcvsPool = Pool<typeof tasks>;
export const runner = new Runner<typeof tasks, DcvsResult>(workerPool('app/tools/dcvs'));

export function shownKey({ byHand, method }: Pick<DcvsState, 'byHand' | 'method'>): string {
  return byHand ? BY_HAND : method;
}

export function useResult(): DcvsResult | undefined {
  const key = useDcvs(shownKey);
  return runner.useState((state) => state.results.get(key)?.value);
}

function optionsOf(method: Method): DcvsOptions {
  const { dontCares, effort, seed } = useDcvs.getState();
  return { method, dontCares, effort, seed };
}

export function run(method = useDcvs.getState().method): void {
  const { input } = useDcvs.getState();
  if (!input) return;
  useDcvs.setState({ byHand: false });
  const request = { netlist: input.netlist, options: optionsOf(method) };
  let shown = '';
  // A large tree is slow to draw, so one that is no better is not shown again.
  function ifBetter(result: DcvsResult): DcvsResult | undefined {
    const before = shown;
    shown = result.gates.map(({ tree, optimal }) => `${tree.blocks.length} ${optimal}`).join();
    return shown === before ? undefined : result;
  }
  void runner.start(
    method,
    (pool, report) =>
      pool.start('solve', request, ({ text, fraction, result }) => report({ text, fraction, best: ifBetter(result) }))
        .result,
  );
}

export function chooseMethod(method: Method): void {
  useDcvs.setState({ method, byHand: false });
  if (!runner.useState.getState().results.has(method)) run();
}

/** Of a large function, none; but its diagram is built, so that one past the limit is refused before it replaces the old. */
async function quickResults(pool: DcvsPool, { netlist }: Opened): Promise<DcvsResult[]> {
  if (netlist.outputs.length * 3 ** netlist.inputs.length > COMPARED_SUBFUNCTIONS) {
    await pool.start('checkSize', netlist).result;
    return [];
  }
  const results: DcvsResult[] = [];
  for (const { value } of METHODS) {
    const result = await pool.start('solve', { netlist, options: optionsOf(value) }).result;
    if (result) results.push(result);
  }
  return results;
}

/** Opens a function and solves it. If that fails, the old one stays. `changes` apply on success. */
export async function load(
  name: string,
  open: (pool: DcvsPool) => Promise<Opened | undefined>,
  changes: Partial<DcvsState> = {},
): Promise<void> {
  const loaded = await runner.load(async (pool) => {
    const opened = await open(pool);
    return opened && { opened, results: await quickResults(pool, opened) };
  });
  if (!loaded) return;
  const { opened, results } = loaded;
  const output = Math.min(useDcvs.getState().output, opened.netlist.outputs.length - 1);
  useDcvs.setState({ input: { ...opened, name }, output, byHand: false, dragged: undefined, ...changes });
  for (const result of results) runner.put(result.method, result);
  if (results.length === 0) run();
}

export function changeSettings(settings: Partial<Settings>): void {
  useDcvs.setState(settings);
  const { input } = useDcvs.getState();
  if (input) void load(input.name, async () => input);
}

/** Makes `tree` the shown output's, in a result of its own. */
export async function orderByHand(base: DcvsResult, tree: Diagram): Promise<void> {
  const { input, output } = useDcvs.getState();
  if (!input) return;
  const old = base.gates[output];
  const proven = [...runner.useState.getState().results.values()].find(({ value }) => value.gates[output].optimal);
  const optimal = tree.blocks.length === proven?.value.gates[output].tree.blocks.length;
  const gate: Gate = { output: old.output, aoi: old.aoi, tree, optimal };
  const result = { ...base, gates: base.gates.with(output, gate), shared: undefined };
  useDcvs.setState({ dragged: tree });
  const verified = await runner.start(
    BY_HAND,
    (pool) => pool.start('verify', { netlist: input.netlist, result }).result,
  );
  if (useDcvs.getState().dragged === tree) useDcvs.setState({ dragged: undefined, ...(verified && { byHand: true }) });
}

export function toggleInput(input: number): void {
  const high = new Set(useDcvs.getState().high);
  if (!high.delete(input)) high.add(input);
  useDcvs.setState({ high });
}
