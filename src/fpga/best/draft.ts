import { widestChannel } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import { meanLoad, negotiate, type Schedule } from '../route/negotiate.ts';
import type { RoutedChip } from '../routing.ts';
import { likelyWidth } from './schedules.ts';

const HASTY: Schedule = { rounds: 20, work: 0, temperature: [1, 1], pressure: [3, 100] };
const WIDENING = 1.3;

/** Routes a placement quickly, on channels as wide as that takes. Only at the limit of width can it fail. */
export function draftRouting(circuit: Circuit, placement: Placement): RoutedChip {
  const widest = widestChannel(placement.architecture);
  let width = likelyWidth(meanLoad(circuit, placement), false) + 1;
  let layout: RoutedChip | undefined;
  do {
    width = Math.min(widest, Math.max(1, Math.ceil(width * WIDENING)));
    layout = negotiate({ circuit, placement, routing: layout?.routing, width, schedule: HASTY, moves: false, seed: 1 });
  } while (layout.excess > 0 && width < widest);
  return layout;
}
