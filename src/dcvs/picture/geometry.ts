import { FIRST_BLOCK, type Diagram, type Link } from '../diagram.ts';

/** Sizes of a block's symbol. Its source is at the bottom, in the middle, and its two drains are at the top. */
export interface Footprint {
  pitch: number;
  height: number;
  /** From the middle to each drain. */
  reach: number;
  /** Kept free above the drains. */
  headroom: number;
}

/** All the wire of one net: straight pieces as x0, y0, x1, y1, and the points where three or more meet. */
export interface Wiring {
  pieces: number[][];
  junctions: number[][];
}

/** The root's source is at y = 0, and the tree grows upward, to negative y. */
export interface TreeGeometry {
  /** Each block's source. */
  sources: { x: number; y: number }[];
  /** The y of the sources on each level. */
  levels: number[];
  nets: Map<Link, Wiring>;
  /** The rails of leaves 0 and 1 run up the two sides, at x = 0 and x = `width`, to y = `top`. */
  width: number;
  top: number;
}

const SPACING = 9;

/** A net on its way from its block's source down to the drains that use it. Channel c lies just above level c. */
interface Net {
  link: Link;
  users: { block: number; side: -1 | 1 }[];
  /** The channel of its source, and of its last user. */
  first: number;
  last: number;
  /** A net that passes levels runs down a lane in the gutter left of a column. */
  lane?: { gutter: number; index: number };
}

/** First fit of closed intervals into rows, so that none in a row touch. */
function packer(): (from: number, to: number) => number {
  const rows: number[][][] = [];
  return (from, to) => {
    let row = rows.findIndex((spans) => spans.every(([start, end]) => to < start || from > end));
    if (row < 0) row = rows.push([]) - 1;
    rows[row].unshift([from, to]);
    return row;
  };
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function netsOf({ blocks, order }: Diagram, levelOf: number[]): Net[] {
  const nets = Array.from({ length: FIRST_BLOCK + blocks.length }, (_, link): Net => {
    const first = link < FIRST_BLOCK ? order.length : levelOf[link - FIRST_BLOCK] - 1;
    return { link, users: [], first, last: first };
  });
  blocks.forEach(({ low, high }, block) => {
    nets[low].users.push({ block, side: -1 });
    nets[high].users.push({ block, side: 1 });
    for (const link of [low, high]) nets[link].last = Math.min(nets[link].last, levelOf[block]);
  });
  return nets;
}

/** From the root up, each block goes as near to the middle of its users as its neighbours allow. */
function columnsOf(rows: number[][], nets: Net[]): number[] {
  const columns: number[] = [];
  for (const row of rows) {
    const wishes = row.map((block) => {
      const { users } = nets[FIRST_BLOCK + block];
      return { block, at: mean(users.map((user) => columns[user.block] + 0.4 * user.side)) || 0 };
    });
    wishes.sort((a, b) => a.at - b.at);
    const [pushedRight, pushedLeft] = [wishes.map(({ at }) => at), wishes.map(({ at }) => at)];
    for (let i = 1; i < row.length; i++) pushedRight[i] = Math.max(pushedRight[i], pushedRight[i - 1] + 1);
    for (let i = row.length - 2; i >= 0; i--) pushedLeft[i] = Math.min(pushedLeft[i], pushedLeft[i + 1] - 1);
    let column = -Infinity;
    wishes.forEach(({ block }, i) => {
      columns[block] = column = Math.max(column + 1, Math.round((pushedLeft[i] + pushedRight[i]) / 2));
    });
  }
  const least = Math.min(...columns);
  return columns.map((column) => column - least);
}

/** Gives a lane to each net that needs one. Returns the x of each gutter's left edge, and last the width. */
function assignLanes(nets: Net[], columns: number[], pitch: number): number[] {
  const gutters = Array.from({ length: Math.max(0, ...columns) + 2 }, () => ({ pack: packer(), lanes: 0 }));
  for (const net of nets.slice(FIRST_BLOCK)) {
    if (net.last === net.first) continue;
    const gutter = Math.round(mean(net.users.map(({ block, side }) => columns[block] + 0.5 + 0.4 * side)));
    net.lane = { gutter, index: gutters[gutter].pack(net.last, net.first) };
    gutters[gutter].lanes = Math.max(gutters[gutter].lanes, net.lane.index + 1);
  }
  const edges = [SPACING];
  for (const { lanes } of gutters) edges.push(edges[edges.length - 1] + lanes * SPACING + pitch);
  return edges;
}

/** Places the blocks level by level and wires them at right angles, with no two nets overlapping. */
export function layOutTree(diagram: Diagram, symbol: Footprint, withRails: boolean): TreeGeometry {
  const { order, blocks } = diagram;
  const levelOfInput = new Map(order.map((input, level) => [input, level]));
  const levelOf = blocks.map((block) => levelOfInput.get(block.input)!);
  const rows = order.map((): number[] => []);
  levelOf.forEach((level, block) => rows[level].push(block));
  const nets = netsOf(diagram, levelOf);
  const columns = columnsOf(rows, nets);
  const edges = assignLanes(nets, columns, symbol.pitch);
  const width = edges[edges.length - 1] - symbol.pitch + SPACING;
  const xs = columns.map((column) => edges[column + 1] - symbol.pitch / 2);
  const laneX = ({ link, lane }: Net): number | undefined =>
    link < FIRST_BLOCK ? link * width : lane && edges[lane.gutter] + (lane.index + 0.5) * SPACING;

  const wirings = nets.map((): Wiring => ({ pieces: [], junctions: [] }));
  const laneStarts = new Map<Net, number>();
  const levels = [0];
  rows.forEach((row, channel) => {
    const drains = new Map((rows[channel + 1] ?? []).map((block) => [nets[FIRST_BLOCK + block], [] as number[]]));
    for (const block of row) {
      [blocks[block].low, blocks[block].high].forEach((link, high) => {
        if (link < FIRST_BLOCK && !withRails) return;
        drains.set(nets[link], [...(drains.get(nets[link]) ?? []), xs[block] + (2 * high - 1) * symbol.reach]);
      });
    }
    const floor = levels[channel] - symbol.height;
    const runs = [...drains].map(([net, taps]) => {
      const source = net.first === channel ? xs[net.link - FIRST_BLOCK] : undefined;
      const stops = [...taps, source ?? [], laneX(net) ?? []].flat();
      return { net, taps, source, stops, from: Math.min(...stops), to: Math.max(...stops), y: 0 };
    });
    const pack = packer();
    for (const run of runs.sort((a, b) => a.to - a.from - (b.to - b.from))) {
      run.y = floor - symbol.headroom - SPACING * pack(run.from, run.to + SPACING / 2);
    }
    const ceiling = Math.min(floor - symbol.headroom, ...runs.map((run) => run.y)) - SPACING;
    levels.push(ceiling);
    for (const { net, taps, source, stops, from, to, y } of runs) {
      const { pieces, junctions } = wirings[net.link];
      const lane = laneX(net);
      pieces.push([from, y, to, y], ...taps.map((x) => [x, floor, x, y]));
      if (source !== undefined) pieces.push([source, y, source, ceiling]);
      const passing = channel > net.last && channel < net.first;
      for (const x of stops) if ((x > from && x < to) || (x === lane && passing)) junctions.push([x, y]);
      if (channel === net.last) laneStarts.set(net, y);
      else if (channel === net.first) pieces.push([lane!, laneStarts.get(net)!, lane!, y]);
    }
  });
  const top = levels.pop()!;
  for (const rail of nets.slice(0, withRails ? FIRST_BLOCK : 0)) {
    wirings[rail.link].pieces.push([laneX(rail)!, laneStarts.get(rail) ?? top, laneX(rail)!, top]);
  }
  const sources = xs.map((x, block) => ({ x, y: levels[levelOf[block]] }));
  return { sources, levels, nets: new Map(wirings.entries()), width, top };
}
