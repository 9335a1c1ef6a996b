import type { Figures } from '../layout/figures.ts';
import { logicDepth } from '../simulate/schedule.ts';
import { tasks as unwinding, type UnwindRequest } from '../layout/tasks.ts';
import { workingValues } from '../unwind/working-values.ts';

export interface GrowthPoint extends Pick<Figures, 'area' | 'wireLength' | 'cells'> {
  value: number;
}

/** A plot stops growing once one of its points has taken this long. */
const GROWTH_POINT_MS = 400;

/** Reports the figures at each working value of one parameter, in rising order. Returns how many it tried. */
function growth(request: UnwindRequest & { parameter: number }, report: (point: GrowthPoint) => void): number {
  const { design, call, parameter } = request;
  let tried = 0;
  for (const value of workingValues(design, call, parameter)) {
    tried++;
    const start = Date.now();
    const { ok, figures } = unwinding.unwind({ ...request, call: { ...call, args: call.args.with(parameter, value) } });
    if (ok && figures) report({ value, area: figures.area, wireLength: figures.wireLength, cells: figures.cells });
    if (Date.now() - start > GROWTH_POINT_MS && value >= call.args[parameter]) break;
  }
  return tried;
}

/** `depth` is absent if the circuit has a loop, or is too large to flatten. */
function depth(request: UnwindRequest): { depth?: number } {
  const { layout } = unwinding.unwind(request);
  return { depth: layout && logicDepth(request.design, layout) };
}

export const tasks = { growth, depth };
