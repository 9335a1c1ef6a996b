import { clamp } from '../../../common/maths/clamp.ts';
import { AXES, other, type End, type Pair } from '../axis.ts';
import { routeGaps, rowOf } from './gaps.ts';
import type { Netlist } from './netlist.ts';
import { FIRST_CELL, type Habits, type Item, type Riser, type Sketch, type Trunk, type Wiring } from './rows.ts';

/** Breaks a tie between keys, and is too small to do more. */
const NUDGE = 1e-7;

function spanOf({ taps }: Trunk): Pair<number> | undefined {
  if (taps.length === 0) return undefined;
  const span: Pair<number> = [Infinity, -Infinity];
  for (const { sketched } of taps) [span[0], span[1]] = [Math.min(span[0], sketched), Math.max(span[1], sketched)];
  return span;
}

/** The global router: chooses the channels that each net uses, and where it passes the rows between them. */
class RowWirer {
  readonly wiring: Wiring;
  /** By net. */
  private readonly trunks: Map<number, Trunk>[];
  private readonly risers: Riser[][];

  constructor(
    private readonly netlist: Netlist,
    members: number[][],
    private readonly sketch: Sketch,
    private readonly habits: Habits,
  ) {
    const { cells, nets, laneNets } = netlist;
    const drops = new Int32Array(cells.length);
    const item = (variable: number, key: number, width: number): Item => ({ variable, key, reach: [0, width] });
    this.wiring = {
      rows: members.map((row, i) => rowOf(i, row, netlist, sketch, drops)),
      drops,
      cells: cells.map(({ width }, cell) => item(FIRST_CELL + cell, sketch.cells[cell] + width / 2, width)),
      ports: Array.from(laneNets, (_, lane) => item(FIRST_CELL + cells.length + lane, sketch.lanes[lane], 0)),
      feeds: [],
      channels: Array.from({ length: members.length + 1 }, () => []),
      variables: FIRST_CELL + cells.length + laneNets.length,
    };
    this.trunks = nets.map(() => new Map());
    this.risers = nets.map(() => []);
  }

  private trunk(net: number, channel: number): Trunk {
    let trunk = this.trunks[net].get(channel);
    if (trunk) return trunk;
    this.trunks[net].set(channel, (trunk = { net, taps: [], exits: [-1, -1] }));
    this.wiring.channels[channel].push(trunk);
    return trunk;
  }

  addTerminals(): void {
    const { netlist, sketch, wiring } = this;
    wiring.rows.forEach(({ cells, gaps }, row) => {
      for (const cell of cells) {
        const { variable } = wiring.cells[cell];
        for (const { net, normal, end, offset } of netlist.cells[cell].pins) {
          if (normal === 0) continue;
          this.trunk(net, row + end).taps.push({
            variable,
            offset,
            bank: other(end),
            sketched: sketch.cells[cell] + offset,
          });
        }
      }
      for (const gap of gaps) for (const riser of gap.risers) this.risers[riser.net].push(riser);
    });
    for (const bank of AXES) {
      for (const lane of netlist.sides[1][bank].lanes) {
        const { variable, key } = wiring.ports[lane];
        this.trunk(netlist.laneNets[lane], bank * wiring.rows.length).taps.push({
          variable,
          offset: 0,
          bank,
          sketched: key,
        });
      }
    }
  }

  /** The first and last channel that a net must reach. They cross if either channel of one row will do. */
  private range(net: number): Pair<number> {
    let [first, last] = [this.wiring.rows.length, 0];
    for (const channel of this.trunks[net].keys()) [first, last] = [Math.min(first, channel), Math.max(last, channel)];
    for (const { gap } of this.risers[net]) [first, last] = [Math.min(first, gap.row + 1), Math.max(last, gap.row)];
    return [first, last];
  }

  /**
   * Each net with a port on the left or right side leaves by a channel, or straight from the pin of an outermost cell.
   * Where it can, it does so no higher than the port before it, so that the margin need not sort them.
   */
  addExits(end: End): void {
    const { sides, laneNets } = this.netlist;
    const nets = [...new Set(sides[0][end].lanes.map((lane) => laneNets[lane]))];
    const outermost = ({ gap }: Riser): boolean =>
      gap.cells[other(end)] === this.wiring.rows[gap.row].cells.at(-end) && gap.cells[end] < 0;
    // Channel c is level 2c, and the row below it 2c + 1.
    const levels = nets.map((net) => {
      const direct = this.risers[net].find(outermost);
      const range = this.range(net);
      return { direct, least: 2 * Math.min(...range), most: 2 * Math.max(...range) };
    });
    let level = 0;
    nets.forEach((net, place) => {
      const { direct, least, most } = levels[place];
      const across = sides[0][other(end)].lanes;
      if (this.trunks[net].size + this.risers[net].length === 0 && !across.some((lane) => laneNets[lane] === net))
        return;
      const next = levels[place + 1];
      const own = direct ? 2 * direct.gap.row + 1 : -1;
      if (direct && (!next || next.direct || next.least > own || next.most < own)) {
        direct.toSide[end] = true;
        level = own;
      } else {
        level = clamp(level + (level % 2), least, most);
        this.trunk(net, level / 2).exits[end] = place;
      }
    });
  }

  private rise(riser: Riser, end: End): void {
    const [left, right] = riser.gap.cells;
    const { variable } = this.wiring.cells[right >= 0 ? right : left];
    const tap = { variable, offset: 0, bank: other(end), sketched: this.columnOf(riser) };
    this.trunk(riser.net, riser.gap.row + end).taps.push((riser.taps[end] = tap));
  }

  private columnOf({ gap }: Riser): number {
    const [left, right] = gap.cells;
    return right >= 0 ? this.sketch.cells[right] - 0.5 : this.sketch.cells[left] + this.netlist.cells[left].width + 0.5;
  }

  /** For each row in which a net has risers, the end by which they leave it. */
  private waysOf(net: number): Map<number, End> {
    const ways = new Map<number, End>();
    const top = Math.min(...this.range(net));
    const isLow = ({ pins: [pin] }: Riser): boolean => {
      const side = this.netlist.cells[pin.cell].sidePins[pin.end];
      return 2 * side.filter(({ offset }) => offset < pin.offset).length >= side.length;
    };
    for (const riser of this.risers[net]) {
      const { row } = riser.gap;
      if (!ways.has(row)) ways.set(row, row < top || (this.habits.splitsSides && isLow(riser)) ? 1 : 0);
    }
    return ways;
  }

  /** Takes each riser to a channel of its net. One in each row that the net must pass takes it through. */
  connect(net: number): void {
    const [risers, trunks] = [this.risers[net], this.trunks[net]];
    if (risers.length + trunks.size < 2) return;
    const ways = this.waysOf(net);
    const reached = [...trunks.keys(), ...[...ways].map(([row, end]) => row + end)].sort((a, b) => a - b);
    const [first, last] = [reached[0], reached[reached.length - 1]];
    const passing = new Map<number, Riser>();
    const [source] = trunks.size > 0 ? (spanOf(this.trunk(net, Math.min(...trunks.keys()))) ?? [0]) : [0];
    const distance = (riser: Riser): number => Math.abs(this.columnOf(riser) - source);
    for (const riser of risers) {
      const { row } = riser.gap;
      this.rise(riser, ways.get(row) as End);
      const rival = passing.get(row);
      if (first <= row && row < last && (!rival || distance(riser) < distance(rival))) passing.set(row, riser);
    }
    for (const riser of passing.values()) this.rise(riser, riser.taps[0] ? 1 : 0);
    const channels = [...trunks.keys()].sort((a, b) => a - b);
    const onward = channels.map((channel) => spanOf(this.trunk(net, channel)));
    for (let i = channels.length - 2; i > 0; i--) {
      const [own, later] = [onward[i], onward[i + 1]];
      onward[i] = own && later ? [Math.min(own[0], later[0]), Math.max(own[1], later[1])] : (own ?? later);
    }
    for (let i = 1; i < channels.length; i++)
      if (!passing.has(channels[i - 1])) this.feed(net, channels[i - 1], channels[i], onward[i]);
    // A riser that took the net through its row may have left the far channel with nothing else to join.
    for (const { taps, gap } of passing.values()) {
      for (const end of AXES) {
        const trunk = this.trunk(net, gap.row + end);
        if (trunk.taps.length > 1 || trunk.exits.some((place) => place >= 0)) continue;
        [trunk.taps, taps[end]] = [[], undefined];
      }
    }
  }

  /** A feed stands where it adds least wire. If it must step aside, it does so where its net has a track already. */
  private feed(net: number, from: number, to: number, onward: Pair<number> | undefined): void {
    const [upper, lower] = [this.trunk(net, from), this.trunk(net, to)];
    const above = spanOf(upper) ?? onward ?? [0, 0];
    const below = onward ?? above;
    const straight = [upper, lower].map(({ taps }) => taps.length === 1);
    const early = straight[0] === straight[1] ? this.habits.turnsEarly : straight[1];
    const arriving = upper.taps.findLast(({ bank }) => bank === 0)?.sketched ?? above[0];
    const [near, far] = early ? [below, above] : [above, below];
    const column = clamp(clamp(arriving, ...far), ...near);
    const key = column + NUDGE * ((far[0] + far[1]) / 2 - column);
    const stride = this.habits.weaves ? 1 : to - from;
    for (let top = from; top < to; top += stride) {
      const variable = this.wiring.variables++;
      this.wiring.feeds.push({ variable, key, reach: [0, 0], net, from: top, to: top + stride });
      this.trunk(net, top).taps.push({ variable, offset: 0, bank: 1, sketched: column });
      this.trunk(net, top + stride).taps.push({ variable, offset: 0, bank: 0, sketched: column });
    }
  }
}

/** `members` are the cells of each row, from left to right. */
export function wireRows(netlist: Netlist, members: number[][], sketch: Sketch, habits: Habits): Wiring {
  const wirer = new RowWirer(netlist, members, sketch, habits);
  wirer.addTerminals();
  for (const end of AXES) wirer.addExits(end);
  netlist.nets.forEach((_, net) => wirer.connect(net));
  routeGaps(wirer.wiring, netlist.cells);
  return wirer.wiring;
}
