import { rankOf } from '../../../common/maths/bisect.ts';

/** A stretch of one track. */
export interface Trunk {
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
  /** Its index in the order of a packing. */
  place: number;
  /** After a dogleg, the half with the top taps. */
  upper?: Trunk;
}

/** Beyond any column. */
export const FAR = 2 ** 29;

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

export function density(trunks: Trunk[]): number {
  const lefts = new Int32Array(trunks.map(({ left }) => left)).sort();
  const rights = new Int32Array(trunks.map(({ right }) => right)).sort();
  let [most, ended] = [0, 0];
  for (let begun = 0; begun < lefts.length; begun++) {
    while (rights[ended] < lefts[begun]) ended++;
    most = Math.max(most, begun + 1 - ended);
  }
  return most;
}

/** The first bit that is set, at or after `from`; or -1. */
function nextBit(bits: Uint32Array, from: number): number {
  for (let word = from >> 5, mask = -1 << from; word < bits.length; word++, mask = -1) {
    const set = bits[word] & mask;
    if (set !== 0) return 32 * word + 31 - Math.clz32(set & -set);
  }
  return -1;
}

/** The constrained left-edge algorithm, from either end: fills track after track with the trunks that are free to go. */
function packTracks(cluster: Trunk[], fromRight: boolean): number {
  const order = cluster.toSorted((a, b) => (fromRight ? b.right - a.right : a.left - b.left) || a.rank - b.rank);
  const starts = new Int32Array(order.map((trunk) => (fromRight ? -trunk.right : trunk.left)));
  const free = new Uint32Array((order.length + 31) >> 5);
  const release = ({ place }: Trunk): void => void (free[place >> 5] |= 1 << place);
  order.forEach((trunk, place) => {
    trunk.place = place;
    if ((trunk.waiting = trunk.above.length) === 0) release(trunk);
  });
  let track = 0;
  for (let left = order.length; left > 0; track++) {
    const placed: Trunk[] = [];
    for (let place = nextBit(free, 0); place >= 0;) {
      const trunk = order[place];
      free[place >> 5] &= ~(1 << place);
      placed.push(trunk);
      place = nextBit(free, rankOf(starts, (fromRight ? -trunk.left : trunk.right) + 1));
    }
    left -= placed.length;
    for (const trunk of placed) {
      trunk.track = track;
      for (const next of trunk.below) if (--next.waiting === 0) release(next);
    }
  }
  return track;
}

/** Starts from the end where tracks leave, or else from the one that the wires head for: that way a bus does not cross itself. */
function packFromEdge(cluster: Trunk[], enough: number): number {
  const sum = (value: (trunk: Trunk) => number): number => cluster.reduce((total, trunk) => total + value(trunk), 0);
  const exits = sum(({ left, right }) => Number(right === FAR) - Number(left === -FAR));
  const fromRight = (exits || sum(({ drift }) => Math.sign(drift))) > 0;
  const tracks = packTracks(cluster, fromRight);
  const willDo = cluster.length > URGENT_TRUNKS && tracks <= enough;
  if (exits !== 0 || willDo || tracks === density(cluster)) return tracks;
  return betterOf(cluster, tracks, () => packTracks(cluster, !fromRight));
}

/** Packs a cluster again, and undoes that unless it takes fewer than the `tracks` that it had. */
function betterOf(cluster: Trunk[], tracks: number, repack: () => number): number {
  const kept = cluster.map(({ track }) => track);
  const count = repack();
  if (count >= tracks) cluster.forEach((trunk, i) => (trunk.track = kept[i]));
  return Math.min(count, tracks);
}

/** How much more a track gains by covering a column, or shortening a chain, that is one nearer to setting the height. */
const URGENCY = 4;
/** Packing by urgency takes time as the square of the trunks, so it stops at this many. */
const URGENT_TRUNKS = 400;
const URGENCIES = Array.from({ length: 8 }, (_, short) => URGENCY ** (8 - short));

function urgency(short: number): number {
  return short < URGENCIES.length ? URGENCIES[short] : 1;
}

/** The trunks that do not overlap and weigh most. They come sorted by their right ends. */
function heaviestSet(spans: Span[]): Span[] {
  const best = [0];
  for (const { weight, before } of spans) best.push(Math.max(best[best.length - 1], best[before] + weight));
  const chosen: Span[] = [];
  for (let i = spans.length; i > 0;) {
    if (best[i] === best[i - 1]) i--;
    else {
      chosen.push(spans[i - 1]);
      i = spans[i - 1].before;
    }
  }
  return chosen;
}

/** A trunk, with its ends numbered among those of its cluster. */
interface Span {
  trunk: Trunk;
  left: number;
  right: number;
  weight: number;
  /** How many of the free spans end before it begins. */
  before: number;
}

/** The longest chain of constraints that starts at each trunk, kept as its depth. */
function measureChains(cluster: Trunk[], toward: 'above' | 'below', from: 'above' | 'below'): void {
  for (const trunk of cluster) [trunk.depth, trunk.waiting] = [1, trunk[toward].length];
  const ready = cluster.filter(({ waiting }) => waiting === 0);
  for (const trunk of ready) {
    for (const next of trunk[from]) {
      next.depth = Math.max(next.depth, trunk.depth + 1);
      if (--next.waiting === 0) ready.push(next);
    }
  }
}

/** Fills each track with the free trunks that do most for the densest columns and the longest chains that are left. */
function packByUrgency(cluster: Trunk[], upward: boolean): number {
  const [toward, from] = upward ? (['above', 'below'] as const) : (['below', 'above'] as const);
  measureChains(cluster, toward, from);
  const ends = Int32Array.from(new Set(cluster.flatMap(({ left, right }) => [left, right]))).sort();
  let spans = cluster.map((trunk): Span => ({
    trunk,
    left: rankOf(ends, trunk.left),
    right: rankOf(ends, trunk.right),
    weight: 0,
    before: 0,
  }));
  spans.sort((a, b) => a.right - b.right);
  const loads = new Int32Array(ends.length + 1);
  for (const { trunk, left, right } of spans) {
    [trunk.waiting, trunk.track] = [trunk[from].length, -1];
    loads[left]++;
    loads[right + 1]--;
  }
  for (let i = 1; i < loads.length; i++) loads[i] += loads[i - 1];
  const ended = new Int32Array(ends.length);
  const worth = new Float64Array(ends.length + 1);
  let track = 0;
  for (; spans.length > 0; track++) {
    const free = spans.filter(({ trunk }) => trunk.waiting === 0);
    let height = free.reduce((most, { trunk }) => Math.max(most, trunk.depth), 0);
    for (let i = 0; i < ends.length; i++) height = Math.max(height, loads[i]);
    for (let i = 0; i < ends.length; i++) worth[i + 1] = worth[i] + urgency(height - loads[i]);
    for (let i = 0, count = 0; i < ends.length; i++) {
      ended[i] = count;
      while (count < free.length && free[count].right === i) count++;
    }
    for (const span of free) {
      const { depth } = span.trunk;
      span.weight = worth[span.right + 1] - worth[span.left] + URGENCY * (depth - 1) * urgency((height - depth) >> 1);
      span.before = ended[span.left];
    }
    for (const { trunk, left, right } of heaviestSet(free)) {
      trunk.track = track;
      for (const next of trunk[toward]) next.waiting--;
      for (let i = left; i <= right; i++) loads[i]--;
    }
    spans = spans.filter(({ trunk }) => trunk.track < 0);
  }
  if (upward) for (const trunk of cluster) trunk.track = track - 1 - trunk.track;
  return track;
}

/** Gives each trunk a track, and returns how many that takes. Slower packings are tried if the left edge takes more than `enough`. */
export function packAll(trunks: Trunk[], enough: number): number {
  let tracks = 0;
  for (const cluster of clusters(trunks.sort((a, b) => a.left - b.left))) {
    let least = cluster.length === 1 ? (cluster[0].track = 0) + 1 : packFromEdge(cluster, enough);
    for (const upward of [false, true]) {
      if (least <= Math.max(tracks, enough) || cluster.length > URGENT_TRUNKS) break;
      least = betterOf(cluster, least, () => packByUrgency(cluster, upward));
    }
    tracks = Math.max(tracks, least);
  }
  return tracks;
}
