import type { ArraySize, Field } from '../grid.ts';

/** The extremes are kept for squares of this many tiles a side, so that a swap need not search the whole array. */
const PATCH = 8;

/** 1/d³, where the paper's distance d counts both end tiles. */
export function influence(dx: number, dy: number): number {
  if (dx === 0 && dy === 0) return 0;
  return (dx === 0 || dy === 0 ? dx + dy + 1 : Math.hypot(dx + 1, dy + 1)) ** -3;
}

/**
 * The paper's thermal weights, w = T + Σ k·(Tn − T) over the tiles within `radius`, which are not temperatures: from a
 * radius of 2, Σk exceeds 1 and a hot tile lowers its own weight. The normalised w = (T + Σ k·Tn) / (1 + Σk) is a mean.
 */
export class ThermalWeights {
  /** The temperature that each tile's block, or its vacancy, carries. */
  readonly temperatures: Field;
  readonly weights: Field;
  private readonly nx: number;
  private readonly ny: number;
  private readonly radius: number;
  private readonly template: Float64Array;
  /** What a tile's own temperature counts in its weight, and what its neighbours' influence is scaled by. */
  private readonly own: Field;
  private readonly scale: Field;
  private readonly patchColumns: number;
  private readonly highs: Float64Array;
  private readonly lows: Float64Array;

  constructor(temperatures: Field, { nx, ny }: ArraySize, radius: number, normalised: boolean) {
    [this.nx, this.ny, this.radius] = [nx, ny, radius];
    this.temperatures = temperatures.slice();
    const side = 2 * radius + 1;
    this.template = Float64Array.from({ length: side * side }, (_, i) =>
      influence(Math.abs((i % side) - radius), Math.abs(Math.floor(i / side) - radius)),
    );
    this.weights = new Float64Array(nx * ny);
    this.own = new Float64Array(nx * ny);
    this.scale = new Float64Array(nx * ny).fill(1);
    // Warming every tile by 1 leaves each with its Σk, which is smaller near an edge.
    temperatures.forEach((_, tile) => this.warm(tile, 1));
    this.weights.forEach((total, tile) => {
      this.own[tile] = normalised ? 1 / (1 + total) : 1 - total;
      this.scale[tile] = normalised ? 1 / (1 + total) : 1;
    });
    this.weights.fill(0);
    temperatures.forEach((celsius, tile) => this.warm(tile, celsius));

    this.patchColumns = Math.ceil(nx / PATCH);
    this.highs = new Float64Array(this.patchColumns * Math.ceil(ny / PATCH));
    this.lows = this.highs.slice();
    this.survey(0, Math.max(nx, ny));
  }

  private warm(tile: number, degrees: number): void {
    const { nx, ny, radius, template, weights, scale } = this;
    const x = tile % nx;
    const y = (tile - x) / nx;
    const lastColumn = Math.min(nx - 1, x + radius);
    for (let row = Math.max(0, y - radius); row <= Math.min(ny - 1, y + radius); row++) {
      const offset = (row - y + radius) * (2 * radius + 1) + radius - x;
      for (let column = Math.max(0, x - radius); column <= lastColumn; column++) {
        weights[row * nx + column] += degrees * template[offset + column] * scale[row * nx + column];
      }
    }
    weights[tile] += degrees * this.own[tile];
  }

  /** Finds the extremes of each patch that comes within `reach` of a tile. */
  private survey(tile: number, reach: number): void {
    const { nx, ny } = this;
    const x = tile % nx;
    const y = (tile - x) / nx;
    for (
      let bottom = Math.floor(Math.max(0, y - reach) / PATCH) * PATCH;
      bottom <= Math.min(ny - 1, y + reach);
      bottom += PATCH
    ) {
      for (
        let left = Math.floor(Math.max(0, x - reach) / PATCH) * PATCH;
        left <= Math.min(nx - 1, x + reach);
        left += PATCH
      ) {
        this.surveyPatch(left, bottom);
      }
    }
  }

  private surveyPatch(left: number, bottom: number): void {
    const { nx, ny, weights } = this;
    const width = Math.min(PATCH, nx - left);
    let high = -Infinity;
    let low = Infinity;
    for (let row = bottom; row < Math.min(ny, bottom + PATCH); row++) {
      for (let tile = row * nx + left, end = tile + width; tile < end; tile++) {
        if (weights[tile] > high) high = weights[tile];
        if (weights[tile] < low) low = weights[tile];
      }
    }
    const patch = (bottom / PATCH) * this.patchColumns + left / PATCH;
    this.highs[patch] = high;
    this.lows[patch] = low;
  }

  /** Trades two tiles' temperatures in O(r²). Doing it again undoes it. */
  swap(first: number, second: number): void {
    const { temperatures } = this;
    const gain = temperatures[second] - temperatures[first];
    if (gain === 0) return;
    [temperatures[first], temperatures[second]] = [temperatures[second], temperatures[first]];
    this.warm(first, gain);
    this.warm(second, -gain);
    this.survey(first, this.radius);
    this.survey(second, this.radius);
  }

  /** The paper's hotspot cost, w_max · (w_max − w_min). */
  cost(): number {
    const { highs, lows } = this;
    let high = -Infinity;
    let low = Infinity;
    for (let patch = 0; patch < highs.length; patch++) {
      if (highs[patch] > high) high = highs[patch];
      if (lows[patch] < low) low = lows[patch];
    }
    return high * (high - low);
  }
}
