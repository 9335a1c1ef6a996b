import { clamp } from '../../common/maths/clamp.ts';
import type { Floorplan, Seat } from '../model/floorplan.ts';
import type { Gate } from '../model/netlist.ts';
import { ROW, SITE } from '../model/process.ts';
import { tapSites } from './plan.ts';

/** The part of a row between two taps. */
interface Segment {
  row: number;
  from: number;
  to: number;
  room: number;
  gates: number[];
}

function segmentsOf(plan: Floorplan, row: number): Segment[] {
  const stops = [-1, ...tapSites(plan, row), plan.sites];
  return stops.slice(1).map((to, i) => ({ row, from: stops[i] + 1, to, room: to - stops[i] - 1, gates: [] }));
}

/** Seats each gate, `widths` sites wide, near where it would like to be. Undefined if they do not fit between the taps. */
export function legalise(gates: readonly Gate[], widths: readonly number[], plan: Floorplan): Seat[] | undefined {
  const rows = Array.from({ length: plan.rows }, (_, row) => segmentsOf(plan, row));
  const wish = gates.map(({ x }, gate) => (x - plan.core[0]) / SITE - widths[gate] / 2);
  // The narrow go last, as they can fill what is left.
  for (const gate of [...gates.keys()].sort((a, b) => widths[b] - widths[a])) {
    const level = (gates[gate].y - plan.core[1]) / ROW - 0.5;
    let [best, least]: [Segment | undefined, number] = [undefined, Infinity];
    for (let step = 0; step <= 2 * plan.rows && (step / 2 - 1) * ROW < least; step++) {
      for (const segment of rows[Math.round(level) + (step % 2 ? -(step + 1) / 2 : step / 2)] ?? []) {
        if (segment.room < widths[gate]) continue;
        const aside = Math.abs(clamp(wish[gate], segment.from, segment.to - widths[gate]) - wish[gate]);
        const distance = aside * SITE + Math.abs(segment.row - level) * ROW;
        if (distance < least) [best, least] = [segment, distance];
      }
    }
    if (!best) return undefined;
    best.gates.push(gate);
    best.room -= widths[gate];
  }
  const seats: Seat[] = [];
  for (const { row, from, room, gates: held } of rows.flat()) {
    let [next, spare] = [from, room];
    for (const gate of held.sort((a, b) => gates[a].x - gates[b].x)) {
      const gap = clamp(Math.round(wish[gate]) - next, 0, spare);
      seats[gate] = { row, site: next + gap, mirrored: false };
      [next, spare] = [next + gap + widths[gate], spare - gap];
    }
  }
  return seats;
}
