import type { Architecture } from './architecture.ts';

/**
 * Manhattan distances by one look-up, for the inner loops. A spot is a point of the array, counted in half tiles and
 * numbered so that the difference of two spots tells how they lie to each other.
 */
export class Ruler {
  /** Spots a and b are `halves[centre + a - b]` half tiles apart. */
  readonly halves: Uint16Array;
  readonly centre: number;
  private readonly row: number;
  private readonly plane: number;

  constructor({ nx, ny, layers }: Architecture) {
    const [across, up, above] = [2 * nx + 2, 2 * ny + 2, 2 * layers - 2];
    this.row = 2 * across + 1;
    this.plane = this.row * (2 * up + 1);
    this.centre = this.spot(across, up, above);
    this.halves = new Uint16Array(2 * this.centre + 1);
    for (let z = -above, at = 0; z <= above; z++)
      for (let y = -up; y <= up; y++)
        for (let x = -across; x <= across; x++) this.halves[at++] = Math.abs(x) + Math.abs(y) + Math.abs(z);
  }

  spot(x2: number, y2: number, z2: number): number {
    return z2 * this.plane + y2 * this.row + x2;
  }

  /** The middle of a tile. */
  tile(x: number, y: number, layer: number): number {
    return 2 * this.spot(x, y, layer);
  }
}
