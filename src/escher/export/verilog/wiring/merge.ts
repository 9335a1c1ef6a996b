import type { Poly } from '../../../expr/polynomial.ts';
import { ONE, ZERO } from '../sizes/sizes.ts';
import { isAlways, isSingle, isStraight, type Run, type Transfer } from './transfer.ts';

const sameRun = (a: Run, b: Run): boolean => a.from.equals(b.from) && a.to.equals(b.to) && a.lanes.equals(b.lanes);

/** A transfer with those that it was made of. */
type Merged = Transfer & { parts: Transfer[] };

/** One loop for both, if `other` goes on where `loop` starts or ends. */
function extended(loop: Transfer, other: Transfer, copy: Poly): Transfer | undefined {
  if (isSingle(loop) || loop.empty || other.empty) return undefined;
  const any = isSingle(other) ? ZERO : copy;
  const count = loop.count.plus(other.count);
  if (sameRun(other.at(any), loop.at(any.plus(loop.count)))) return { ...loop, count };
  if (!sameRun(other.at(any), loop.at(any.minus(other.count)))) return undefined;
  return { ...loop, count, at: (each) => loop.at(each.minus(other.count)) };
}

/** One run for both, if `second` lies just after `first` at both ends. */
function joined(first: Transfer, second: Transfer): Transfer | undefined {
  if (![first, second].every((each) => isSingle(each) && isAlways(each) && !each.shortOf)) return undefined;
  const [a, b] = [first.at(ZERO), second.at(ZERO)];
  if (!a.from.plus(a.lanes).equals(b.from) || !a.to.plus(a.lanes).equals(b.to)) return undefined;
  return { ...first, at: () => ({ ...a, lanes: a.lanes.plus(b.lanes) }) };
}

/** One run for a loop whose runs lie end to end. */
function collapsed(transfer: Transfer, copy: Poly): Transfer {
  const first = transfer.at(ZERO);
  const passed = first.lanes.times(copy);
  const even = { from: first.from.plus(passed), to: first.to.plus(passed), lanes: first.lanes };
  if (!sameRun(transfer.at(copy), even)) return transfer;
  return { ...transfer, count: ONE, at: () => ({ ...first, lanes: first.lanes.times(transfer.count) }) };
}

function mergeAll(transfers: Transfer[], merge: (a: Transfer, b: Transfer) => Transfer | undefined): Merged[] {
  const done: Merged[] = [];
  const queue = transfers.map((each): Merged => ({ ...each, parts: [each] })).reverse();
  for (let next = queue.pop(); next; next = queue.pop()) {
    const item = next;
    let both: Transfer | undefined;
    const i = done.findIndex(
      (other) => other.from === item.from && other.to === item.to && (both = merge(other, item) ?? merge(item, other)),
    );
    const [other] = both ? done.splice(i, 1) : [];
    if (both)
      queue.push({ ...both, elements: [...other.elements, ...item.elements], parts: [...other.parts, ...item.parts] });
    else done.push(item);
  }
  return done;
}

/** A loop over first, `*` and last is found for two members or more. This says whether it also holds for one and for none. */
function holdsWhenSmall({ parts, count }: Merged): boolean {
  const [members, ...others] = parts.flatMap(({ needs, shortOf }) => [
    ...needs.map((need) => need.members),
    ...(shortOf ? [shortOf] : []),
  ]);
  if (!members) return true;
  const surplus = count.minus(members).constant;
  if (surplus === undefined || !others.every((each) => each.equals(members))) return false;
  const runsAt = (size: number): number =>
    parts.reduce(
      (sum, part) =>
        sum + (part.shortOf || part.needs.some(({ least }) => least > size) ? 0 : (part.count.constant ?? NaN)),
      0,
    );
  return [0, 1].every((size) => size < members.least || runsAt(size) === Math.max(0, size + surplus));
}

function asLoops(transfers: Transfer[], copy: Poly): Transfer[] {
  return mergeAll(transfers, (a, b) => extended(a, b, copy)).flatMap((merged) => {
    const { parts, count } = merged;
    if (parts.length === 1) return parts;
    const shortOf = count.least < 0 ? parts.find((part) => part.shortOf)?.shortOf : undefined;
    if (holdsWhenSmall(merged)) return [{ ...merged, needs: [], shortOf }];
    const isInner = (part: Transfer): boolean => Boolean(part.shortOf) || part.needs.some(({ least }) => least > 1);
    return parts.every(isInner)
      ? parts
      : [...parts.filter((part) => !isInner(part)), ...asLoops(parts.filter(isInner), copy)];
  });
}

function isVoid({ count, at, needs, empty }: Transfer, copy: Poly): boolean {
  const cannotHold = ({ members, least }: Transfer['needs'][number]): boolean =>
    (members.constant ?? Infinity) < least || Boolean(empty?.equals(members));
  return (count.constant ?? 1) <= 0 || needs.some(cannotHold) || at(copy).lanes.equals(0);
}

/** The same connections in as few statements as it can find: a group's first, `*` and last become one. */
export function simplified(transfers: Transfer[], copy: Poly): Transfer[] {
  const used = transfers.filter((transfer) => !isVoid(transfer, copy));
  const straight = used.filter((transfer) => isStraight(transfer, copy));
  const loops = asLoops(straight, copy).map((transfer) => collapsed(transfer, copy));
  return [...mergeAll(loops, joined), ...used.filter((transfer) => !straight.includes(transfer))];
}
