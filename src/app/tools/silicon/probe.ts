// Between a chip's gates and the drawing that they came from.

import { memoised } from '../../../common/memoised.ts';
import type { Place } from '../../store/view.ts';
import { chainOf, isSelected, type Link } from '../kit/index.ts';
import type { Result } from './store.ts';

const chainsOf = memoised(({ chip, top }: Result): Link[][] => chip.parts.map(({ path }) => chainOf(top, path)));

/** The instances that a gate is part of, from the top down. A buffer or a tie is part of none. */
export function chainOfGate(result: Result, gate: number): Link[] {
  return chainsOf(result)[result.chip.netlist.gates[gate].part] ?? [];
}

export function selectedGates(result: Result, place: Place, picked?: readonly string[]): number[] {
  const lit = chainsOf(result).map((chain) => isSelected(chain, place, picked));
  return result.chip.netlist.gates.flatMap(({ part }, gate) => (lit[part] ? gate : []));
}
