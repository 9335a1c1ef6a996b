import { useEffect, useState } from 'react';
import type { Size } from '../../../common/geometry/plane.ts';
import type { tasks } from '../../../escher/layout/tasks.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import type { Shown } from '../../store/unwound.ts';
import { unwindingPool } from '../../unwinding/pool.ts';
import { isReadable } from './values-plan.ts';

/** A circuit with more cells than this is not worth laying out to see whether its values have room. */
const MOST_READABLE_CELLS = 150;
/** The share of the screen's height that the words and the bar leave to a running slide. */
const PICTURE_SHARE = 0.8;

type Unwinding = {
  [K in keyof typeof tasks]: (
    ...request: Parameters<(typeof tasks)[K]>
  ) => Promise<ReturnType<(typeof tasks)[K]> | undefined>;
};

/** The call with its largest argument lowered to the next that works, or by half if `far`. None is lowered past 2. */
async function smaller(design: Design, call: Call, far: boolean, { values }: Unwinding): Promise<Call | undefined> {
  const working = (await values({ design, call })) ?? [];
  const below = working.map((list, i) => list.filter((value) => value >= 2 && value < call.args[i]));
  const [i] = [...below.keys()].filter((at) => below[at].length > 0).sort((a, b) => call.args[b] - call.args[a]);
  if (i === undefined) return undefined;
  const half = far ? below[i].findLast((value) => value <= call.args[i] / 2) : undefined;
  return { ...call, args: call.args.with(i, half ?? below[i][below[i].length - 1]) };
}

/** The largest size, up to that on show, at which all values can be read; failing that, the smallest. */
export async function readableSize(shown: Shown, room: Size, unwinding: Unwinding): Promise<Shown> {
  const { design } = shown;
  let [best, { call }, { cells }] = [shown, shown, shown.figures];
  while (best.call !== call || !isReadable(best.layout, room)) {
    const next = await smaller(design, call, cells > MOST_READABLE_CELLS, unwinding);
    if (!next) break;
    call = next;
    cells = (await unwinding.unwind({ design, call, compact: false }))?.figures?.cells ?? 0;
    if (cells > MOST_READABLE_CELLS) continue;
    const { layout, figures } = (await unwinding.unwind({ design, call, compact: shown.layout.compact })) ?? {};
    if (layout && figures) best = { design, call, layout, figures };
  }
  return best;
}

const pool = unwindingPool();
const inWorker: Unwinding = {
  values: (request) => pool.start('values', request).result,
  unwind: (request) => pool.start('unwind', request).result,
};

/** What the running slides show, once it is known. */
export function useRunningSize(shown: Shown): Shown | undefined {
  const [found, setFound] = useState<{ of: Shown; running: Shown }>();
  useEffect(() => {
    let wanted = true;
    void readableSize(shown, { width: innerWidth, height: innerHeight * PICTURE_SHARE }, inWorker)
      // The size on show is known to unwind, and serves if the search fails.
      .catch(() => shown)
      .then((running) => wanted && setFound({ of: shown, running }));
    return () => void (wanted = false);
  }, [shown]);
  return found?.of === shown ? found.running : undefined;
}
