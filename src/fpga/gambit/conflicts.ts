import { NONE } from '../circuit.ts';
import { colourGraph, countColours, leastColourNotIn, type Colouring } from './colouring.ts';

/** The one conflict graph: a node for each net, and an edge wherever two nets hold the same channel segment. */
export class Conflicts {
  /** Each net's track, or NONE while it has none. */
  readonly colours: Int32Array;
  /** The segments that each net holds, and how many times: neighbouring regions share their border channels. */
  readonly held: Map<number, number>[];
  readonly netsOn: number[][];

  constructor(nets: number, segments: number) {
    this.colours = new Int32Array(nets).fill(NONE);
    this.held = Array.from({ length: nets }, () => new Map());
    this.netsOn = Array.from({ length: segments }, () => []);
  }

  hold(net: number, segment: number): void {
    const count = this.held[net].get(segment) ?? 0;
    this.held[net].set(segment, count + 1);
    if (count === 0) this.netsOn[segment].push(net);
  }

  release(net: number, segment: number): void {
    const count = this.held[net].get(segment)!;
    if (count > 1) {
      this.held[net].set(segment, count - 1);
      return;
    }
    this.held[net].delete(segment);
    this.netsOn[segment].splice(this.netsOn[segment].indexOf(net), 1);
  }

  /** How many other nets of this net's colour hold the segment. */
  clashesOn(net: number, segment: number): number {
    const colour = this.colours[net];
    let clashes = 0;
    if (colour !== NONE)
      for (const other of this.netsOn[segment]) if (other !== net && this.colours[other] === colour) clashes++;
    return clashes;
  }

  neighbours(net: number): number[] {
    const found = new Set<number>();
    for (const segment of this.held[net].keys()) for (const other of this.netsOn[segment]) found.add(other);
    found.delete(net);
    return [...found];
  }

  coloursAround(net: number): Set<number> {
    return new Set(this.neighbours(net).map((other) => this.colours[other]));
  }

  /** Gives the least legal colour to each of these nets that has none, or a neighbour's. */
  mend(nets: Iterable<number>): void {
    for (const net of nets) {
      const taken = this.coloursAround(net);
      if (this.colours[net] === NONE || taken.has(this.colours[net])) this.colours[net] = leastColourNotIn(taken);
    }
  }

  /** Colours the whole graph afresh, and keeps that if it saves a colour or some net had none. */
  recolour(colouring: Colouring): void {
    const fresh = colourGraph(
      this.held.map((_, net) => this.neighbours(net)),
      colouring,
    );
    const complete = this.held.every((segments, net) => segments.size === 0 || this.colours[net] !== NONE);
    if (complete && countColours(fresh) >= countColours(this.colours)) return;
    this.held.forEach((segments, net) => (this.colours[net] = segments.size > 0 ? fresh[net] : NONE));
  }
}
