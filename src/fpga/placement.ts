import { isLogicTile, isPadTile, PADS_PER_TILE, type Architecture } from './architecture.ts';
import type { BlockKind, Circuit } from './circuit.ts';

/** Where each block sits, by its index in the circuit. Logic blocks have slot 0; layers count from 0. */
export interface Placement {
  architecture: Architecture;
  x: Int32Array;
  y: Int32Array;
  slot: Int32Array;
  layer: Int32Array;
}

export function emptyPlacement(architecture: Architecture, blocks: number): Placement {
  const column = (): Int32Array => new Int32Array(blocks);
  return { architecture, x: column(), y: column(), slot: column(), layer: column() };
}

export function copyPlacement({ architecture, x, y, slot, layer }: Placement): Placement {
  return { architecture, x: x.slice(), y: y.slice(), slot: slot.slice(), layer: layer.slice() };
}

/** Whether the block is on a site of its own kind. */
export function isOnLegalSite({ architecture, x, y, slot, layer }: Placement, block: number, kind: BlockKind): boolean {
  if (layer[block] < 0 || layer[block] >= architecture.layers || slot[block] < 0) return false;
  return kind === 'logic'
    ? isLogicTile(architecture, x[block], y[block]) && slot[block] === 0
    : isPadTile(architecture, x[block], y[block]) && slot[block] < PADS_PER_TILE;
}

/** A number that two blocks share exactly when they share a site. */
export function siteKey({ architecture, x, y, slot, layer }: Placement, block: number): number {
  const tile = (layer[block] * (architecture.ny + 2) + y[block]) * (architecture.nx + 2) + x[block];
  return tile * PADS_PER_TILE + slot[block];
}

export function distance({ x, y, layer }: Placement, a: number, b: number): number {
  return Math.abs(x[a] - x[b]) + Math.abs(y[a] - y[b]) + Math.abs(layer[a] - layer[b]);
}

/** The sum of the half-perimeters of the nets' bounding boxes, in tiles, without the global nets. */
export function halfPerimeterLength(circuit: Circuit, placement: Placement): number {
  let sum = 0;
  for (const { driver, sinks, global } of circuit.nets) {
    if (global) continue;
    for (const axis of [placement.x, placement.y, placement.layer]) {
      let low = axis[driver];
      let high = low;
      for (const sink of sinks) {
        low = Math.min(low, axis[sink]);
        high = Math.max(high, axis[sink]);
      }
      sum += high - low;
    }
  }
  return sum;
}

/** Cheng's measured ratios of a Steiner tree's length to its bounding box's half-perimeter, by pin count. */
const CROSSINGS: [pins: number, ratio: number][] = [
  [3, 1],
  [4, 1.0828],
  [10, 1.4493],
  [20, 1.8924],
  [50, 2.7933],
];
const CROSSINGS_PER_FURTHER_PIN = 0.02616;

/** The factor q by which a net's half-perimeter underestimates its wire. */
export function fanoutCorrection(pins: number): number {
  const next = CROSSINGS.findIndex(([count]) => count >= pins);
  if (next === 0) return 1;
  const [fromPins, fromRatio] = CROSSINGS[next < 0 ? CROSSINGS.length - 1 : next - 1];
  const slope =
    next < 0 ? CROSSINGS_PER_FURTHER_PIN : (CROSSINGS[next][1] - fromRatio) / (CROSSINGS[next][0] - fromPins);
  return fromRatio + slope * (pins - fromPins);
}
