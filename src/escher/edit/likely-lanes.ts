import { evaluateCount, type Scope } from '../expr/evaluate.ts';
import { evaluateSelection, evaluateWhole, rewrittenSelection } from '../expr/selection.ts';
import { polynomialOf, print } from '../expr/simplify.ts';
import { MEMBERS, type Group, type Member, type Wire } from '../model/design.ts';
import { expressionsOf } from '../model/elements/elements.ts';
import { isTap, type DrawnNet } from '../model/nets.ts';
import { portAt } from './interface/infer.ts';
import { attempt } from './interface/sizes.ts';
import { WidthSolver } from './interface/solve-widths.ts';
import type { Host } from './interface/trial.ts';
import { widthAt } from './interface/widths.ts';
import { otherEnd, type Sheet } from './sheet.ts';

/** A selection that the user may be after. */
export interface Offer {
  label: string;
  lanes: string;
  /** Another tap that reads the same bus, or that drives it if this one does, has it already. */
  used: boolean;
}

/** Pairs of a label and a selection. The names that go into them are in brackets. */
type Candidates = [label: string, lanes: string][];

function byIndex({ index, from, to, step }: Group, width: string, each: string | undefined): Candidates {
  const [place, after] = [`((${index} - (${from}))/${step})`, `(((${to}) - ${index})/${step})`];
  if (each !== undefined) {
    return [
      ['Each its share', `${place}*${each} .. (${place} + 1)*${each} - 1`],
      ['Dealt in turn', `${place} .. ${width} - 1 by ${place} + ${after} + 1`],
    ];
  }
  return [
    ['Each its own lane', index],
    ['From the first lane', place],
    ['Up to the last lane', `${width} - 1 - ${after}`],
    ['Even lanes', `2*${place}`],
    ['Odd lanes', `2*${place} + 1`],
    ['Backwards', `${width} - 1 - ${place}`],
    ['The lane before', `${index} - 1`],
    ['The lane after', `${index} + 1`],
  ];
}

/** The lanes that a row leaves at either end, which often go past it. */
function besideGroups(sheet: Sheet, width: string): Candidates {
  return sheet.drawing.subcells.flatMap(({ name, group }): Candidates =>
    group
      ? [
          [`Before those of ${name}`, `0 .. (${group.from}) - 1`],
          [`After those of ${name}`, `(${group.to}) + 1 .. ${width} - 1`],
        ]
      : [],
  );
}

function parts(width: string, half: string, wanted: string | undefined): Candidates {
  const sized: Candidates = [
    ['The first lanes', `0 .. ${wanted} - 1`],
    ['The last lanes', `${width} - ${wanted} .. ${width} - 1`],
  ];
  return [
    ['First half', `0 .. ${half} - 1`],
    ['Second half', `${half} .. ${width} - 1`],
    ['Even lanes', `0 .. ${width} - 1 by 2`],
    ['Odd lanes', `1 .. ${width} - 1 by 2`],
    ['All but the first', `1 .. ${width} - 1`],
    ['All but the last', `0 .. ${width} - 2`],
    ...(wanted === undefined ? [] : sized),
    ['Backwards', `${width} - 1 .. 0 by -1`],
  ];
}

/** A selection, or one expression, in its plainest form. */
export function simplified(lanes: string): string {
  return rewrittenSelection(lanes, (text) => {
    const polynomial = polynomialOf(text);
    return polynomial ? print(polynomial) : text;
  });
}

/** A selection's lanes for each member of a group, or once. Undefined if it cannot be worked out. */
function lanesOf(lanes: string, group: Group | undefined, scope: Scope): number[][] | undefined {
  return attempt(() => {
    if (!group) return [evaluateSelection(lanes, scope)];
    const [from, to] = [group.from, group.to].map((text) => evaluateWhole(text, scope));
    const ends = to < from ? [] : [from, to - ((to - from) % group.step)];
    return ends.map((index) => evaluateSelection(lanes, new Map(scope).set(group.index, index)));
  });
}

/** What lies at the far end of a tap: a group that it may reach whole, and how many lanes one pin there takes. */
function farEnd(
  sheet: Sheet,
  host: Host,
  net: DrawnNet,
  bus: DrawnNet,
): { group?: Group; member?: Member; wanted?: string } {
  const ends = net === bus ? [] : net.terminals.filter(({ subcell }) => subcell !== undefined);
  const isFree = ({ subcell, member, pin }: (typeof ends)[number]): boolean =>
    MEMBERS.every((other) => other === member || sheet.wiresAt({ subcell, member: other, pin }).length === 0);
  const marked =
    net !== bus && net.marks.length > 0 && net.copiedBy.length === 0
      ? widthAt(sheet, net, { pin: '' }, host.cell)
      : undefined;
  const wanted = marked ?? ends.map((end) => new WidthSolver(sheet, host).expected(end)).find(Boolean);
  const free = ends.find((end) => end.member && isFree(end));
  return {
    group: sheet.subcell(free?.subcell)?.group,
    member: free?.member,
    wanted: wanted && print(wanted),
  };
}

const MOST_OFFERS = 8;

/** The usual selections for one end of a wire, best first. With a scope, only those that fit at its values. */
export function likelySelections(sheet: Sheet, host: Host, wire: Wire, at: 'from' | 'to', scope?: Scope): Offer[] {
  const tapped = isTap(wire[at]) ? sheet : sheet.withWire({ ...wire, [at]: { ...wire[at], lanes: '0' } });
  const bus = tapped.netAt(wire[at]);
  const busWidth = bus && widthAt(tapped, bus, { pin: '' }, host.cell);
  if (!bus || !busWidth) return [];
  const width = `(${print(busWidth)})`;
  const net = tapped.netOf(tapped.wire(wire.id) as Wire);
  const { group, wanted, member } = farEnd(tapped, host, net, bus);
  const [lanes, count] = [width, wanted].map((text) => scope && text && attempt(() => evaluateCount(text, scope)));
  const rounds = Number(lanes) % 2 === 1 || expressionsOf(sheet.drawing).some((text) => /floor|ceil/.test(text));
  const many = wanted === undefined || wanted === '1' ? undefined : `(${wanted})`;
  const opposite = otherEnd(wire, wire[at]).lanes;

  const reach = !group ? '' : member === 'star' ? ', to all' : ', to this one';
  const ends: Candidates = [
    [`First lane${reach}`, '0'],
    [`Last lane${reach}`, `${width} - 1`],
  ];
  const ranges = [...besideGroups(sheet, width), ...parts(width, rounds ? `floor(${width}/2)` : `${width}/2`, many)];
  const plain = wanted === '1' ? ends : many ? ranges : [...ranges.slice(0, 6), ...ends, ...ranges.slice(6)];
  const candidates = [...(group ? byIndex(group, width, many) : []), ...plain];

  const fits = (text: string): boolean => {
    const found = scope && lanesOf(text, group, scope);
    if (!found || typeof lanes !== 'number') return !scope || typeof lanes !== 'number';
    const sized = (row: number[]): boolean => (typeof count === 'number' ? row.length === count : row.length > 0);
    return found.every((row) => sized(row) && row.every((lane) => lane >= 0 && lane < lanes));
  };
  const drives = ({ terminals }: DrawnNet): boolean => terminals.some((end) => portAt(tapped, end)?.dir === 'out');
  const alike = tapped.nets.filter((other) => other !== net && drives(other) === drives(net));
  const taken = alike.flatMap(({ taps }) => taps.filter((tap) => tap.bus === bus));
  const used = new Set(taken.map((tap) => simplified(tap.lanes)));
  const whole = simplified(`0 .. ${width} - 1`);
  const offers = new Map<string, Offer>();
  for (const [label, text] of opposite ? [['As at the other end', opposite], ...candidates] : candidates) {
    const simple = simplified(text);
    const single = /^(.+) \.\. \1$/.test(simple);
    if (simple !== whole && !single && !offers.has(simple) && fits(simple))
      offers.set(simple, { label, lanes: simple, used: used.has(simple) });
  }
  return [...offers.values()].slice(0, MOST_OFFERS);
}
