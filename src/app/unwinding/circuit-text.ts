import { memoised } from '../../common/memoised.ts';
import type { Design } from '../../escher/model/design.ts';

/** A design less the places of things, which have no bearing on what works: moving them need start no search. */
export const circuitText = memoised(({ cells }: Design): string =>
  JSON.stringify(cells, (key, value: unknown) => (key === 'x' || key === 'y' || key === 'bends' ? 0 : value)),
);
