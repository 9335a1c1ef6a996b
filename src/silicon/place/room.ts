// Guesses, before routing, at the size and shape of core that a circuit's wires and ports need.

import { clamp } from '../../common/maths/clamp.ts';
import { memoised } from '../../common/memoised.ts';
import { areaOf } from '../model/boxes.ts';
import type { Floorplan } from '../model/floorplan.ts';
import type { Cell } from '../model/library.ts';
import { sitesOf, type Netlist } from '../model/netlist.ts';
import { METALS, ROW, SITE, TRACK, TRACKS_IN_ROW } from '../model/process.ts';
import { planDie } from './plan.ts';

/** The share of all tracks that wires can usually fill: the middle of a core is busier than the rest. */
const USABLE = 0.43;
/** The nm of edge that a port needs. Two metals come out at the sides, and one at the top and bottom. */
const PORT_PITCH = { side: 430, end: 800 };
/** A core is at most this many times as long as it is broad: to follow the drawing, and to make room for ports. */
const LONGEST = { drawn: 3, ports: 12 };

/** The tracks of met1 that run through a cell, clear of its rails and its own wires. */
const freeTracks = memoised((cell: Cell): number => {
  const clearance = 1.5 * METALS[0].width;
  const levels = Array.from({ length: TRACKS_IN_ROW }, (_, track) => (track + 0.5) * TRACK);
  return levels.filter((y) => cell.shapes.met1.every((box) => box[1] >= y + clearance || box[3] <= y - clearance))
    .length;
});

/** The nm of track over a nm² of core, on all the metals. */
function trackDensity({ gates }: Netlist): number {
  const met1 = gates.reduce((sum, { cell }) => sum + cell.sites * freeTracks(cell), 0) / sitesOf(gates) / ROW;
  return METALS.slice(1).reduce(
    (sum, { axis, stride }) => sum + 1 / (axis ? SITE * stride[0] : TRACK * stride[1]),
    met1,
  );
}

/** Above 1 if the die's edge is too short for the ports. A tile has its own pins. */
function edgeNeeded({ ports }: Netlist, { die: [, , width, height], tile }: Floorplan): number {
  const bits = tile ? 0 : ports.reduce((sum, { nets }) => sum + nets.length, 0);
  return bits / (2 * (width / PORT_PITCH.end + height / PORT_PITCH.side));
}

/** How many times as large a core must be, if its wires are `length` nm long. */
export function roomNeeded(netlist: Netlist, plan: Floorplan, length: number): number {
  return Math.max(1, length / areaOf(plan.core) / (USABLE * trackDensity(netlist)), edgeNeeded(netlist, plan)) ** 2;
}

/** Widths over heights: the drawing's, a square, and a tall one if a square's edge is too short for the ports. */
export function aspectsToTry(netlist: Netlist, drawn: number): number[] {
  const isShort = (aspect: number): boolean => edgeNeeded(netlist, planDie(sitesOf(netlist.gates), aspect)) > 1;
  let tallness = 1;
  while (tallness < LONGEST.ports && isShort(1 / tallness)) tallness++;
  return [...new Set([clamp(drawn, 1 / LONGEST.drawn, LONGEST.drawn), 1, 1 / tallness])];
}
