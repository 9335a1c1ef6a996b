import { create } from 'zustand';
import type { Depth } from '../../../escher/inspect/tasks.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { parseCall, splitCall } from '../../../escher/model/call.ts';
import type { Design } from '../../../escher/model/design.ts';
import type { Compared } from '../../../escher/prove/same-as.ts';
import { designWith } from '../../designs/design-with.ts';
import { messageOf } from '../../ui/toast.ts';
import { unlessAborted, useGauges, type Measurements } from '../measures.ts';
import { pool } from '../pool.ts';

/** One of the two calls, as far as it has been worked out. */
export interface Exhibit extends Depth {
  source?: Compared;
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
    const source = { design, call: parseCall(text, design) };
    const request = { ...source, compact };
    const example = design === open ? undefined : design.name;
    show((exhibit = { ...(await unlessAborted(pool.start('exhibit', request), signal)), source, example }));
    for (const gauge of useGauges.getState()) {
      const found = await unlessAborted(gauge.start(request), signal);
      show((exhibit = { ...exhibit, figures: { ...exhibit.figures, ...found } }));
    }
  } catch (error) {
    show({ ...exhibit, error: messageOf(error) });
  }
}
