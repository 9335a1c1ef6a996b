// What Tiny Tapeout's sky130A shuttles give a project, as of April 2026.

import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Tile } from '../model/floorplan.ts';
import { bitName } from '../model/netlist.ts';

export const BYTE = 8;
/** In the order of their pins, from right to left. */
export const TILE_PORTS = [
  ...['ena', 'clk', 'rst_n'].map((name) => ({ name, dir: 'in', vector: false }) as const),
  ...['ui_in', 'uio_in'].map((name) => ({ name, dir: 'in', vector: true }) as const),
  ...['uo_out', 'uio_out', 'uio_oe'].map((name) => ({ name, dir: 'out', vector: true }) as const),
];

const PINS = { firstX: 146_740, pitch: 2760, width: 300, height: 1000 };

export function bitsOf(port: (typeof TILE_PORTS)[number]): string[] {
  return Array.from({ length: port.vector ? BYTE : 1 }, (_, bit) => bitName(port, bit));
}

function tile(name: string, width: number, height: number): Tile {
  const pins = TILE_PORTS.flatMap(bitsOf).map((bit, i): [string, Bounds] => {
    const x = PINS.firstX - i * PINS.pitch;
    return [bit, [x - PINS.width / 2, height - PINS.height, x + PINS.width / 2, height]];
  });
  return { name, width, height, pins: new Map(pins) };
}

/** Smallest first. */
export const TILES = [tile('1x1', 161_000, 111_520), tile('1x2', 161_000, 225_760), tile('2x2', 334_880, 225_760)];
