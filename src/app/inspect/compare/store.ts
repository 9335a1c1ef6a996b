import { create } from 'zustand';
import { InputError, quote } from '../../../common/errors.ts';
import type { Depth } from '../../../escher/inspect/tasks.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { parseCall, splitCall } from '../../../escher/model/call.ts';
import type { Design } from '../../../escher/model/design.ts';
import { EXAMPLES, fetchExample } from '../../designs/examples.ts';
import { messageOf } from '../../ui/toast.ts';
import { GAUGES, unlessAborted, type Measurements } from '../measures.ts';
import { pool } from '../pool.ts';

/** One of the two calls, as far as it has been worked out. */
export interface Exhibit extends Depth {
  layout?: Layout;
  /** The example that it comes from, if it is not the open design's. */
  example?: string;
  figures?: Measurements;
  error?: string;
}

export interface Comparison {
  /** As typed, such as `RIPPLE(32)`. Absent until the panel has been opened. */
  calls?: readonly string[];
  exhibits: readonly Exhibit[];
  /** Whether the critical paths are lit. */
  paths: boolean;
}

export const useComparison = create<Comparison>(() => ({ exhibits: [{}, {}], paths: true }));

let examples: Promise<Design[]> | undefined;

export function allExamples(): Promise<Design[]> {
  examples ??= Promise.all(EXAMPLES.map(({ file }) => fetchExample(file)));
  // A lost connection may come back.
  examples.catch(() => (examples = undefined));
  return examples;
}

/** The open design if it has the cell; or else the example that is about it, or the first that has it. */
async function designWith(name: string, open: Design): Promise<Design> {
  const has = ({ cells }: Design): boolean => cells.some((cell) => cell.name === name);
  if (has(open)) return open;
  const all = (await allExamples()).filter(has);
  const found = all.find(({ top, cells }) => cells.find(({ id }) => id === top?.cell)?.name === name) ?? all.at(0);
  if (!found) throw new InputError(`neither this design nor an example has a cell named ${quote(name)}`);
  return found;
}

export async function loadExhibit(
  side: number,
  text: string,
  open: Design,
  compact: boolean,
  signal: AbortSignal,
): Promise<void> {
  function show(exhibit: Exhibit): void {
    if (!signal.aborted) useComparison.setState(({ exhibits }) => ({ exhibits: exhibits.with(side, exhibit) }));
  }
  if (!text.trim()) return show({});
  let exhibit: Exhibit = {};
  try {
    const design = await designWith(splitCall(text).name, open);
    const request = { design, call: parseCall(text, design), compact };
    const example = design === open ? undefined : design.name;
    show((exhibit = { ...(await unlessAborted(pool.start('exhibit', request), signal)), example }));
    for (const gauge of GAUGES) {
      const found = await unlessAborted(gauge.start(request), signal);
      show((exhibit = { ...exhibit, figures: { ...exhibit.figures, ...found } }));
    }
  } catch (error) {
    show({ ...exhibit, error: messageOf(error) });
  }
}
