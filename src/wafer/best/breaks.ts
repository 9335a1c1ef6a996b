import type { Random } from '../../common/random.ts';
import { positionsIn } from '../order.ts';
import type { Line } from './bands.ts';
import type { Plan } from './plan.ts';
import { BEAM } from './tuning.ts';

/**
 * For each position of a line, the next at which a run may end. A beam's work grows with the square of their number,
 * so there are only about `count`, each where few edges pass, and those around the breaks of a model plan.
 */
export function chooseBreaks({ cuts, order }: Line, count: number, random: Random, model?: Plan): Int32Array {
  const size = order.length;
  const allowed = new Uint8Array(size + 1);
  const stride = Math.ceil(size / count);
  for (let first = 1; first < size; first += stride) {
    const stretch = random.shuffle(Array.from({ length: Math.min(stride, size - first) }, (_, i) => first + i));
    allowed[stretch.reduce((best, at) => (cuts[at] < cuts[best] ? at : best))] = 1;
  }
  const positions = positionsIn(order);
  for (const kernel of model?.runs.map(({ end }) => model.order[end - 1]) ?? []) {
    const at = positions[kernel];
    allowed.fill(1, Math.max(0, at - BEAM.play), at + BEAM.play + 2);
  }
  const after = new Int32Array(size + 1).fill(size + 1);
  for (let i = size - 1; i >= 0; i--) after[i] = allowed[i + 1] || i + 1 === size ? i + 1 : after[i + 1];
  return after;
}
