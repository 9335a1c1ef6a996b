import { figuresOf, type Figures } from './figures.ts';
import type { Call, Design } from '../model/design.ts';
import { Unwinder, type UnwindOptions, type Unwound } from './unwinder.ts';
import { workingValues } from '../unwind/working-values.ts';

export interface UnwindRequest {
  design: Design;
  call: Call;
  compact: boolean;
}

/** Its cache lasts as long as the worker. */
const unwinder = new Unwinder();

function unwind({ design, call, ...options }: UnwindRequest & UnwindOptions): Unwound & { figures?: Figures } {
  const unwound = unwinder.unwind(design, call, options);
  return { ...unwound, figures: unwound.layout && figuresOf(unwound.layout) };
}

/** For each parameter, the values at which the call works. */
function values({ design, call }: Omit<UnwindRequest, 'compact'>): number[][] {
  return call.args.map((_, parameter) => workingValues(design, call, parameter));
}

export const tasks = { unwind, values };
