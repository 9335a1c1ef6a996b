import { tolerance } from '../../common/maths/metropolis.ts';
import type { Random } from '../../common/random.ts';
import { nodePoint } from '../library/access.ts';
import type { Floorplan, Seat } from '../model/floorplan.ts';
import type { Netlist } from '../model/netlist.ts';
import { ROW, SITE } from '../model/process.ts';
import { tapSites } from './plan.ts';
import { tiesOf } from './ties.ts';

const [EMPTY, WALL] = [-1, -2];
/** The longest stretch of a row that one move takes, in sites, beyond the gate that it starts from. */
const STRETCH = 8;
const STAGES = 40;
/** In nm of wire. */
const COLDEST = 200;
/** The shares of the moves that mirror a gate, and that pass it by its neighbour. The rest trade two stretches. */
const SHARES = { mirror: 0.08, pass: 0.25 };

// Of two 32-bit integers, without a branch: the processor would guess it wrongly half the time.
const least = (a: number, b: number): number => (b + ((a - b) & ((a - b) >> 31))) | 0;
const most = (a: number, b: number): number => (a - ((a - b) & ((a - b) >> 31))) | 0;

/**
 * Annealing that keeps the rows legal however full they are: a move trades two stretches of equal length. The rows are
 * laid end to end, with a wall after each, and a gate's place is its first site there.
 */
class Annealer {
  readonly place: Int32Array;
  readonly mirrored: Uint8Array;
  readonly stride: number;
  private readonly widths: Int32Array;
  private readonly holder: Int32Array;
  private readonly plan: Floorplan;
  private readonly random: Random;
  /** The pins of net n are `firstPin[n]` up to `firstPin[n + 1]`. */
  private readonly firstPin: Int32Array;
  private readonly pinX: Int32Array;
  private readonly pinY: Int32Array;
  /** For each pin of gate g, from `firstOwn[g]`: the pin, its net, and its x and y within the cell. */
  private readonly firstOwn: Int32Array;
  private readonly own: Int32Array;
  private readonly weight: Float64Array;
  private readonly toEdge: Uint8Array;
  private readonly cost: Float64Array;
  /** The move in hand: its gates with their old places, and the nets that it touches with their new costs. */
  private readonly moved = new Int32Array(256);
  private movedCount = 0;
  private readonly touched: Int32Array;
  private readonly newCost: Float64Array;
  private readonly stamp: Int32Array;
  private clock = 0;

  constructor(netlist: Netlist, plan: Floorplan, widths: readonly number[], seats: Seat[], random: Random) {
    [this.plan, this.random, this.stride] = [plan, random, plan.sites + 1];
    this.widths = Int32Array.from(widths);
    this.place = Int32Array.from(seats, ({ row, site }) => row * this.stride + site);
    this.mirrored = new Uint8Array(seats.length);
    this.holder = new Int32Array(plan.rows * this.stride).fill(EMPTY);
    for (let row = 0; row < plan.rows; row++) {
      for (const site of [...tapSites(plan, row), plan.sites]) this.holder[row * this.stride + site] = WALL;
    }
    const ties = tiesOf(netlist, plan);
    const own = seats.map((): number[] => []);
    const [xs, ys, firstPin]: number[][] = [[], [], [0]];
    ties.forEach(({ pins, port }, net) => {
      for (const { gate, pin } of pins) {
        const points = pin.accesses.map(({ column, track }) => nodePoint(column, track));
        const middle = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
        own[gate].push(xs.push(0) - 1, net, ...middle);
        ys.push(0);
      }
      if (typeof port === 'object') [xs[xs.length], ys[ys.length]] = [port[0] - plan.core[0], port[1] - plan.core[1]];
      firstPin.push(xs.length);
    });
    [this.pinX, this.pinY, this.firstPin, this.own] = [xs, ys, firstPin, own.flat()].map((list) =>
      Int32Array.from(list),
    );
    this.firstOwn = new Int32Array(seats.length + 1);
    own.forEach(({ length }, gate) => (this.firstOwn[gate + 1] = this.firstOwn[gate] + length));
    this.weight = Float64Array.from(ties, ({ weight }) => weight);
    this.toEdge = Uint8Array.from(ties, ({ port }) => Number(port === 'edge'));
    [this.touched, this.stamp, this.newCost] = [
      new Int32Array(ties.length),
      new Int32Array(ties.length),
      new Float64Array(ties.length),
    ];
    seats.forEach((_, gate) => {
      this.holder.fill(gate, this.place[gate], this.place[gate] + widths[gate]);
      this.locatePins(gate);
    });
    this.cost = Float64Array.from(ties, (_, net) => this.costOf(net));
  }

  private locatePins(gate: number): void {
    const { own, stride, pinX, pinY } = this;
    const row = (this.place[gate] / stride) | 0;
    const mirrored = this.mirrored[gate];
    const x = (this.place[gate] - row * stride + mirrored * this.widths[gate]) * SITE;
    const y = (row + (row & 1)) * ROW;
    const xSign = 1 - 2 * mirrored;
    const ySign = 1 - 2 * (row & 1);
    for (let i = this.firstOwn[gate], end = this.firstOwn[gate + 1]; i < end; i += 4) {
      pinX[own[i]] = x + Math.imul(xSign, own[i + 2]);
      pinY[own[i]] = y + Math.imul(ySign, own[i + 3]);
    }
  }

  private costOf(net: number): number {
    const { pinX, pinY } = this;
    let pin = this.firstPin[net];
    let x0 = pinX[pin],
      x1 = x0,
      y0 = pinY[pin],
      y1 = y0;
    for (const end = this.firstPin[net + 1]; ++pin < end;) {
      x0 = least(x0, pinX[pin]);
      x1 = most(x1, pinX[pin]);
      y0 = least(y0, pinY[pin]);
      y1 = most(y1, pinY[pin]);
    }
    const out = this.toEdge[net]
      ? least(least(x0, y0), least(this.plan.sites * SITE - x1, this.plan.rows * ROW - y1))
      : 0;
    return this.weight[net] * (x1 - x0 + y1 - y0) + out;
  }

  /** Moves the gates of a stretch to another place, in their order or back to front. */
  private shift(from: number, length: number, to: number, reversed: boolean): void {
    for (let at = 0; at < length;) {
      const gate = this.holder[from + at];
      if (gate === EMPTY) {
        at++;
        continue;
      }
      this.moved[this.movedCount++] = gate;
      this.moved[this.movedCount++] = 2 * this.place[gate] + this.mirrored[gate];
      this.place[gate] = reversed ? to + length - at - this.widths[gate] : to + at;
      if (reversed) this.mirrored[gate] ^= 1;
      at += this.widths[gate];
    }
  }

  /** Keeps the move in hand if it adds no more wire than the heat allows, and otherwise takes it back. */
  private judge(temperature: number): void {
    const { moved, movedCount, own, touched, holder, widths } = this;
    let count = 0;
    let rise = 0;
    this.clock++;
    for (let m = 0; m < movedCount; m += 2) this.locatePins(moved[m]);
    for (let m = 0; m < movedCount; m += 2) {
      for (let i = this.firstOwn[moved[m]]; i < this.firstOwn[moved[m] + 1]; i += 4) {
        const net = own[i + 1];
        if (this.stamp[net] === this.clock) continue;
        this.stamp[net] = this.clock;
        touched[count++] = net;
        rise += (this.newCost[net] = this.costOf(net)) - this.cost[net];
      }
    }
    this.movedCount = 0;
    if (rise > 0 && (rise > 12 * temperature || rise > tolerance(temperature, this.random))) {
      for (let m = 0; m < movedCount; m += 2) {
        this.place[moved[m]] = moved[m + 1] >> 1;
        this.mirrored[moved[m]] = moved[m + 1] & 1;
        this.locatePins(moved[m]);
      }
      return;
    }
    for (let i = 0; i < count; i++) this.cost[touched[i]] = this.newCost[touched[i]];
    for (let m = 0; m < movedCount; m += 2)
      for (let i = 0; i < widths[moved[m]]; i++) holder[(moved[m + 1] >> 1) + i] = EMPTY;
    for (let m = 0; m < movedCount; m += 2)
      for (let i = 0; i < widths[moved[m]]; i++) holder[this.place[moved[m]] + i] = moved[m];
  }

  /** Whether a stretch may start or end between this site and the one before it. */
  private isJoint(site: number): boolean {
    return site === 0 || this.holder[site] < 0 || this.holder[site] !== this.holder[site - 1];
  }

  /** Grows a stretch from one end of the gate, and one from a joint nearby, until both end at joints. */
  private trade(gate: number, range: number): void {
    const { random, holder, stride } = this;
    const row = ((this.place[gate] / stride) | 0) + Math.floor(((2 * random.next() - 1) * range) / ROW + 0.5);
    const site = (this.place[gate] % stride) + Math.floor(((2 * random.next() - 1) * range) / SITE + 0.5);
    if (row < 0 || row >= this.plan.rows || site < 0 || site >= stride) return;
    const dice = random.int(16);
    const wayA = dice & 1 ? 1 : -1;
    const wayB = dice & 2 ? 1 : -1;
    const a = this.place[gate] + (wayA > 0 ? 0 : this.widths[gate]);
    let b = row * stride + site;
    if (holder[b] >= 0) b = this.place[holder[b]] + (wayB > 0 ? 0 : this.widths[holder[b]]);
    for (let length = 1; length <= this.widths[gate] + STRETCH; length++) {
      const endA = a + wayA * length;
      const endB = b + wayB * length;
      if (
        endA < 0 ||
        endB < 0 ||
        holder[wayA > 0 ? endA - 1 : endA] === WALL ||
        holder[wayB > 0 ? endB - 1 : endB] === WALL
      )
        return;
      if (!this.isJoint(endA) || !this.isJoint(endB)) continue;
      const fromA = Math.min(a, endA);
      const fromB = Math.min(b, endB);
      if (Math.abs(fromA - fromB) < length) return;
      this.shift(fromA, length, fromB, (dice & 4) > 0);
      this.shift(fromB, length, fromA, (dice & 8) > 0);
      return;
    }
  }

  /** Passes a gate by the gate or the empty site beside it. */
  private pass(gate: number): void {
    const [from, width, dice] = [this.place[gate], this.widths[gate], this.random.int(8)];
    const other = dice & 1 ? this.holder[from + width] : from > 0 ? this.holder[from - 1] : WALL;
    if (other === WALL) return;
    const step = other === EMPTY ? 1 : this.widths[other];
    this.shift(from, width, dice & 1 ? from + step : from - step, other !== EMPTY && (dice & 2) > 0);
    this.shift(dice & 1 ? from + width : from - step, step, dice & 1 ? from : from + width - step, (dice & 4) > 0);
  }

  stage(moves: number, temperature: number): void {
    const range = ROW + temperature;
    for (let move = 0, gate = 0; move < moves; move++, gate = gate + 1 < this.place.length ? gate + 1 : 0) {
      const dice = this.random.next();
      if (dice < SHARES.mirror) this.shift(this.place[gate], this.widths[gate], this.place[gate], true);
      else if (dice < SHARES.mirror + SHARES.pass) this.pass(gate);
      else this.trade(gate, dice > 0.95 ? 4 * range : range);
      if (this.movedCount > 0) this.judge(temperature);
    }
  }
}

export interface Schedule {
  moves: number;
  /** The first temperature, in nm of wire. */
  heat: number;
}

/** Shortens the wires of a legal placement. A gate that is given more sites than it needs stands at one end of them. */
export function anneal(
  netlist: Netlist,
  plan: Floorplan,
  widths: readonly number[],
  seats: Seat[],
  { moves, heat }: Schedule,
  random: Random,
): Seat[] {
  const annealer = new Annealer(netlist, plan, widths, seats, random);
  for (let stage = 0; stage < STAGES; stage++) {
    const share = stage / (STAGES - 1);
    annealer.stage(moves / STAGES, heat * (1 - share) ** 1.5 + COLDEST * share);
  }
  return netlist.gates.map(({ cell }, gate) => {
    const [place, mirrored] = [annealer.place[gate], annealer.mirrored[gate] === 1];
    const site = (place % annealer.stride) + (mirrored ? widths[gate] - cell.sites : 0);
    return { row: Math.floor(place / annealer.stride), site, mirrored };
  });
}
