import type { Random } from '../../common/random.ts';
import { isRouted, NONE } from '../circuit.ts';
import { CHANZ, SIDES } from '../fabric.ts';
import type { Placement } from '../placement.ts';
import { Market } from '../../common/maths/market.ts';
import type { Problem } from '../route/router.ts';
import { countColours } from './colouring.ts';
import type { Conflicts } from './conflicts.ts';
import { bitsOf, latticeOf, type Lattice } from './lattice.ts';
import type { Region } from './region.ts';

/** One net's share of one base case. */
interface Piece {
  net: number;
  /** The base case's switch blocks, and the segment that each edge between them stands for. */
  lattice: Lattice;
  segments: number[];
  /** Bit sets: the virtual terminals' switch blocks, and the driver's segment. */
  neededNodes: number;
  neededEdges: number;
  /** The net's connections that end here, with the edge along each side of their block. */
  sinks: { connection: number; block: number; edges: number[] }[];
  /** The segments that it holds. */
  route: number[];
}

/** Prices, in wires. */
const CROWDING = 0.1;
const CLASH = 6;
const FORBIDDING = 1e6;
const PIN_PRESSURES = [0.5, 1, 2, 4, FORBIDDING];
const SQUEEZE_ROUNDS = 120;
const SQUEEZE_PIN_PRESSURE = 4;
const HISTORY_STEP = 1;
const MEMORY = 0.97;

/**
 * Routes the base cases. A base case has at most twelve segments, so a net's cheapest route through it, pins and all,
 * is found exactly, by trying every connected set of them. Nets then negotiate over pins and colours.
 */
export class BaseCases {
  /** The side at which each connection enters its block. */
  readonly sides: Int32Array;
  private readonly problem: Problem;
  private readonly placement: Placement;
  private readonly conflicts: Conflicts;
  private readonly pins: Market;
  private readonly piecesOf: Piece[][];
  private readonly inputsOf: number[][];
  /** What past clashes add to the price of a segment, by colour. */
  private history: Float32Array[] = [];

  constructor(problem: Problem, placement: Placement, conflicts: Conflicts) {
    const { circuit, graph } = problem;
    this.problem = problem;
    this.placement = placement;
    this.conflicts = conflicts;
    this.sides = new Int32Array(graph.to.length).fill(NONE);
    this.pins = new Market(circuit.blocks.length * SIDES);
    this.piecesOf = circuit.nets.map(() => []);
    this.inputsOf = circuit.blocks.map(() => []);
    graph.to.forEach((block, connection) => this.inputsOf[block].push(connection));
  }

  private piecesIn({ low, high, blocks, terminals }: Region): Piece[] {
    const { circuit, fabric, graph } = this.problem;
    const lattice = latticeOf([high[0] - low[0] + 1, high[1] - low[1] + 1, 1]);
    const segments = lattice.edges.map(({ to, axis }) => {
      const [x, y] = lattice.coordinates(to);
      return fabric.segment(axis, low[0] + x, low[1] + y, high[2]);
    });
    const pieces = new Map<number, Piece>();
    const pieceOf = (net: number): Piece =>
      pieces.get(net) ??
      pieces.set(net, { net, lattice, segments, neededNodes: 0, neededEdges: 0, sinks: [], route: [] }).get(net)!;
    for (const { net, at, segment } of terminals) {
      pieceOf(net).neededNodes |= 1 << lattice.node([at[0] - low[0], at[1] - low[1], 0]);
      // A segment was held only to keep the net's place, so it may now be traded. A link between layers stays.
      if (fabric.kindOf(segment) !== CHANZ) pieceOf(net).route.push(segment);
    }
    for (const block of blocks) {
      const { output } = circuit.blocks[block];
      if (output !== NONE && isRouted(circuit.nets[output])) {
        pieceOf(output).neededEdges |= 1 << segments.indexOf(fabric.drivenBy(this.placement, block));
      }
      const edges = Array.from({ length: SIDES }, (_, side) =>
        segments.indexOf(fabric.beside(this.placement, block, side)),
      );
      for (const connection of this.inputsOf[block])
        pieceOf(graph.net[connection]).sinks.push({ connection, block, edges });
    }
    return [...pieces.values()];
  }

  private priceOf(net: number, segment: number): number {
    const { conflicts } = this;
    const history = this.history[conflicts.colours[net]]?.[segment] ?? 0;
    const own = conflicts.held[net].has(segment) ? 0 : 1 + CROWDING * conflicts.netsOn[segment].length;
    return own + history + CLASH * conflicts.clashesOn(net, segment);
  }

  /** Gives each sink the cheapest pin that these edges reach, in `sides`, and returns their price. */
  private choosePins({ sinks }: Piece, edgeSet: number): number {
    let total = 0;
    let taken = 0;
    for (let i = 0; i < sinks.length; i++) {
      const { connection, block, edges } = sinks[i];
      if (i > 0 && sinks[i - 1].block !== block) taken = 0;
      let least = Infinity;
      for (let side = 0; side < SIDES; side++) {
        const price = this.pins.price[block * SIDES + side];
        if (edges[side] === NONE || !((edgeSet >> edges[side]) & 1) || (taken >> side) & 1 || price >= least) continue;
        least = price;
        this.sides[connection] = side;
      }
      taken |= 1 << this.sides[connection];
      total += least;
    }
    return total;
  }

  private solve(piece: Piece): void {
    const { net, lattice, segments, neededNodes, neededEdges, sinks } = piece;
    for (const segment of piece.route) this.conflicts.release(net, segment);
    for (const { connection, block } of sinks)
      if (this.sides[connection] !== NONE) this.pins.release(block * SIDES + this.sides[connection]);
    const prices = segments.map((segment) => this.priceOf(net, segment));
    let best = 0;
    let least = Infinity;
    for (const { edges, nodes } of lattice.subgraphs) {
      if ((nodes & neededNodes) !== neededNodes || (edges & neededEdges) !== neededEdges) continue;
      let price = 0;
      for (let rest = edges; rest !== 0 && price < least; rest &= rest - 1)
        price += prices[31 - Math.clz32(rest & -rest)];
      if (price < least) price += this.choosePins(piece, edges);
      if (price < least) [best, least] = [edges, price];
    }
    this.choosePins(piece, best);
    piece.route = bitsOf(best).map((edge) => segments[edge]);
    for (const segment of piece.route) this.conflicts.hold(net, segment);
    for (const { connection, block } of sinks) this.pins.take(block * SIDES + this.sides[connection]);
  }

  /** Routes placed base cases with legal pins. Colours may clash afterwards. */
  route(regions: Region[]): void {
    const pieces = regions.flatMap((region) => this.piecesIn(region));
    for (const piece of pieces) this.piecesOf[piece.net].push(piece);
    for (const pressure of PIN_PRESSURES) {
      this.pins.setSurcharge((users) => 1 + pressure * users);
      for (const piece of pieces) this.solve(piece);
      this.pins.remember(HISTORY_STEP, MEMORY);
    }
  }

  private isContested({ net, route, sinks }: Piece): boolean {
    return (
      route.some((segment) => this.conflicts.clashesOn(net, segment) > 0) ||
      sinks.some(({ connection, block }) => this.pins.users[block * SIDES + this.sides[connection]] > 1)
    );
  }

  private takeCheapestColour(net: number): void {
    const { colours, held, netsOn } = this.conflicts;
    const prices = this.history.map(() => 0);
    for (const segment of held[net].keys()) {
      this.history.forEach((history, colour) => (prices[colour] += history[segment]));
      for (const other of netsOn[segment])
        if (other !== net && colours[other] < prices.length) prices[colours[other]] += CLASH;
    }
    colours[net] = prices.indexOf(Math.min(...prices));
  }

  /** Raises the history of every segment where two nets of a colour meet, and returns those nets. */
  private noteClashes(): Set<number> {
    const { conflicts } = this;
    const nets = new Set<number>();
    for (const history of this.history)
      for (let segment = 0; segment < history.length; segment++) history[segment] *= MEMORY;
    conflicts.netsOn.forEach((holders, segment) => {
      for (const net of holders) {
        if (conflicts.clashesOn(net, segment) === 0) continue;
        this.history[conflicts.colours[net]][segment] += HISTORY_STEP;
        nets.add(net);
      }
    });
    const { to, net } = this.problem.graph;
    to.forEach(
      (block, connection) => this.pins.users[block * SIDES + this.sides[connection]] > 1 && nets.add(net[connection]),
    );
    return nets;
  }

  /** Tries to do with one colour fewer, by solving the base cases again around the clashes. A failure leaves clashes. */
  dropColour(random: Random): boolean {
    const { colours } = this.conflicts;
    const count = countColours(colours) - 1;
    this.history = Array.from({ length: count }, () => new Float32Array(this.problem.fabric.size));
    this.pins.setSurcharge((users) => 1 + SQUEEZE_PIN_PRESSURE * users);
    colours.forEach((colour, net) => colour >= count && this.takeCheapestColour(net));
    for (let round = 0; round < SQUEEZE_ROUNDS; round++) {
      const nets = this.noteClashes();
      if (nets.size === 0) return true;
      this.pins.remember(HISTORY_STEP / 2, MEMORY);
      for (const net of random.shuffle([...nets])) {
        this.takeCheapestColour(net);
        for (const piece of this.piecesOf[net]) if (this.isContested(piece)) this.solve(piece);
      }
    }
    return false;
  }
}
