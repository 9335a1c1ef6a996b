import type { Poly } from '../../../expr/polynomial.ts';
import type { DrawnNet, Tap } from '../../../model/nets.ts';
import type { Bus } from '../ports/bus.ts';
import { lengthOf, selectedLane, type Stretch } from '../sizes/selection.ts';
import { ZERO } from '../sizes/sizes.ts';
import { turned, type End } from './end.ts';
import type { NetSizes } from './net-sizes.ts';

/** The port or wire that holds all the lanes of a net, one copy after another, for taps to index. */
export interface Store {
  bus: Bus;
  /** Whether it holds them last first. */
  reversed: boolean;
}

export function storeEnd(net: DrawnNet, { bus, reversed }: Store, drives: boolean, sizes: NetSizes): End {
  const lane: End['lane'] = (copy, offset) => turned(sizes.startOf(net, copy).plus(offset), bus.lanes, reversed);
  return { bus, drives, needs: sizes.small.needsOf(net), lane };
}

/** `store` is that of the tap's bus. */
export function tapEnd(net: DrawnNet, tap: Tap, store: Store, drives: boolean, sizes: NetSizes): End {
  const { bus } = store;
  const common = { bus, drives, needs: sizes.small.needsOf(net, tap) };
  const onBus = (lane: Poly): Poly => turned(lane, bus.lanes, tap.busReversed !== store.reversed);
  const holdsAllCopies = !tap.perMember && net.copiedBy.length > 0;
  const placeOf = (stretches: Stretch[], copy: Poly, offset: Poly): Poly =>
    turned(holdsAllCopies ? sizes.startOf(net, copy).plus(offset) : offset, lengthOf(stretches), tap.reversed);
  const lane: End['lane'] = (copy, offset) => {
    const stretches = sizes.selection(net, tap, copy);
    return onBus(selectedLane(stretches, placeOf(stretches, copy, offset)));
  };
  const partAt = (i: number): End => ({
    ...common,
    lane(copy, offset) {
      const stretches = sizes.selection(net, tap, copy);
      return onBus(stretches[i].lane(placeOf(stretches, copy, offset).minus(stretches[i].start)));
    },
    window(copy) {
      const stretches = sizes.selection(net, tap, copy);
      const { start, count } = stretches[i];
      return { start: tap.reversed ? lengthOf(stretches).minus(start).minus(count) : start, lanes: count };
    },
  });
  const { length } = sizes.selection(net, tap, ZERO);
  return {
    ...common,
    lane,
    parts: length > 1 && !holdsAllCopies ? Array.from({ length }, (_, i) => partAt(i)) : undefined,
  };
}
