import { other, type Axis, type Pair } from '../axis.ts';
import type { ChannelRoute } from '../route/channel-router.ts';
import type { Stroke } from '../route/trace-wires.ts';
import { firstTrack } from './gaps.ts';
import type { Netlist } from './netlist.ts';
import type { RoutedChannel, RoutedRows } from './route-rows.ts';

/** The geometry of a flat layout. A stroke's `piece` is its net. */
export interface Artwork {
  size: Pair<number>;
  /** The top left corner of each cell. */
  corners: Pair<number>[];
  /** Each lane's offset along its side. */
  laneOffsets: number[];
  strokes: Stroke[];
}

/** Where a channel lies. Its tracks stand side by side on `axis`, and its columns count from `origin` on the other. */
interface Bed {
  axis: Axis;
  banks: Pair<number>;
  firstTrack: number;
  origin: number;
  ends: Pair<number>;
}

/** Joins the strokes of a net that continue each other, and drops those with no length. */
export function joined(strokes: Stroke[]): Stroke[] {
  const sorted = strokes
    .filter(({ from, to }) => from < to)
    .sort((a, b) => a.piece - b.piece || a.axis - b.axis || a.at - b.at || a.from - b.from);
  const whole: Stroke[] = [];
  for (const stroke of sorted) {
    const last = whole.at(-1);
    const continues =
      last?.piece === stroke.piece && last.axis === stroke.axis && last.at === stroke.at && last.to >= stroke.from;
    if (continues) last.to = Math.max(last.to, stroke.to);
    else whole.push(stroke);
  }
  return whole;
}

function traceChannel({ nets, specs, route }: RoutedChannel, bed: Bed, strokes: Stroke[]): void {
  const { axis, banks, origin } = bed;
  specs.forEach(({ columns, exits }, i) => {
    const draw = (on: Axis, at: number, stops: number[]): void => {
      const [from, to] = [Math.min, Math.max].map((pick) => stops.reduce((a, b) => pick(a, b)));
      strokes.push({ axis: on, at, from, to, piece: nets[i] });
    };
    const { tracks, dogleg } = route.nets[i];
    if (tracks[0] < 0) {
      if (columns[0].length > 0 && columns[1].length > 0) draw(other(axis), origin + columns[0][0], banks);
      return;
    }
    const levels = tracks.map((track) => bed.firstTrack + track);
    const stops: Pair<number[]> = [bed.ends.filter((_, end) => exits[end]), []];
    const upper = new Set(dogleg === undefined ? [] : columns[0]);
    columns.forEach((taps, bank) => {
      for (const column of taps) {
        const half = dogleg === undefined || upper.has(column) ? 0 : 1;
        draw(other(axis), origin + column, [banks[bank], levels[half]]);
        stops[half].push(origin + column);
      }
    });
    if (dogleg === undefined) return draw(axis, levels[0], stops[0]);
    draw(other(axis), origin + dogleg, levels);
    stops.forEach((half, j) => draw(axis, levels[j], [...half, origin + dogleg]));
  });
}

export function artworkOf({ cells, sides, laneNets }: Netlist, routed: RoutedRows): Artwork {
  const { wiring, columns, channels, banks, margins, width, height } = routed;
  const left = margins[0].route.tracks;
  const ends: Pair<number> = [left, left + routed.inner];
  const columnOf = ({ variable }: { variable: number }): number => left + columns[variable];
  const tops = channels.map(({ route }, c) => (c < wiring.rows.length ? banks[c] + route.tracks + 1 : height));
  const strokes: Stroke[] = [];
  const corners = new Array<Pair<number>>(cells.length);

  channels.forEach((channel, c) =>
    traceChannel(
      channel,
      { axis: 1, banks: [banks[c], tops[c]], firstTrack: banks[c] + 1, origin: left, ends },
      strokes,
    ),
  );
  for (const feed of wiring.feeds)
    strokes.push({ axis: 0, at: columnOf(feed), from: tops[feed.from], to: banks[feed.to], piece: feed.net });
  const wired = new Set(
    channels.flatMap(({ nets, specs }) =>
      nets.filter((_, i) => specs[i].columns.flat().length > 1 || specs[i].exits.includes(true)),
    ),
  );
  wiring.rows.forEach((row, r) => {
    for (const cell of row.cells) {
      const [x, y] = (corners[cell] = [columnOf(wiring.cells[cell]), tops[r] + wiring.drops[cell]]);
      for (const { normal, end, offset, net } of cells[cell].pins) {
        const [from, to] = end === 0 ? [tops[r], y] : [y + cells[cell].height, banks[r + 1]];
        if (normal === 1 && wired.has(net)) strokes.push({ axis: 0, at: x + offset, from, to, piece: net });
      }
    }
    for (const gap of row.gaps) {
      const [before, after] = gap.cells;
      const bed: Bed = {
        axis: 0,
        banks: [
          before < 0 ? ends[0] : corners[before][0] + cells[before].width,
          after < 0 ? ends[1] : corners[after][0],
        ],
        firstTrack: corners[after < 0 ? before : after][0] + firstTrack(gap, cells),
        origin: tops[r],
        ends: [tops[r], banks[r + 1]],
      };
      traceChannel(
        { nets: gap.risers.map(({ net }) => net), specs: gap.specs, route: gap.route as ChannelRoute },
        bed,
        strokes,
      );
    }
  });
  const laneOffsets = Array.from(laneNets, (_, lane) => columnOf(wiring.ports[lane]));
  margins.forEach((margin, end) => {
    const bed: Bed = {
      axis: 0,
      banks: end === 0 ? [0, left] : [ends[1], width],
      firstTrack: end === 0 ? 1 : ends[1],
      origin: 0,
      ends,
    };
    traceChannel(margin, bed, strokes);
    sides[0][end].lanes.forEach((lane, i) => (laneOffsets[lane] = margin.ports[i]));
  });
  return { size: [width, height], corners, laneOffsets, strokes: joined(strokes) };
}
