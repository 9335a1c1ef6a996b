import { AXES, other, type End, type Pair } from '../axis.ts';
import { routeChannel, type ChannelRoute, type NetSpec } from '../route/channel-router.ts';
import { freePlacement, orderedPlacements } from '../route/map-ports.ts';
import { sideLevel } from './gaps.ts';
import type { Netlist } from './netlist.ts';
import { RIGHT, type Trunk, type Wiring } from './rows.ts';

export interface RoutedChannel {
  /** In step with `specs`. */
  nets: number[];
  specs: NetSpec[];
  route: ChannelRoute;
}

/** A vertical channel that sorts the wires of the left or right side into the order of its ports. */
export interface Margin extends RoutedChannel {
  /** In step with the side's lanes. */
  ports: number[];
}

export interface RoutedRows {
  wiring: Wiring;
  columns: Float64Array;
  channels: RoutedChannel[];
  /** The line above each channel's first track. */
  banks: number[];
  margins: Margin[];
  /** Between the margins. */
  inner: number;
  width: number;
  height: number;
}

function specOf({ taps, exits }: Trunk, columns: Float64Array): NetSpec {
  const banks: Pair<number[]> = [[], []];
  for (const { variable, offset, bank } of taps) banks[bank].push(columns[variable] + offset);
  return {
    columns: banks,
    exits: [exits[0] >= 0, exits[1] >= 0],
    rank: exits[0] >= 0 ? exits[0] : Math.max(0, exits[1]),
  };
}

/** Where the wires of each net reach the left or right margin. */
function arrivals({ wiring, channels, banks }: RoutedRows, end: End): Map<number, number> {
  const levels = new Map<number, number>();
  wiring.channels.forEach((trunks, c) =>
    trunks.forEach(
      ({ net, exits }, i) => exits[end] >= 0 && levels.set(net, banks[c] + 1 + channels[c].route.nets[i].tracks[0]),
    ),
  );
  wiring.rows.forEach(({ gaps }, row) => {
    const top = banks[row] + channels[row].route.tracks + 1;
    for (const riser of gaps.at(-end)?.risers ?? [])
      if (riser.toSide[end]) levels.set(riser.net, top + sideLevel(riser, wiring.drops));
  });
  return levels;
}

function routeMargin(routed: RoutedRows, { sides, laneNets }: Netlist, end: End): Margin {
  const { lanes, free } = sides[0][end];
  const levels = arrivals(routed, end);
  const indices = new Map<number, number>();
  const wishes = lanes.map((lane) => {
    if (indices.has(laneNets[lane])) return undefined;
    indices.set(laneNets[lane], indices.size);
    return levels.get(laneNets[lane]);
  });
  const nets = [...indices.keys()];
  for (routed.height = Math.max(routed.height, lanes.length + 1); ;) {
    const span: Pair<number> = [1, routed.height - 1];
    const trials = (free ? [freePlacement(wishes, span)] : orderedPlacements(wishes, span, 1)).map((ports): Margin => {
      const specs = nets.map((): NetSpec => ({ columns: [[], []], exits: [false, false], rank: 0 }));
      lanes.forEach((lane, i) => specs[indices.get(laneNets[lane]) as number].columns[end].push(ports[i]));
      for (const [net, level] of levels) specs[indices.get(net) as number].columns[other(end)].push(level);
      return { ports, nets, specs, route: routeChannel(specs, span) };
    });
    const [best] = trials.sort(({ route: a }, { route: b }) => a.missing - b.missing || a.tracks - b.tracks);
    if (best.route.missing === 0) return best;
    routed.height += best.route.missing;
  }
}

/** Routes every channel, which gives the rows their heights and the layout its size. */
export function routeRows(netlist: Netlist, wiring: Wiring, columns: Float64Array, thorough: boolean): RoutedRows {
  const routed: RoutedRows = {
    wiring,
    columns,
    channels: [],
    banks: [],
    margins: [],
    inner: columns[RIGHT],
    width: 0,
    height: 0,
  };
  const through = wiring.channels.map((): number[] => []);
  for (const { variable, from, to } of wiring.feeds)
    for (let c = from + 1; c < to; c++) through[c].push(columns[variable]);
  wiring.channels.forEach((trunks, c) => {
    const specs = trunks.map((trunk) => specOf(trunk, columns));
    const options = { blocked: through[c], ordered: true, thorough };
    let route = routeChannel(specs, [1, routed.inner - 1], options);
    while (route.missing > 0) route = routeChannel(specs, [1, (routed.inner += route.missing) - 1], options);
    routed.channels.push({ nets: trunks.map(({ net }) => net), specs, route });
    routed.banks.push(routed.height);
    routed.height += route.tracks + 1 + (wiring.rows[c]?.height ?? 0);
  });
  routed.margins = AXES.map((end) => routeMargin(routed, netlist, end));
  routed.width = routed.inner + routed.margins[0].route.tracks + routed.margins[1].route.tracks;
  return routed;
}
