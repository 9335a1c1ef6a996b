import { SeparationProblem } from '../place/separation.ts';
import type { Netlist } from './netlist.ts';
import { keepPattern, type Pattern } from './pattern.ts';
import type { RoutedRows } from './route-rows.ts';
import { RIGHT, type Habits, type Item, type Spot, type Tap, type Trunk, type Wiring } from './rows.ts';
import { addSpan, pullTogether } from './sketch.ts';

// The cost of one column: of wire, of a jog in a wire that the sketch had straight, and of width, for each row.
const WIRE = 4;
const JOG = 6;
const WIDTH = { tight: 80, loose: 5 };

/** In shaving, the cost of one square of area; then that of a column of wire, of a new jog, and of a new overlap. */
const SQUARE = 8;
const SHAVING = { wire: 1, jog: 4, overlap: 16 };

const LEFT_WALL: Item = { variable: 0, key: -Infinity, reach: [0, 0] };
const RIGHT_WALL: Item = { variable: RIGHT, key: Infinity, reach: [0, 0] };

/** The items of each row from left to right, then the ports of the top and of the bottom side. */
function ordersOf({ rows, cells, feeds, ports }: Wiring, { sides }: Netlist): Item[][] {
  const byKey = (a: Item, b: Item): number => a.key - b.key || a.variable - b.variable;
  const passing = rows.map((): Item[] => []);
  for (const feed of feeds.toSorted(byKey)) for (let row = feed.from; row < feed.to; row++) passing[row].push(feed);
  const orders = rows.map((row, i) => {
    const order: Item[] = [];
    let next = 0;
    for (const cell of row.cells) {
      while (next < passing[i].length && passing[i][next].key < cells[cell].key) order.push(passing[i][next++]);
      order.push(cells[cell]);
    }
    return order.concat(passing[i].slice(next));
  });
  for (const { lanes, free } of sides[1]) {
    const order = lanes.map((lane) => ports[lane]);
    orders.push(free ? order.sort(byKey) : order);
  }
  return orders;
}

function separations(wiring: Wiring, netlist: Netlist): SeparationProblem {
  const problem = new SeparationProblem(wiring.variables);
  // Two long feeds are neighbours in row after row.
  const successor = new Int32Array(wiring.variables);
  for (const order of ordersOf(wiring, netlist)) {
    for (let i = 0; i <= order.length; i++) {
      const [a, b] = [order[i - 1] ?? LEFT_WALL, order[i] ?? RIGHT_WALL];
      if (successor[a.variable] !== b.variable) problem.separate(a.variable, b.variable, a.reach[1] + 1 + b.reach[0]);
      successor[a.variable] = b.variable;
    }
  }
  return problem;
}

function spotsOf({ taps, exits }: Trunk): Spot[] {
  if (exits[0] < 0 && exits[1] < 0) return taps;
  return [...taps, ...[0, RIGHT].filter((wall) => exits[wall] >= 0).map((variable) => ({ variable, offset: 0 }))];
}

/** Two taps from opposite banks that the sketch had in line, or nearly. */
function straightPair({ taps }: Trunk): Tap[] {
  const upper = taps.find(({ bank }) => bank === 0);
  const lower = upper && taps.find(({ bank, sketched }) => bank === 1 && Math.abs(sketched - upper.sketched) <= 1);
  return lower ? [upper, lower] : [];
}

/** The column of every item, for the least width and wire. */
export function placeRows(
  netlist: Netlist,
  wiring: Wiring,
  { loose, centred }: Habits,
  pattern: Pattern,
): Float64Array {
  const problem = separations(wiring, netlist);
  for (const trunk of wiring.channels.flat()) {
    pullTogether(problem, spotsOf(trunk), WIRE);
    pullTogether(problem, straightPair(trunk), JOG);
  }
  keepPattern(problem, pattern, WIRE);
  problem.shorten(0, RIGHT, wiring.rows.length * (loose ? WIDTH.loose : WIDTH.tight));
  return problem.solve({ centred });
}

/** One end of a trunk: its variable, and where it is now. */
interface Tip {
  variable: number;
  column: number;
}

/**
 * Moves items so that channels need fewer tracks, which the least wire does not ensure. At most T trunks overlap if the
 * k-th to end does so before the (k + T)-th begins. Those are separations, and each is worth its share of the area saved.
 * With no `share` of the tracks to save, it only keeps channels from growing.
 */
export function shave(
  netlist: Netlist,
  routed: RoutedRows,
  { centred }: Habits,
  pattern: Pattern,
  share?: number,
): Float64Array {
  const { wiring, columns, channels, width, height } = routed;
  const problem = separations(wiring, netlist);
  wiring.channels.forEach((trunks, channel) => {
    const [starts, ends]: Tip[][] = [[], []];
    for (const spots of trunks.map(spotsOf)) {
      const now = Float64Array.from(spots, ({ variable, offset }) => columns[variable] + offset).sort();
      if (now[0] === now[now.length - 1]) pullTogether(problem, spots, SHAVING.jog);
      else
        addSpan(problem, spots, SHAVING.wire).forEach((variable, end) =>
          (end ? ends : starts).push({ variable, column: now[end * (now.length - 1)] }),
        );
    }
    for (const tips of [starts, ends]) tips.sort((a, b) => a.column - b.column);
    const limit = (tracks: number, weight: number): void =>
      starts.slice(tracks).forEach((start, k) => problem.separate(ends[k].variable, start.variable, 1, weight));
    const { density } = channels[channel].route;
    limit(density, SHAVING.overlap);
    if (density < 2 || share === undefined) return;
    const saved = Math.max(1, Math.ceil(share * density));
    const overlap = starts
      .slice(density - saved)
      .reduce((sum, start, k) => sum + Math.max(0, ends[k].column + 1 - start.column), 0);
    limit(density - saved, Math.ceil((SQUARE * width * saved) / Math.max(1, overlap)));
  });
  keepPattern(problem, pattern, SHAVING.wire);
  problem.shorten(0, RIGHT, SQUARE * height);
  return problem.solve({ centred });
}
