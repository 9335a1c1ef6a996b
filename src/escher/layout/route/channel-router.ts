import { rankOf } from '../../../common/maths/bisect.ts';
import type { Pair } from '../axis.ts';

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

export interface NetRoute {
  /** The track of its top taps and exits, and that of its bottom taps. They differ only at a dogleg. -1 if it is straight. */
  tracks: Pair<number>;
  dogleg?: number;
}

export interface ChannelRoute {
  nets: NetRoute[];
  tracks: number;
  trunks: number;
  /** The spare columns that it lacks. If there are any, nothing else here holds. */
  missing: number;
}

/** A stretch of one track. */
interface Trunk {
  net: number;
  left: number;
  right: number;
  rank: number;
  /** How far its bottom taps lie right of its top taps; the sign is what counts. */
  drift: number;
  /** The trunks that must lie under it, because its top tap shares a column with their bottom tap. */
  below: Trunk[];
  above: Trunk[];
  waiting: number;
  depth: number;
  track: number;
  /** After a dogleg, the half with the top taps. */
  upper?: Trunk;
}

/** Beyond any column. */
const FAR = 2 ** 29;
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
  return { net, left, right, rank, drift, below: [], above: [], waiting: 0, depth: 1, track: -1, upper: undefined };
}

/** Groups trunks, sorted by their left ends, into those that overlap. Each group can be packed alone. */
function clusters(trunks: Trunk[]): Trunk[][] {
  const groups: Trunk[][] = [];
  let reach = -Infinity;
  for (const trunk of trunks) {
    if (trunk.left > reach) groups.push([]);
    groups[groups.length - 1].push(trunk);
    reach = Math.max(reach, trunk.right);
  }
  return groups;
}

function density(trunks: Trunk[]): number {
  const lefts = new Int32Array(trunks.map(({ left }) => left)).sort();
  const rights = new Int32Array(trunks.map(({ right }) => right)).sort();
  let [most, ended] = [0, 0];
  for (let begun = 0; begun < lefts.length; begun++) {
    while (rights[ended] < lefts[begun]) ended++;
    most = Math.max(most, begun + 1 - ended);
  }
  return most;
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
  ) {
    const used = new Uint8Array(last - first + 1);
    for (const { columns } of specs) for (const bank of columns) for (const column of bank) used[column - first] = 1;
    for (let column = first; column <= last; column++) if (!used[column - first]) this.spare.push(column);
  }

  insert(): void {
    const longest = Math.max(SHORT_STAIRCASE, density(this.trunks));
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

/** The constrained left-edge algorithm, from either end: fills track after track with the trunks that are free to go. */
function packTracks(cluster: Trunk[], fromRight: boolean): number {
  const order = cluster.toSorted((a, b) => (fromRight ? b.right - a.right : a.left - b.left) || a.rank - b.rank);
  const starts = new Int32Array(order.map((trunk) => (fromRight ? -trunk.right : trunk.left)));
  const left = starts.map((_, i) => i);
  for (const trunk of order) trunk.waiting = trunk.above.length;
  let track = 0;
  for (let count = order.length; count > 0; track++) {
    const placed: Trunk[] = [];
    let reach = -FAR - 1;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const index = left[i];
      if (starts[index] <= reach || order[index].waiting > 0) left[kept++] = index;
      else {
        placed.push(order[index]);
        reach = fromRight ? -order[index].left : order[index].right;
      }
    }
    count = kept;
    for (const trunk of placed) {
      trunk.track = track;
      for (const next of trunk.below) next.waiting--;
    }
  }
  return track;
}

/** Starts from the end where tracks leave, or else from the one that the wires head for: that way a bus does not cross itself. */
function packCluster(cluster: Trunk[]): number {
  if (cluster.length === 1) return (cluster[0].track = 0) + 1;
  const sum = (value: (trunk: Trunk) => number): number => cluster.reduce((total, trunk) => total + value(trunk), 0);
  const exits = sum(({ left, right }) => Number(right === FAR) - Number(left === -FAR));
  const fromRight = (exits || sum(({ drift }) => Math.sign(drift))) > 0;
  const tracks = packTracks(cluster, fromRight);
  if (exits !== 0 || tracks === density(cluster)) return tracks;
  const otherWay = packTracks(cluster, !fromRight);
  return otherWay < tracks ? otherWay : packTracks(cluster, fromRight);
}

/** Routes a channel whose columns run over `span`, on close to the fewest tracks. */
export function routeChannel(specs: NetSpec[], span: Pair<number>): ChannelRoute {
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

  const doglegs = constrained ? new Doglegs(specs, trunks, span) : undefined;
  doglegs?.insert();
  if (doglegs?.missing) return { nets: [], tracks: 0, trunks: trunks.length, missing: doglegs.missing };
  let tracks = 0;
  for (const cluster of clusters(trunks.sort((a, b) => a.left - b.left)))
    tracks = Math.max(tracks, packCluster(cluster));
  const nets = whole.map((trunk, net): NetRoute => {
    const track = trunk?.track ?? -1;
    return { tracks: [trunk?.upper?.track ?? track, track], dogleg: trunk?.upper && doglegs?.columns.get(net) };
  });
  return { nets, tracks, trunks: trunks.length, missing: 0 };
}
