import type { ElementId } from '../../../model/design.ts';
import { isWholeBus, slice, type Bus } from '../ports/bus.ts';
import { callCode, infix, numberCode, word, type Code } from '../text/code.ts';
import { forLoop, ifAll } from '../text/statements.ts';
import { indented, type Line } from '../text/line.ts';
import type { Poly } from '../../../expr/polynomial.ts';
import { floor } from '../basic/real-code.ts';
import { ONE, ZERO } from '../sizes/sizes.ts';
import { codeOf } from '../text/poly-code.ts';

/** `lanes` lanes of one bus, from lane `from` on, drive as many of another, from lane `to` on. */
export interface Run {
  from: Poly;
  to: Poly;
  lanes: Poly;
  /** Where a pin may reach past its port: what must hold for the lanes at these offsets in the run to be joined. */
  limits?(fromOffset: Poly, toOffset: Poly): Code[];
}

/** A run, repeated for each copy of a net or each member of a group. */
export interface Transfer {
  from: Bus;
  to: Bus;
  count: Poly;
  at(copy: Poly): Run;
  reversed: boolean;
  /** The wires, connectors and boundary pins that it stands for. */
  elements: ElementId[];
}

/** What writing a module's statements needs: the word width's name, and loop variables for copies and lanes. */
export interface Loops {
  width: string;
  copy: Poly;
  lane: Poly;
}

const isSingle = ({ count }: Transfer): boolean => count.equals(1);
const sameRun = (a: Run, b: Run): boolean => a.from.equals(b.from) && a.to.equals(b.to) && a.lanes.equals(b.lanes);

/** Whether it can be written with part-selects, and need not go lane by lane. */
export function isStraight({ from, to, reversed, at }: Transfer, copy: Poly): boolean {
  const { lanes, limits } = at(copy);
  return from.type === to.type && !limits && (!reversed || lanes.equals(1));
}

/** One loop for both, if `other` goes on where `loop` starts or ends. */
function extended(loop: Transfer, other: Transfer, copy: Poly): Transfer | undefined {
  if (isSingle(loop)) return undefined;
  const any = isSingle(other) ? ZERO : copy;
  const count = loop.count.plus(other.count);
  if (sameRun(other.at(any), loop.at(any.plus(loop.count)))) return { ...loop, count };
  if (!sameRun(other.at(any), loop.at(any.minus(other.count)))) return undefined;
  return { ...loop, count, at: (each) => loop.at(each.minus(other.count)) };
}

/** One run for both, if `second` lies just after `first` at both ends. */
function joined(first: Transfer, second: Transfer): Transfer | undefined {
  if (!isSingle(first) || !isSingle(second)) return undefined;
  const [a, b] = [first.at(ZERO), second.at(ZERO)];
  if (!a.from.plus(a.lanes).equals(b.from) || !a.to.plus(a.lanes).equals(b.to)) return undefined;
  return { ...first, reversed: false, at: () => ({ ...a, lanes: a.lanes.plus(b.lanes) }) };
}

/** One run for a loop whose runs lie end to end. */
function collapsed(transfer: Transfer, copy: Poly): Transfer {
  const first = transfer.at(ZERO);
  const passed = first.lanes.times(copy);
  const even = { from: first.from.plus(passed), to: first.to.plus(passed), lanes: first.lanes };
  if (!sameRun(transfer.at(copy), even)) return transfer;
  return {
    ...transfer,
    count: ONE,
    reversed: false,
    at: () => ({ ...first, lanes: first.lanes.times(transfer.count) }),
  };
}

function mergeAll(transfers: Transfer[], merge: (a: Transfer, b: Transfer) => Transfer | undefined): Transfer[] {
  const done: Transfer[] = [];
  const queue = transfers.toReversed();
  for (let next = queue.pop(); next; next = queue.pop()) {
    const item = next;
    let both: Transfer | undefined;
    const i = done.findIndex(
      (other) => other.from === item.from && other.to === item.to && (both = merge(other, item) ?? merge(item, other)),
    );
    if (both) queue.push({ ...both, elements: [...done.splice(i, 1)[0].elements, ...item.elements] });
    else done.push(item);
  }
  return done;
}

/** The same connections in as few statements as it can find: a group's first, `*` and last become one. */
export function simplified(transfers: Transfer[], copy: Poly): Transfer[] {
  const used = transfers.filter(({ count, at }) => !count.equals(0) && !at(copy).lanes.equals(0));
  const straight = used.filter((transfer) => isStraight(transfer, copy));
  const loops = mergeAll(straight, (a, b) => extended(a, b, copy)).map((transfer) => collapsed(transfer, copy));
  return [...mergeAll(loops, joined), ...used.filter((transfer) => !straight.includes(transfer))];
}

export const ifAny = (lanes: Poly): string => ifAll(infix(codeOf(lanes), '>', numberCode(0)));

/** Between bits and words, Verilog's own padding and cutting are right. */
function converted(lane: string, { from, to }: Transfer): string {
  if (to.type === 'complex' && from.type !== 'complex') return `$realtobits(1.0*${lane})`;
  if (from.type !== 'complex' || to.type === 'complex') return lane;
  return floor(callCode('$bitstoreal', word(lane.replace(/ \+: 128\]$/, ' +: 64]').replace(/[^\]]$/, '$&[63:0]'))))
    .text;
}

function joinsWholeBuses({ from, to }: Transfer, run: Run): boolean {
  return isWholeBus(from, run.from, run.lanes) && isWholeBus(to, run.to, run.lanes);
}

/** Verilog has no empty bus: one of no lanes has two spare bits, which are tied off unless another such bus drives them. */
export function emptyBusLines(bus: Bus, transfers: Transfer[], { copy }: Loops): Line[] {
  const fills = (each: Transfer): boolean =>
    each.to === bus && isSingle(each) && isStraight(each, copy) && joinsWholeBuses(each, each.at(ZERO));
  if (bus.lanes.least >= 1 || transfers.some(fills)) return [];
  const tie = `assign ${bus.name} = 0;`;
  return [{ text: bus.lanes.equals(0) ? tie : `${ifAll(infix(codeOf(bus.lanes), '==', numberCode(0)))} ${tie}` }];
}

/** Headers, outermost first, and then the assignment. */
function statementOf(transfer: Transfer, run: Run, { width, copy, lane }: Loops): string[] {
  const { from, to } = transfer;
  if (isStraight(transfer, copy)) {
    const guard = joinsWholeBuses(transfer, run) || run.lanes.least >= 1 ? [] : [ifAny(run.lanes)];
    return [...guard, `assign ${slice(to, run.to, run.lanes, width)} = ${slice(from, run.from, run.lanes, width)};`];
  }
  const toOffset = run.lanes.equals(1) ? ZERO : lane;
  const fromOffset = transfer.reversed ? run.lanes.minus(1).minus(toOffset) : toOffset;
  const limits = run.limits?.(fromOffset, toOffset) ?? [];
  const source = converted(slice(from, run.from.plus(fromOffset), ONE, width), transfer);
  return [
    ...(run.lanes.equals(1) ? [] : [forLoop(codeOf(lane), codeOf(run.lanes))]),
    ...(limits.length > 0 ? [ifAll(...limits)] : []),
    `assign ${slice(to, run.to.plus(toOffset), ONE, width)} = ${source};`,
  ];
}

export function transferLines(transfer: Transfer, loops: Loops): Line[] {
  const single = isSingle(transfer);
  const statement = statementOf(transfer, transfer.at(single ? ZERO : loops.copy), loops);
  return [...(single ? [] : [forLoop(codeOf(loops.copy), codeOf(transfer.count))]), ...statement].reduceRight<Line[]>(
    (inner, text) => [{ text, elements: transfer.elements }, ...indented(inner)],
    [],
  );
}
