import type { Simulator } from '../simulate/simulator.ts';
import { countingValues } from '../simulate/stimulus.ts';
import type { Value } from '../simulate/value.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';

/** The input lanes and then the output lanes, at each tick from a reset. */
export function runTicks(simulator: Simulator, ticks: readonly Value[][]): Value[][] {
  let state: Value[] = [];
  return ticks.map((inputs) => {
    const { outputs, next } = simulator.run(inputs, state);
    state = next;
    return [...inputs, ...outputs];
  });
}

export const MAX_TRUTH_TABLE_INPUTS = 10;

/** Whether a cell's inputs are bits, and few enough to list every pattern of them. */
export function hasFewInputs({ ports }: NestingNode): boolean {
  const inputs = ports.filter(({ dir, lanes }) => dir === 'in' && lanes > 0);
  const count = inputs.reduce((sum, { lanes }) => sum + lanes, 0);
  return count > 0 && count <= MAX_TRUTH_TABLE_INPUTS && inputs.every(({ type }) => type === 'bit');
}

/** Rows as `runTicks` gives them, counting up as a textbook's do: the last input is the lowest. Undefined if clocked. */
export function truthTable(simulator: Simulator, { ports }: NestingNode): Value[][] | undefined {
  const { inputs, registers } = simulator.schedule;
  if (registers.length > 0) return undefined;
  const patterns = Array.from({ length: 2 ** inputs.length }, (_, count) => {
    const bits = countingValues(inputs.length, count);
    return ports.flatMap(({ dir, lanes }) => (dir === 'in' ? bits.splice(bits.length - lanes) : []));
  });
  return runTicks(simulator, patterns);
}
