import { PADS_PER_TILE } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import { siteKey, type Placement } from '../placement.ts';
import { Ruler } from '../ruler.ts';
import { Crowding } from './crowding.ts';
import { blockOf, inputOf, Links, outputOf } from './links.ts';

/**
 * What moving a block does to the cost of the wire, in a placement that the caller changes. Every few moves a block:
 * renew the links, charge for crowding or add links if wanted, and index them. Tiles are numbered as in `siteKey`.
 */
export class WireCost {
  readonly links: Links;
  private readonly placement: Placement;
  private readonly ruler: Ruler;
  private readonly crowding: Crowding;
  /** Where each terminal is, each tile's middle, and how far a block's output is below its middle. */
  private readonly spot: Int32Array;
  private readonly tileSpot: Int32Array;
  private readonly drop: Int32Array;
  private readonly tilePrice: Float32Array;
  /** The wire that moves with each block, and so pays the price of its tile. */
  private readonly luggage: Float32Array;
  /** From `first[b]` up to `first[b + 1]`, for block b's links: the far terminal, the near one's offset, and the weight. */
  private readonly first: Int32Array;
  private readonly far: Int32Array;
  private readonly offset: Int32Array;
  private readonly pull: Float32Array;

  /** `bearableLoad` is as for `Crowding`. */
  constructor(circuit: Circuit, placement: Placement, bearableLoad = 0) {
    const { nx, ny, layers } = placement.architecture;
    const blocks = circuit.blocks.length;
    const ruler = (this.ruler = new Ruler(placement.architecture));
    this.placement = placement;
    this.spot = new Int32Array(2 * blocks);
    this.links = new Links(circuit, ruler, this.spot);
    this.crowding = new Crowding(placement, bearableLoad);
    this.tileSpot = new Int32Array((nx + 2) * (ny + 2) * layers);
    for (let layer = 0, tile = 0; layer < layers; layer++)
      for (let y = 0; y < ny + 2; y++) for (let x = 0; x < nx + 2; x++) this.tileSpot[tile++] = ruler.tile(x, y, layer);
    this.drop = Int32Array.from(circuit.blocks, ({ kind }) => (kind === 'logic' ? ruler.spot(0, 1, 0) : 0));
    this.tilePrice = new Float32Array(this.tileSpot.length);
    this.luggage = new Float32Array(blocks);
    this.first = new Int32Array(blocks + 2);
    this.far = new Int32Array(2 * this.links.from.length);
    this.offset = new Int32Array(this.far.length);
    this.pull = new Float32Array(this.far.length);
    for (let block = 0; block < blocks; block++) this.put(block, this.tileOf(block));
  }

  /** Where the placement has the block. */
  tileOf(block: number): number {
    return (siteKey(this.placement, block) / PADS_PER_TILE) | 0;
  }

  /** Moves a block's terminals, and not the block itself. */
  put(block: number, tile: number): void {
    this.spot[inputOf(block)] = this.tileSpot[tile];
    this.spot[outputOf(block)] = this.tileSpot[tile] - this.drop[block];
  }

  /** Puts the block on another tile, and returns the change in cost. */
  shift(block: number, fromTile: number, toTile: number): number {
    const { first, far, offset, pull, spot, tilePrice } = this;
    const { halves } = this.ruler;
    const from = this.tileSpot[fromTile];
    const to = this.tileSpot[toTile];
    let change = this.luggage[block] * (tilePrice[toTile] - tilePrice[fromTile]);
    for (let i = first[block], end = first[block + 1]; i < end; i++) {
      const origin = offset[i] - spot[far[i]];
      change += pull[i] * (halves[origin + to] - halves[origin + from]);
    }
    this.put(block, toTile);
    return change;
  }

  /** A link pays the mean price of its box. That changes as an end moves, by about half as much as the end's own does. */
  chargeForCrowding(): void {
    const { links, crowding, luggage, tilePrice } = this;
    const { x, y, architecture } = this.placement;
    crowding.survey(links);
    luggage.fill(0);
    for (let link = 0; link < links.count; link++) {
      const a = blockOf(links.from[link]);
      const b = blockOf(links.to[link]);
      const half = links.wireOf(link) / 2;
      luggage[a] += half;
      luggage[b] += half;
      links.weight[link] *= crowding.priceBetween(x[a], y[a], x[b], y[b]);
    }
    for (let tile = 0; tile < tilePrice.length;)
      for (let row = 0; row < architecture.ny + 2; row++)
        for (let column = 0; column < architecture.nx + 2; column++)
          tilePrice[tile++] = crowding.priceBetween(column, row, column, row);
  }

  /** Sorts the links by block. */
  index(): void {
    const { first } = this;
    const { from, to, weight, count } = this.links;
    first.fill(0);
    for (let link = 0; link < count; link++) {
      first[blockOf(from[link]) + 2]++;
      first[blockOf(to[link]) + 2]++;
    }
    for (let block = 2; block < first.length; block++) first[block] += first[block - 1];
    for (let link = 0; link < count; link++) {
      this.list(from[link], to[link], weight[link]);
      this.list(to[link], from[link], weight[link]);
    }
  }

  private list(near: number, far: number, weight: number): void {
    const block = blockOf(near);
    const at = this.first[block + 1]++;
    this.far[at] = far;
    this.offset[at] = this.ruler.centre + this.spot[near] - this.spot[inputOf(block)];
    this.pull[at] = weight / 2;
  }
}
