import { endKey, type DrawnNet } from '../../../model/nets.ts';
import { ZERO } from '../sizes/sizes.ts';
import { Totals } from '../sizes/totals.ts';
import type { End } from './end.ts';
import { NetSizes, type Wired } from './net-sizes.ts';
import { PinEnds } from './pin-ends.ts';
import type { Setting } from './setting.ts';

type HasLanes = (sizes: NetSizes, wired: Wired) => boolean;

const hasLanes: HasLanes = (sizes, { net, terminal }) =>
  !sizes.total(net).equals(0) && !sizes.small.presence(net, terminal, []).equals(0);

/** The pins of a group with no members have no lanes, but they still have their places. */
const wouldHaveLanes: HasLanes = (sizes, { net }) => !sizes.width(net, ZERO).equals(0);

/** A pin goes the same way on every member of its group. */
const keyOf = ({ terminal: { subcell, pin } }: Wired): string => endKey({ subcell, pin });

/** For each of some pins, whether it is seen to drive its net, or to be driven, or both. */
function waysOf(pins: Wired[], counts: HasLanes, setting: Setting): Map<string, Set<boolean>> {
  const { drawing, nets, loops, samples, holdersAt } = setting;
  return samples.answers(pins.map(keyOf), ({ args }) => {
    const totals = new Totals();
    const sizes = new NetSizes(drawing, nets, holdersAt(args, totals), totals);
    const ends = new PinEnds(sizes, totals, loops.copy);
    return pins.flatMap((pin) => {
      const ways = new Set((counts(sizes, pin) ? ends.at(pin) : []).map(({ drives }) => drives));
      // The place of a member's pin can still hang on its index, and then says nothing.
      return pin.terminal.member && ways.size > 1 ? [] : [...ways].map((way): [string, boolean] => [keyOf(pin), way]);
    });
  });
}

/** A pin whose place is not plain may seem to reach both inputs and outputs. It keeps the way that it is seen to have. */
export function endsOnPins(setting: Setting, sizes: NetSizes): Map<DrawnNet, End[]> {
  const { nets, totals, loops } = setting;
  const matcher = new PinEnds(sizes, totals, loops.copy);
  const pins = nets.flatMap((net) =>
    net.terminals.map((terminal) => ({ net, terminal, ends: matcher.at({ net, terminal }) })),
  );
  const doubted = new Set(pins.filter(({ ends }) => new Set(ends.map(({ drives }) => drives)).size > 1).map(keyOf));
  const unsure = pins.filter((pin) => doubted.has(keyOf(pin)));
  const seen = waysOf(unsure, hasLanes, setting);
  const unseen = unsure.filter((pin) => seen.get(keyOf(pin))?.size === 0);
  const ways = new Map([...seen, ...waysOf(unseen, wouldHaveLanes, setting)]);
  const kept = (pin: (typeof pins)[number]): End[] =>
    pin.ends.filter(({ drives }) => !ways.get(keyOf(pin))?.size || ways.get(keyOf(pin))?.has(drives));
  return new Map(nets.map((net) => [net, pins.filter((pin) => pin.net === net).flatMap(kept)]));
}
