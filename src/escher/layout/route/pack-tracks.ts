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
function packFromEdge(cluster: Trunk[]): number {
  const sum = (value: (trunk: Trunk) => number): number => cluster.reduce((total, trunk) => total + value(trunk), 0);
  const exits = sum(({ left, right }) => Number(right === FAR) - Number(left === -FAR));
  const fromRight = (exits || sum(({ drift }) => Math.sign(drift))) > 0;
  const tracks = packTracks(cluster, fromRight);
  if (exits !== 0 || tracks === density(cluster)) return tracks;
  const otherWay = packTracks(cluster, !fromRight);
  return otherWay < tracks ? otherWay : packTracks(cluster, fromRight);
}

/** How much more a track gains by covering a column, or shortening a chain, that is one nearer to setting the height. */
const URGENCY = 4;

/** The trunks that do not overlap and weigh most. They come sorted by their right ends. */
function heaviestSet(spans: Span[]): Span[] {
  const rights = spans.map(({ right }) => right);
  const before = spans.map(({ left }) => rankOf(rights, left));
  const best = [0];
  spans.forEach(({ weight }, i) => best.push(Math.max(best[i], best[before[i]] + weight)));
  const chosen: Span[] = [];
  for (let i = spans.length; i > 0;) {
    if (best[i] === best[i - 1]) i--;
    else {
      chosen.push(spans[i - 1]);
      i = before[i - 1];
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
  }));
  spans.sort((a, b) => a.right - b.right);
  const loads = new Int32Array(ends.length + 1);
  for (const { trunk, left, right } of spans) {
    [trunk.waiting, trunk.track] = [trunk[from].length, -1];
    loads[left]++;
    loads[right + 1]--;
  }
  for (let i = 1; i < loads.length; i++) loads[i] += loads[i - 1];
  const worth = new Float64Array(ends.length + 1);
  const urgency = (short: number): number => (short < 8 ? URGENCY ** (8 - short) : 1);
  let track = 0;
  for (; spans.length > 0; track++) {
    const free = spans.filter(({ trunk }) => trunk.waiting === 0);
    const height = free.reduce(
      (most, { trunk }) => Math.max(most, trunk.depth),
      loads.reduce((a, b) => Math.max(a, b)),
    );
    for (let i = 0; i < ends.length; i++) worth[i + 1] = worth[i] + urgency(height - loads[i]);
    for (const span of free)
      span.weight =
        worth[span.right + 1] -
        worth[span.left] +
        URGENCY * (span.trunk.depth - 1) * urgency(Math.floor((height - span.trunk.depth) / 2));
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

/** Gives each trunk a track, and returns how many that takes. The slower packings are for where the left edge fails. */
export function packAll(trunks: Trunk[], thorough: boolean): number {
  let tracks = thorough ? density(trunks) : 0;
  for (const cluster of clusters(trunks.sort((a, b) => a.left - b.left))) {
    let least = cluster.length === 1 ? (cluster[0].track = 0) + 1 : packFromEdge(cluster);
    for (const upward of thorough ? [false, true] : []) {
      if (least <= tracks) break;
      const kept = cluster.map(({ track }) => track);
      const count = packByUrgency(cluster, upward);
      if (count < least) least = count;
      else cluster.forEach((trunk, i) => (trunk.track = kept[i]));
    }
    tracks = Math.max(tracks, least);
  }
  return tracks;
}
