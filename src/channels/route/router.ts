import { quote } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { boundsOf, centreOf, clampTo, distance, type Bounds, type XY } from '../../common/geometry/bounds.ts';
import { MinHeap } from '../../common/heap.ts';
import { channelBox, channelCount, componentsOf, neighboursOf, sharedSide } from '../graph/graph.ts';
import type { ChannelGraph, Neighbours } from '../graph/graph.ts';
import type { Floorplan, Net, Pin } from '../floorplan.ts';
import { MAX_NET_PINS } from '../limits.ts';
import { NONE } from '../structures/rank-tree.ts';
import { Terminals, type Gate } from './terminals.ts';

/** A route's way through one channel. */
export interface Leg {
  channel: number;
  /** x0, y0, x1, y1 and so on. */
  points: number[];
  length: number;
}

export interface Route {
  /** One for each pin after the first: a sequence of adjacent channels from the route so far to that pin. */
  branches: Leg[][];
  length: number;
  /** Why there is no route. */
  failure?: string;
}

interface Start {
  channel: number;
  point: XY;
}

const thickness = ([x0, y0, x1, y1]: Bounds): number => Math.min(x1 - x0, y1 - y0);
const spanOf = (gates: Gate[]): Bounds => boundsOf(gates.flatMap((gate) => gate.stretch));

/** The nearest point of a stretch that keeps clear of its ends, so that wires do not hug the modules. */
function approach(from: XY, [x0, y0, x1, y1]: Bounds, room: number): XY {
  const [dx, dy] = [Math.min(room, x1 - x0) / 4, Math.min(room, y1 - y0) / 4];
  return clampTo(from, [x0 + dx, y0 + dy, x1 - dx, y1 - dy]);
}

/** Leaves and meets the channel's sides at right angles. */
function legThrough(channel: number, box: Bounds, from: XY, to: XY): Leg {
  const axisAt = ([x]: XY): number => (x === box[0] || x === box[2] ? 0 : 1);
  const axis = axisAt(from);
  let bend = axisAt(to) === axis ? (from[axis] + to[axis]) / 2 : to[axis];
  const side = from[axis] === box[axis] ? 1 : from[axis] === box[axis + 2] ? -1 : 0;
  if (from[axis] === to[axis] && from[1 - axis] !== to[1 - axis]) bend += (side * thickness(box)) / 2;
  const bends = axis === 0 ? [bend, from[1], bend, to[1]] : [from[0], bend, to[0], bend];
  const length = Math.abs(bend - from[axis]) + Math.abs(bend - to[axis]) + Math.abs(from[1 - axis] - to[1 - axis]);
  return { channel, points: [...from, ...bends, ...to], length };
}

/** Prim's order: each pin is the nearest to those before it. */
function joiningOrder(pins: Gate[][]): Gate[][] {
  const waiting = pins.map((gates) => ({ gates, centre: centreOf(spanOf(gates)), gap: Infinity }));
  const order: Gate[][] = [];
  for (let next = 0; waiting.length > 0;) {
    const [{ gates, centre }] = waiting.splice(next, 1);
    order.push(gates);
    next = 0;
    waiting.forEach((pin, i) => {
      pin.gap = Math.min(pin.gap, distance(pin.centre, centre));
      if (pin.gap < waiting[next].gap) next = i;
    });
  }
  return order;
}

/** Coarse routing by A* over the channel graph. A search enters each channel at one point and measures from there. */
export class Router {
  private readonly terminals: Terminals;
  private readonly neighbours: Neighbours;
  private readonly components: Int32Array;
  private readonly heap = new MinHeap();
  private readonly reached = new Map<number, { point: XY; cost: number; parent: number; done: boolean }>();

  constructor(
    private readonly floorplan: Floorplan,
    private readonly graph: ChannelGraph,
  ) {
    this.terminals = new Terminals(floorplan, graph);
    this.neighbours = neighboursOf(graph);
    this.components = componentsOf(graph);
  }

  route({ pins }: Pick<Net, 'pins'>): Route {
    const gates = this.reachableGates(pins);
    if (typeof gates === 'string') return { branches: [], length: 0, failure: gates };
    const [first, ...rest] = joiningOrder(gates);
    const branches: Leg[][] = [];
    const tree: Start[] = [];
    for (const target of rest) {
      const branch = this.search(tree.length > 0 ? tree : this.startsAt(first, target), target);
      branches.push(branch);
      for (const { channel, points } of branch) {
        tree.push({ channel, point: [points[2], points[3]] }, { channel, point: [points[4], points[5]] });
      }
    }
    return { branches, length: branches.flat().reduce((sum, leg) => sum + leg.length, 0) };
  }

  /** Each pin's gates in the parts of the graph that all pins can reach, or the reason why there is no such part. */
  private reachableGates(pins: readonly Pin[]): Gate[][] | string {
    if (channelCount(this.graph) === 0) return 'there are no channels';
    if (pins.length > MAX_NET_PINS) return `it has more than ${formatNumber(MAX_NET_PINS)} pins`;
    const gates = pins.map((pin) => this.terminals.gatesOf(pin));
    const walledIn = pins.find((_, i) => gates[i].length === 0);
    if (walledIn && 'module' in walledIn)
      return `no channel touches ${quote(this.floorplan.modules[walledIn.module].name)}`;
    const partOf = (gate: Gate): number => this.components[gate.channel];
    const common = gates.reduce(
      (parts, own) => new Set(own.map(partOf).filter((part) => parts.has(part))),
      new Set(gates[0]?.map(partOf)),
    );
    if (common.size === 0 && pins.length > 0) return 'modules wall its ends off from each other';
    return gates.map((own) => own.filter((gate) => common.has(partOf(gate))));
  }

  private startsAt(gates: Gate[], target: Gate[]): Start[] {
    const toward = centreOf(spanOf(target));
    return gates.map((gate) => ({ channel: gate.channel, point: this.enter(toward, gate) }));
  }

  private enter(from: XY, { channel, stretch }: Gate): XY {
    return approach(from, stretch, thickness(channelBox(this.graph, channel)));
  }

  private search(starts: Start[], target: Gate[]): Leg[] {
    const { heap, reached, graph, neighbours } = this;
    const goal = spanOf(target);
    const gateIn = new Map(target.map((gate) => [gate.channel, gate]));
    const estimate = (point: XY, cost: number): number => cost + distance(point, clampTo(point, goal));
    const offer = (channel: number, point: XY, cost: number, parent: number): void => {
      const known = reached.get(channel);
      if (known && (known.done || estimate(known.point, known.cost) <= estimate(point, cost))) return;
      reached.set(channel, { point, cost, parent, done: false });
      heap.push(channel, estimate(point, cost));
    };
    heap.clear();
    reached.clear();
    for (const { channel, point } of starts) offer(channel, point, 0, NONE);
    while (heap.size > 0) {
      const channel = heap.pop();
      const here = reached.get(channel);
      if (!here || here.done) continue;
      here.done = true;
      const gate = gateIn.get(channel);
      if (gate) return this.traceBack(channel, this.enter(here.point, gate));
      const room = thickness(channelBox(graph, channel));
      for (let i = neighbours.starts[channel]; i < neighbours.starts[channel + 1]; i++) {
        const next = neighbours.channels[i];
        const point = approach(here.point, sharedSide(graph, channel, next), room);
        offer(next, point, here.cost + distance(here.point, point), channel);
      }
    }
    throw new Error('a connected part of the channel graph has no path');
  }

  private traceBack(last: number, end: XY): Leg[] {
    const legs: Leg[] = [];
    for (let channel = last, to = end, step; (step = this.reached.get(channel)); channel = step.parent) {
      legs.push(legThrough(channel, channelBox(this.graph, channel), step.point, to));
      to = step.point;
    }
    return legs.reverse();
  }
}

/** Each branch as its sequence of channels. */
export function describeRoute({ branches }: Route): string[] {
  return branches.map((legs) => legs.map((leg) => leg.channel).join(' → '));
}
