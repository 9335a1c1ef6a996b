import { Random } from '../../common/random.ts';
import { callLabel } from '../model/call.ts';
import type { Cell, Design } from '../model/design.ts';
import { simulatorOf } from '../simulate/simulator.ts';
import { countingValues, randomValues } from '../simulate/stimulus.ts';
import { formatValue, formatValues, isKnown, type Value } from '../simulate/value.ts';
import { unwind } from '../layout/unwinder.ts';
import type { Hint } from './lesson.ts';

/** Up to this many inputs, every pattern is tried; past it, as many at random. */
const EXHAUSTIVE_INPUTS = 8;

function patterns(inputs: number): Value[][] {
  const random = new Random(1);
  return Array.from({ length: 2 ** Math.min(inputs, EXHAUSTIVE_INPUTS) }, (_, count) =>
    inputs > EXHAUSTIVE_INPUTS ? randomValues(Array(inputs).fill('bit'), 2, 1, random) : countingValues(inputs, count),
  );
}

/** Unwinds and runs a call. Undefined if it takes so many bits and gives their parity; otherwise what it does instead. */
export function parityFault(design: Design, cell: Cell, args: number[], bits: number): Hint | undefined {
  const label = callLabel(cell.name, args);
  const { layout, diagnostics } = unwind(design, { cell: cell.id, args }, { compact: false });
  const [problem] = diagnostics;
  if (problem || !layout)
    return { wrong: true, text: `In ${problem.chain.at(-1)}, ${problem.message}.`, site: problem };
  const { schedule, run } = simulatorOf(design, layout);
  const [inputs, outputs] = [schedule.inputs.length, schedule.outputs.length];
  if (inputs !== bits || outputs !== 1) {
    const text = `${label} has ${inputs} in and ${outputs} out, where it should have ${bits} in and 1 out.`;
    return { wrong: true, text };
  }
  for (const pattern of patterns(bits)) {
    const [got] = run(pattern).outputs;
    const wanted = pattern.reduce((odd, { re }) => odd ^ re, 0);
    if (got.re === wanted) continue;
    const gives = isKnown(got) ? formatValue(got) : 'no value';
    return { wrong: true, text: `For ${formatValues(pattern)}, ${label} gives ${gives}, but the parity is ${wanted}.` };
  }
  return undefined;
}
