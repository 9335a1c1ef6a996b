import type { Drawing } from '../../../model/design.ts';
import type { DrawnNet } from '../../../model/nets.ts';
import type { Totals } from '../sizes/totals.ts';
import type { Namer } from '../text/names.ts';
import type { Holder } from './holder.ts';
import type { Samples } from './samples.ts';
import type { Loops } from './transfer.ts';

/** One drawing, as its wiring is written. */
export interface Setting {
  drawing: Drawing;
  nets: DrawnNet[];
  /** The boundary comes first. */
  holders: Holder[];
  totals: Totals;
  loops: Loops;
  names: Namer;
  samples: Samples;
  /** The same holders for given arguments. */
  holdersAt(args: number[], totals: Totals): Holder[];
}
