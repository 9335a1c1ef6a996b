import { sum, type ArraySize, type Field } from '../grid.ts';
import { CosineTransform } from './cosine.ts';
import type { Die } from './die.ts';

/** A die as one layer of tiles, each joined to its four neighbours and to a package of one temperature. */
export interface Network extends ArraySize {
  /** Between two tiles, in W/K. */
  lateral: number;
  /** From a tile to the package, in W/K. */
  vertical: number;
  /** From the package to the air, in K/W. */
  packageResistance: number;
  ambient: number;
}

// These three stand in for a copper spreader and sink of HotSpot's default sizes, and were fitted against HotSpot.
const LATERAL_FACTOR = 1.15;
const VERTICAL_FACTOR = 0.87;
export const SINK_RESISTANCE = 0.02;

export function networkOf(die: Die, { nx, ny }: ArraySize): Network {
  const downwards = die.dieThickness / die.dieConductivity + die.interfaceThickness / die.interfaceConductivity;
  return {
    nx,
    ny,
    lateral: LATERAL_FACTOR * die.dieConductivity * die.dieThickness,
    vertical: (VERTICAL_FACTOR * die.tilePitch ** 2) / downwards,
    packageResistance: die.convectionResistance + SINK_RESISTANCE,
    ambient: die.ambient,
  };
}

/** The exact steady state: a cosine transform across the shorter side leaves tridiagonal systems along the longer. */
export class Conduction {
  readonly network: Network;
  private readonly short: number;
  private readonly long: number;
  private readonly transform: CosineTransform;
  private readonly inversePivots: Float64Array;
  private readonly modes: Float64Array;

  constructor(network: Network) {
    const { nx, ny, lateral, vertical } = network;
    const [short, long] = [Math.min(nx, ny), Math.max(nx, ny)];
    [this.network, this.short, this.long] = [network, short, long];
    this.transform = new CosineTransform(short);
    this.modes = new Float64Array(nx * ny);
    this.inversePivots = new Float64Array(nx * ny);
    for (let line = 0, i = 0; line < long; line++) {
      const neighbours = (line > 0 ? 1 : 0) + (line < long - 1 ? 1 : 0);
      for (let slot = 0; slot < short; slot++, i++) {
        const diagonal = vertical + lateral * (neighbours + this.transform.eigenvalue(slot));
        this.inversePivots[i] = 1 / (diagonal - (line > 0 ? lateral ** 2 * this.inversePivots[i - short] : 0));
      }
    }
  }

  /** About how many multiplications one solution takes. */
  get work(): number {
    return this.short * this.long * (this.short + 12);
  }

  /** Each tile's temperature above the package. The map from power to this is symmetric. */
  localRise(power: Field, rise: Field = new Float64Array(power.length)): Field {
    const { short, long, transform, modes, inversePivots } = this;
    const { nx, lateral } = this.network;
    const [across, along] = short === nx ? [1, nx] : [nx, 1];
    for (let line = 0; line < long; line++) transform.forward(power, line * along, across, modes, line * short);
    for (let i = 0; i < short; i++) modes[i] *= inversePivots[i];
    for (let i = short; i < modes.length; i++) modes[i] = (modes[i] + lateral * modes[i - short]) * inversePivots[i];
    for (let i = modes.length - short - 1; i >= 0; i--) modes[i] += lateral * inversePivots[i] * modes[i + short];
    for (let line = 0; line < long; line++) transform.backward(modes, line * short, rise, line * along, across);
    return rise;
  }

  /** Each tile's temperature above `base`, which by default gives the rise over the air. */
  rise(power: Field, base = 0): Field {
    const field = this.localRise(power);
    const ofPackage = base + this.network.packageResistance * sum(power);
    for (let i = 0; i < field.length; i++) field[i] += ofPackage;
    return field;
  }

  /** In °C, from watts. */
  temperatures(power: Field): Field {
    return this.rise(power, this.network.ambient);
  }
}
