import { InputError } from '../common/errors.ts';
import { countLogicBlocks, type Circuit } from './circuit.ts';
import { MAX_LAYERS, MAX_SIDE, MAX_TILES, MAX_WIDTH, MAX_WIRES } from './limits.ts';

export const PADS_PER_TILE = 2;

/**
 * An island array: logic tiles at 1..nx by 1..ny with y upwards, a ring of pad tiles around them, and `layers` copies
 * of both, one above the other.
 */
export interface Architecture {
  nx: number;
  ny: number;
  layers: number;
}

export function isLogicTile({ nx, ny }: Architecture, x: number, y: number): boolean {
  return x >= 1 && x <= nx && y >= 1 && y <= ny;
}

export function isPadTile({ nx, ny }: Architecture, x: number, y: number): boolean {
  return ((x === 0 || x === nx + 1) && y >= 1 && y <= ny) || ((y === 0 || y === ny + 1) && x >= 1 && x <= nx);
}

export function describeArray({ nx, ny, layers }: Architecture): string {
  return layers > 1 ? `${nx} x ${ny} x ${layers}` : `${nx} x ${ny}`;
}

/** The smallest square that holds the blocks and the pads. VPR refuses 1 x 1, so 2 x 2 is the least. */
export function defaultArchitecture(circuit: Circuit, layers = 1): Architecture {
  const logic = countLogicBlocks(circuit);
  const pads = circuit.blocks.length - logic;
  const side = Math.max(2, Math.ceil(Math.sqrt(logic / layers)), Math.ceil(pads / (4 * PADS_PER_TILE * layers)));
  return { nx: side, ny: side, layers };
}

export function checkArchitecture(architecture: Architecture, line?: number): void {
  const { nx, ny, layers } = architecture;
  const within = (value: number, most: number): boolean => Number.isInteger(value) && value >= 1 && value <= most;
  if (within(nx, MAX_SIDE) && within(ny, MAX_SIDE) && within(layers, MAX_LAYERS) && nx * ny * layers <= MAX_TILES)
    return;
  const limits = `1 to ${MAX_SIDE} tiles a side, 1 to ${MAX_LAYERS} layers, ${MAX_TILES.toLocaleString('en-US')} tiles`;
  throw new InputError(`an array of ${describeArray(architecture)} is outside the limits: ${limits}`, { line });
}

/** Why the circuit does not fit the array, if it does not. */
export function misfit(circuit: Circuit, architecture: Architecture): string | undefined {
  const { nx, ny, layers } = architecture;
  const logic = countLogicBlocks(circuit);
  const needs: [string, number, number][] = [
    ['logic blocks', logic, nx * ny * layers],
    ['pads', circuit.blocks.length - logic, 2 * (nx + ny) * PADS_PER_TILE * layers],
  ];
  const short = needs.find(([, needed, room]) => needed > room);
  if (!short) return undefined;
  const [what, needed, room] = short;
  const least = describeArray(defaultArchitecture(circuit, layers));
  return `the circuit has ${needed} ${what} but a ${describeArray(architecture)} array has room for ${room}; ${least} would hold it`;
}

/** The most tracks that a channel of this array may have. */
export function widestChannel({ nx, ny, layers }: Architecture): number {
  return Math.min(MAX_WIDTH, Math.floor(MAX_WIRES / ((nx + 1) * (ny + 1) * (3 * layers - 1))));
}
