import type { End, Pair } from '../axis.ts';
import { routeChannel, type NetSpec } from '../route/channel-router.ts';
import type { Cell, Netlist } from './netlist.ts';
import type { Gap, Riser, Row, Sketch, Wiring } from './rows.ts';

/** How much lower the right cell must lie for a wire between the two to be straight. Undefined if there is no such wire. */
function stepBetween(left: Cell, right: Cell): number | undefined {
  for (const from of left.sidePins[1]) {
    const to = right.sidePins[0].find(({ net }) => net === from.net);
    if (to) return from.offset - to.offset;
  }
  return undefined;
}

/** A cell that is lower than its row lines up with the neighbour that it is wired to, if it then still fits. */
function dropCells({ cells: row, height }: Row, cells: Cell[], drops: Int32Array): void {
  const settled = row.map((cell) => cells[cell].height === height);
  const follow = (i: number, leader: number): void => {
    if (settled[i] || !settled[leader]) return;
    const step = stepBetween(cells[row[Math.min(i, leader)]], cells[row[Math.max(i, leader)]]);
    if (step === undefined) return;
    const drop = drops[row[leader]] + (i - leader) * step;
    settled[i] = true;
    if (drop >= 0 && drop + cells[row[i]].height <= height) drops[row[i]] = drop;
  };
  for (let i = 1; i < row.length; i++) follow(i, i - 1);
  for (let i = row.length - 2; i >= 0; i--) follow(i, i + 1);
  // One with no such neighbour stands level with its like.
  const shapeOf = (cell: number): string => `${cells[cell].width} ${cells[cell].height} ${cells[cell].pins.length}`;
  if (!settled.includes(false)) return;
  const levels = new Map(row.filter((_, i) => settled[i]).map((cell) => [shapeOf(cell), drops[cell]]));
  row.forEach((cell, i) => settled[i] || (drops[cell] = levels.get(shapeOf(cell)) ?? 0));
}

function gapOf(row: number, between: Pair<number>, cells: Cell[]): Gap {
  const gap: Gap = { row, cells: between, risers: [], specs: [], route: undefined };
  between.forEach((cell, bank) => {
    for (const pin of cells[cell]?.sidePins[1 - bank] ?? []) {
      const riser = gap.risers.find(({ net }) => net === pin.net);
      if (riser) riser.pins.push(pin);
      else gap.risers.push({ net: pin.net, gap, pins: [pin], taps: [undefined, undefined], toSide: [false, false] });
    }
  });
  return gap;
}

/** Two cells share a gap if they are wired across it, or are so near that sharing its columns is worth while. */
export function rowOf(index: number, members: number[], { cells }: Netlist, sketch: Sketch, drops: Int32Array): Row {
  const height = members.reduce((most, cell) => Math.max(most, cells[cell].height), 0);
  const row: Row = { cells: members, height, gaps: [] };
  dropCells(row, cells, drops);
  for (let i = 0; i <= members.length; i++) {
    const [left, right] = [members[i - 1] ?? -1, members[i] ?? -1];
    const [outgoing, incoming] = [cells[left]?.sidePins[1].length ?? 0, cells[right]?.sidePins[0].length ?? 0];
    const shared =
      outgoing > 0 &&
      incoming > 0 &&
      (sketch.cells[right] - sketch.cells[left] - cells[left].width <= outgoing + incoming + 1 ||
        stepBetween(cells[left], cells[right]) !== undefined);
    if (shared) row.gaps.push(gapOf(index, [left, right], cells));
    if (!shared && outgoing > 0) row.gaps.push(gapOf(index, [left, -1], cells));
    if (!shared && incoming > 0) row.gaps.push(gapOf(index, [-1, right], cells));
  }
  return row;
}

/** The height in its row at which a riser meets the side of the layout. */
export function sideLevel({ pins }: Riser, drops: Int32Array): number {
  return drops[pins[0].cell] + pins[0].offset;
}

function specOf(riser: Riser, drops: Int32Array): NetSpec {
  const on = (bank: End): number[] =>
    riser.toSide[bank]
      ? [sideLevel(riser, drops)]
      : riser.pins.filter(({ end }) => end !== bank).map(({ cell, offset }) => drops[cell] + offset);
  return { columns: [on(0), on(1)], exits: [riser.taps[0] !== undefined, riser.taps[1] !== undefined], rank: 0 };
}

/** The first track of a routed gap, from the left edge of the cell that it moves with. */
export function firstTrack({ cells: [left, right], route }: Gap, cells: Cell[]): number {
  return right >= 0 ? -(route?.tracks ?? 0) : cells[left].width + 1;
}

/** Routes each gap, and widens the cell that it moves with to hold it. */
export function routeGaps({ rows, drops, cells: items }: Wiring, cells: Cell[]): void {
  for (const row of rows) {
    for (const gap of row.gaps) {
      gap.specs = gap.risers.map((riser) => specOf(riser, drops));
      let route = routeChannel(gap.specs, [0, row.height]);
      while (route.missing > 0) route = routeChannel(gap.specs, [0, (row.height += route.missing)]);
      gap.route = route;
      const [left, right] = gap.cells;
      if (right >= 0) items[right].reach[0] += route.tracks;
      else items[left].reach[1] += route.tracks;
      gap.risers.forEach(({ taps }, i) => {
        for (const tap of taps) if (tap) tap.offset = firstTrack(gap, cells) + route.nets[i].tracks[0];
      });
    }
  }
}
