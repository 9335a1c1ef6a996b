import { rankOf } from '../../../common/maths/bisect.ts';
import type { Pair } from '../axis.ts';
import { density, FAR, packAll, type Trunk } from './pack-tracks.ts';

/**
 * A net of a two-layer channel. The router speaks of a horizontal channel, with a top and a bottom bank and columns
 * from left to right; a vertical one is the same, transposed.
 */
export interface NetSpec {
  /** The columns where it comes in from the top, and from the bottom. No two nets share one on the same bank. */
  columns: Pair<number[]>;
  /** Whether it leaves by the left end, and by the right. */
  exits: Pair<boolean>;
  rank: number;
}

export interface ChannelOptions {
  /** Columns that other wires run straight through. */
  blocked?: number[];
  /** Whether tracks that leave by one end must do so in the order of their ranks, as far as the taps allow. */
  ordered?: boolean;
  /** Whether to spend several times as long on saving tracks. */
  thorough?: boolean;
}

export interface NetRoute {
  /** The track of its top taps and exits, and that of its bottom taps. They differ only at a dogleg. -1 if it is straight. */
  tracks: Pair<number>;
  dogleg?: number;
}

export interface ChannelRoute {
  nets: NetRoute[];
  tracks: number;
  /** The most nets that pass one column. No route has fewer tracks. */
  density: number;
  trunks: number;
  /** The spare columns that it lacks. If there are any, nothing else here holds. */
  missing: number;
}

/** A thorough route settles for one track over the density, for every so many. */
const SPARE_TRACK = 16;
/** A staircase this long or shorter is left alone: it looks better than doglegs, and costs little. */
const SHORT_STAIRCASE = 4;

function newTrunk(
  net: number,
  { exits, rank }: Pick<NetSpec, 'exits' | 'rank'>,
  columns: number[],
  drift: number,
): Trunk {
  let left = exits[0] ? -FAR : FAR;
  let right = exits[1] ? FAR : -FAR;
  for (const column of columns) {
    left = Math.min(left, column);
    right = Math.max(right, column);
  }
  return {
    net,
    left,
    right,
    rank,
    drift,
    below: [],
    above: [],
    waiting: 0,
    depth: 1,
    track: -1,
    place: 0,
    upper: undefined,
  };
}

/** Inserts doglegs, each in a column of its own, to break the cycles and the long chains among vertical constraints. */
class Doglegs {
  readonly columns = new Map<number, number>();
  missing = 0;
  private readonly spare: number[] = [];
  private readonly ready: Trunk[] = [];

  constructor(
    private readonly specs: NetSpec[],
    private readonly trunks: Trunk[],
    [first, last]: Pair<number>,
    blocked: number[],
  ) {
    const used = new Uint8Array(last - first + 1);
    for (const column of blocked) used[column - first] = 1;
    for (const { columns } of specs) for (const bank of columns) for (const column of bank) used[column - first] = 1;
    for (let column = first; column <= last; column++) if (!used[column - first]) this.spare.push(column);
  }

  /** `longest` is the length at which a chain is cut: at least 2, so that no half is cut again. */
  insert(longest: number): void {
    const whole = [...this.trunks];
    for (const trunk of whole) if ((trunk.waiting = trunk.above.length) === 0) this.ready.push(trunk);
    for (const candidate of whole) {
      for (this.drain(longest); candidate.waiting > 0; this.drain(longest)) {
        const trunk = widestOnCycle(candidate);
        const column = this.takeSpare(trunk, false);
        if (column === undefined) this.missing++;
        this.split(trunk, column ?? FAR);
      }
    }
  }

  private drain(longest: number): void {
    for (let trunk = this.ready.pop(); trunk; trunk = this.ready.pop()) {
      const column = trunk.depth >= longest && trunk.below.length > 0 ? this.takeSpare(trunk, true) : undefined;
      if (column !== undefined) this.split(trunk, column);
      for (const next of trunk.below) {
        next.depth = Math.max(next.depth, trunk.depth + 1);
        if (--next.waiting === 0) this.ready.push(next);
      }
    }
  }

  /** The spare column nearest the middle of a trunk's taps. */
  private takeSpare({ net }: Trunk, withinOnly: boolean): number | undefined {
    const { spare } = this;
    const { columns } = this.specs[net];
    const { left, right } = newTrunk(net, { exits: [false, false], rank: 0 }, columns[0].concat(columns[1]), 0);
    const middle = (left + right) / 2;
    let at = rankOf(spare, middle);
    if (at > 0 && (at === spare.length || middle - spare[at - 1] <= spare[at] - middle)) at--;
    if (withinOnly && !(spare[at] > left && spare[at] < right)) return undefined;
    return spare.splice(at, 1)[0];
  }

  /** The new upper half has nothing above it, and the lower half nothing below, so no constraint passes through. */
  private split(trunk: Trunk, column: number): void {
    const { net, drift } = trunk;
    const spec = this.specs[net];
    const [top, bottom] = spec.columns;
    const upper = newTrunk(net, spec, [...top, column], drift);
    const through = new Set(top);
    const lower = newTrunk(
      net,
      { ...spec, exits: [false, false] },
      [...bottom.filter((c) => !through.has(c)), column],
      drift,
    );
    for (const next of trunk.below) next.above[next.above.indexOf(trunk)] = upper;
    upper.below = [...trunk.below, trunk];
    Object.assign(trunk, { left: lower.left, right: lower.right, below: [], upper, waiting: trunk.waiting + 1 });
    trunk.above.push(upper);
    this.columns.set(net, column);
    this.trunks.push(upper);
    this.ready.push(upper);
  }
}

/** Every trunk that still waits has one above it that waits too, so walking up must come round. */
function widestOnCycle(start: Trunk): Trunk {
  const path = new Map<Trunk, number>();
  let trunk = start;
  while (!path.has(trunk)) {
    path.set(trunk, path.size);
    trunk = trunk.above.find(({ waiting }) => waiting > 0) as Trunk;
  }
  return [...path.keys()].slice(path.get(trunk)).reduce((a, b) => (b.right - b.left > a.right - a.left ? b : a));
}

function liesAbove(upper: Trunk, lower: Trunk): boolean {
  const reached = new Set([upper]);
  for (const trunk of reached) for (const next of trunk.below) reached.add(next);
  return reached.has(lower);
}

function orderExits(trunks: Trunk[]): void {
  for (const leaving of [trunks.filter(({ left }) => left === -FAR), trunks.filter(({ right }) => right === FAR)]) {
    leaving.sort((a, b) => a.rank - b.rank);
    for (let i = 1; i < leaving.length; i++) {
      if (liesAbove(leaving[i], leaving[i - 1])) continue;
      leaving[i - 1].below.push(leaving[i]);
      leaving[i].above.push(leaving[i - 1]);
    }
  }
}

/** From the channel's density, `cutAt` gives the longest chain of constraints to leave whole, and `enough` the tracks to settle for. */
function routeOnce(
  specs: NetSpec[],
  span: Pair<number>,
  { blocked = [], ordered }: ChannelOptions,
  cutAt: (density: number) => number,
  enough: (density: number) => number,
): ChannelRoute {
  const whole = specs.map((spec, net) => {
    const { 0: top, 1: bottom } = spec.columns;
    const facing = top.length === 1 && bottom.length === 1 && top[0] === bottom[0];
    if (facing && !spec.exits[0] && !spec.exits[1]) return undefined;
    const trunk = newTrunk(net, spec, top.concat(bottom), top.length > 0 && bottom.length > 0 ? bottom[0] - top[0] : 0);
    return trunk.left < trunk.right ? trunk : undefined;
  });
  const trunks = whole.filter((trunk) => trunk !== undefined);
  const fromTop = new Map<number, Trunk>();
  for (const trunk of trunks) for (const column of specs[trunk.net].columns[0]) fromTop.set(column, trunk);
  let constrained = false;
  for (const trunk of trunks) {
    for (const column of specs[trunk.net].columns[1]) {
      const above = fromTop.get(column);
      if (!above || above === trunk) continue;
      above.below.push(trunk);
      trunk.above.push(above);
      constrained = true;
    }
  }

  const doglegs = constrained ? new Doglegs(specs, trunks, span, blocked) : undefined;
  const least = density(trunks);
  doglegs?.insert(cutAt(least));
  if (doglegs?.missing) return { nets: [], tracks: 0, density: least, trunks: trunks.length, missing: doglegs.missing };
  if (ordered) orderExits(trunks);
  const tracks = packAll(trunks, enough(least));
  const nets = whole.map((trunk, net): NetRoute => {
    const track = trunk?.track ?? -1;
    return { tracks: [trunk?.upper?.track ?? track, track], dogleg: trunk?.upper && doglegs?.columns.get(net) };
  });
  return { nets, tracks, density: least, trunks: trunks.length, missing: 0 };
}

/** Routes a channel whose columns run over `span`, on close to the fewest tracks. */
export function routeChannel(specs: NetSpec[], span: Pair<number>, options: ChannelOptions = {}): ChannelRoute {
  const enough = (least: number): number => (options.thorough ? least + Math.floor(least / SPARE_TRACK) : Infinity);
  let best = routeOnce(specs, span, options, (least) => Math.max(SHORT_STAIRCASE, least), enough);
  for (const share of [1 / 2, 1 / 4, 0]) {
    if (best.missing > 0 || best.tracks <= enough(best.density)) break;
    const longest = Math.max(2, Math.ceil(share * best.density));
    const route = routeOnce(specs, span, options, () => longest, enough);
    if (route.missing === 0 && route.tracks < best.tracks) best = route;
    if (longest === 2) break;
  }
  return best;
}
