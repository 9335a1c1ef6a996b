import { IntList } from '../structures/int-list.ts';

/** A vertical edge of the routing region, as long as it can be, in ranks. */
export interface Segment {
  low: number;
  high: number;
}

/** Where the sweep line stops. Both lists run upward. */
export interface Stop {
  x: number;
  /** Free space ends here: the paper's left module segments and right perimeter. */
  closing: Segment[];
  /** Free space begins here: right module segments and the left perimeter. */
  opening: Segment[];
}

/** The stops from left to right, packed: as lasting objects, those of a large floorplan would swamp the cache and the collector. */
export class Outline implements Iterable<Stop> {
  stops = 0;
  segments = 0;
  /** For each stop: x, then the count and the ends of its closing segments, then those of its opening ones. */
  private readonly packed = new IntList();

  add({ x, closing, opening }: Stop): void {
    this.stops++;
    this.segments += closing.length + opening.length;
    this.packed.push(x);
    this.pack(closing);
    this.pack(opening);
  }

  *[Symbol.iterator](): Iterator<Stop> {
    const packed = this.packed.values();
    let at = 0;
    const unpack = (): Segment[] => {
      const segments = new Array<Segment>(packed[at++]);
      for (let i = 0; i < segments.length; i++) segments[i] = { low: packed[at++], high: packed[at++] };
      return segments;
    };
    while (at < packed.length) yield { x: packed[at++], closing: unpack(), opening: unpack() };
  }

  private pack(segments: Segment[]): void {
    this.packed.push(segments.length);
    for (const { low, high } of segments) this.packed.push(low).push(high);
  }
}
