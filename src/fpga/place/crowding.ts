import type { Placement } from '../placement.ts';
import { blockOf, type Links } from './links.ts';

/** The share of the average price that goes with the square of the load. More evens the load, but lengthens the wires. */
const STEEPNESS = 0.65;
/** What a survey counts in the usual load. Prices that followed at once would drive the blocks to and fro. */
const LATEST_SHARE = 0.1;
const CHANNELS_PER_SWITCH = 2;

/**
 * What wire costs in each part of the array. The fullest channels decide the width, so the price rises steeply with
 * the load. Both are kept by switch block, for all layers together.
 */
export class Crowding {
  private readonly placement: Placement;
  private readonly bearable: number;
  /** Maps have a margin of one all round: switch block (x, y) is at (y + 1) * row + x + 1. */
  private readonly row: number;
  private readonly load: Float64Array;
  /** The load, averaged over the last few surveys. */
  private readonly usual: Float64Array;
  /** Of the prices, over the switch blocks up to and including each. */
  private readonly sums: Float64Array;
  private surveys = 0;
  /** The box: from left + 1 to right, and from low + 1 to high, in a map. */
  private left = 0;
  private right = 0;
  private low = 0;
  private high = 0;

  /** While the channels carry less than `bearable` nets each, crowding counts for less. */
  constructor(placement: Placement, bearable = 0) {
    const { nx, ny, layers } = placement.architecture;
    this.placement = placement;
    this.bearable = CHANNELS_PER_SWITCH * layers * bearable;
    this.row = nx + 3;
    [this.load, this.usual, this.sums] = [0, 1, 2].map(() => new Float64Array(this.row * (ny + 3)));
  }

  /** Puts the box around the switch blocks of two tiles, and returns its area. */
  private frame(xA: number, yA: number, xB: number, yB: number): number {
    const { nx, ny } = this.placement.architecture;
    const across = Math.abs(xA - xB);
    const up = Math.abs(yA - yB);
    this.left = Math.max(0, ((xA + xB - across) >> 1) - 1);
    this.right = Math.min(nx, (xA + xB + across) >> 1) + 1;
    this.low = Math.max(0, ((yA + yB - up) >> 1) - 1);
    this.high = Math.min(ny, (yA + yB + up) >> 1) + 1;
    return (this.right - this.left) * (this.high - this.low);
  }

  /** Spreads each link's wire evenly over its box, and sets the prices by that. */
  survey(links: Links): void {
    const { load, row } = this;
    const { x, y } = this.placement;
    load.fill(0);
    for (let link = 0; link < links.count; link++) {
      const a = blockOf(links.from[link]);
      const b = blockOf(links.to[link]);
      const density = links.wireOf(link) / this.frame(x[a], y[a], x[b], y[b]);
      const low = (this.low + 1) * row + 1;
      const high = (this.high + 1) * row + 1;
      load[low + this.left] += density;
      load[low + this.right] -= density;
      load[high + this.left] -= density;
      load[high + this.right] += density;
    }
    integrate(load, row);
    this.reprice();
  }

  /** The average wire's price stays 1, so that a temperature means the same throughout. */
  private reprice(): void {
    const { load, usual, sums } = this;
    const share = Math.max(LATEST_SHARE, 1 / ++this.surveys);
    let wire = 0;
    let paid = 0;
    for (let at = 0; at < load.length; at++) {
      const here = (usual[at] += share * (load[at] - usual[at]));
      wire += here;
      paid += here * here * here;
    }
    const square = paid > 0 ? paid / wire : 1;
    const scale = STEEPNESS / Math.max(square, this.bearable ** 2);
    for (let at = 0; at < sums.length; at++) sums[at] = 1 + scale * (usual[at] * usual[at] - square);
    integrate(sums, this.row);
  }

  /** The mean price around two tiles and between them. */
  priceBetween(xA: number, yA: number, xB: number, yB: number): number {
    const { sums, row } = this;
    const area = this.frame(xA, yA, xB, yB);
    const { left, right, low, high } = this;
    return (
      (sums[high * row + right] - sums[high * row + left] - sums[low * row + right] + sums[low * row + left]) / area
    );
  }
}

/** Replaces each entry by the sum of all up to it, along both axes. */
function integrate(map: Float64Array, row: number): void {
  for (let first = row; first < map.length; first += row) {
    let sum = 0;
    for (let at = first; at < first + row; at++) map[at] = map[at - row] + (sum += map[at]);
  }
}
