import { figuresOf, type Figures } from '../layout/figures.ts';
import type { Call, Design } from '../model/design.ts';
import { logicDepth } from '../simulate/schedule.ts';
import { Unwinder, type Unwound } from './unwinder.ts';
import { workingValues } from './working-values.ts';

export interface UnwindRequest {
  design: Design;
  call: Call;
  compact: boolean;
}

export interface GrowthPoint extends Pick<Figures, 'area' | 'wireLength' | 'cells'> {
  value: number;
}

/** A plot stops growing once one of its points has taken this long. */
const GROWTH_POINT_MS = 400;

/** Its cache lasts as long as the worker. */
const unwinder = new Unwinder();

function unwind({ design, call, compact }: UnwindRequest): Unwound & { figures?: Figures } {
  const unwound = unwinder.unwind(design, call, { compact });
  return { ...unwound, figures: unwound.layout && figuresOf(unwound.layout) };
}

/** For each parameter, the values at which the call works. */
function values({ design, call }: Omit<UnwindRequest, 'compact'>): number[][] {
  return call.args.map((_, parameter) => workingValues(design, call, parameter));
}

/** Reports the figures at each working value of one parameter, in rising order. Returns how many it tried. */
function growth(request: UnwindRequest & { parameter: number }, report: (point: GrowthPoint) => void): number {
  const { design, call, parameter } = request;
  let tried = 0;
  for (const value of workingValues(design, call, parameter)) {
    tried++;
    const start = Date.now();
    const { ok, figures } = unwind({ ...request, call: { ...call, args: call.args.with(parameter, value) } });
    if (ok && figures) report({ value, area: figures.area, wireLength: figures.wireLength, cells: figures.cells });
    if (Date.now() - start > GROWTH_POINT_MS && value >= call.args[parameter]) break;
  }
  return tried;
}

/** `depth` is absent if the circuit has a loop, or is too large to flatten. */
function depth({ design, call, compact }: UnwindRequest): { depth?: number } {
  const { layout } = unwinder.unwind(design, call, { compact });
  return { depth: layout && logicDepth(design, layout) };
}

export const tasks = { unwind, values, growth, depth };
