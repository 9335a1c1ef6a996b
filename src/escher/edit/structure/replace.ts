import {
  SIDES,
  type Cell,
  type End,
  type Expression,
  type Pin,
  type Port,
  type Side,
  type Subcell,
} from '../../model/design.ts';
import { shapeOf } from '../../model/geometry.ts';
import { settleWithRoom, type Shifted } from '../boundary.ts';
import { evenOffsets, pinsOn, seated, sideLength, type Frame } from '../frame.ts';
import { portAt } from '../interface/infer.ts';
import { netOn } from '../interface/widths.ts';
import { freshId } from '../names.ts';
import { isOnPin } from '../pins.ts';
import type { Sheet } from '../sheet.ts';
import { likelyArguments, naturalSize, subcellName } from '../subcells.ts';
import { addConnector } from '../wiring/junctions.ts';

/** Pairs ports of one direction: by name, then by side, then in order. */
function successors(old: readonly Port[], ports: readonly Port[]): Map<Port, Port> {
  const free = new Set(ports);
  const pairs = new Map<Port, Port>();
  for (const key of ['name', 'side', 'dir'] as const) {
    for (const port of old.filter((one) => !pairs.has(one))) {
      const next = [...free].find((one) => one.dir === port.dir && one[key] === port[key]);
      if (next && free.delete(next)) pairs.set(port, next);
    }
  }
  return pairs;
}

/** Only the totals of a composite cell's side must agree. So a wired side whose ports are just cut differently stays as it is. */
function keptSides(sheet: Sheet, subcell: Subcell, old: Cell, source: Cell): Side[] {
  if (old.kind === 'basic' || source.kind === 'basic') return [];
  return SIDES.filter((side) => {
    const [was, ports] = [old, source].map((cell) => cell.ports.filter((port) => port.side === side));
    const row = pinsOn(subcell.pins, side);
    const alike = ports.length > 0 && [...was, ...ports].every(({ dir }) => dir === was[0]?.dir);
    const wired = row.length > 0 && row.every(({ id }) => netOn(sheet, { subcell: subcell.id, pin: id }));
    return alike && wired && (was.length !== ports.length || row.length !== ports.length);
  });
}

/** A pin for each port, or all the old pins that shared its lanes. A side whose pins only change their ports stays as it is. */
function frameFor(old: Frame, source: Cell, kept: Side[], portOf: (pin: Pin) => Port | undefined): Frame {
  const ids = [...old.pins];
  return SIDES.reduce<Frame>(
    (frame, side) => {
      if (kept.includes(side)) return seated(frame, side, pinsOn(old.pins, side));
      const pins = source.ports
        .filter((port) => port.side === side)
        .flatMap((port): Pin[] => {
          const heirs = SIDES.flatMap((one) => pinsOn(old.pins, one)).filter((pin) => portOf(pin) === port);
          if (heirs.length > 0) return heirs;
          ids.push({ id: freshId('q', ids), side, offset: 0 });
          return ids.slice(-1);
        });
      const stays = pins.every((pin, i) => pin.side === side && pin.offset > (pins[i - 1]?.offset ?? 0));
      const offsets = evenOffsets(pins.length, sideLength(frame, side));
      return seated(frame, side, stays ? pins : pins.map((pin, i) => ({ ...pin, offset: offsets[i] })));
    },
    { ...old, pins: [] },
  );
}

function argumentsFor(sheet: Sheet, host: Cell, { args }: Subcell, old: Cell, source: Cell): Expression[] {
  const likely = likelyArguments(sheet, host, source);
  const spare = args.filter((_, i) => !source.params.includes(old.params[i]));
  return likely.map((guess, i) => args[old.params.indexOf(source.params[i])] ?? spare.shift() ?? guess);
}

/**
 * Makes a subcell an instance of another cell. Its wires go to the ports that match their old ones. Those of a port with no
 * match end in the open, and `loose` names that port.
 */
export function replaceSource(sheet: Sheet, host: Cell, subcell: Subcell, source: Cell): Shifted & { loose: string[] } {
  const old = sheet.cells.get(subcell.source) as Cell;
  const pairs = successors(old.ports, source.ports);
  const oldPort = (pin: string): Port | undefined => portAt(sheet, { subcell: subcell.id, pin });
  const kept = keptSides(sheet, subcell, old, source);
  const stays = (pin: string): boolean => subcell.pins.some(({ id, side }) => id === pin && kept.includes(side));
  const newPort = (pin: string): Port | undefined => (stays(pin) ? undefined : pairs.get(oldPort(pin) as Port));
  const pins = shapeOf(subcell, sheet.cells).pins.map((pin): Pin =>
    old.kind === 'basic' ? { id: pin.id, side: pin.side, offset: 0 } : pin,
  );
  const { width, height } = old.kind === 'composite' && source.kind === 'composite' ? subcell : naturalSize(source);
  const frame =
    source.kind === 'basic'
      ? { width, height, pins: [] }
      : frameFor({ width, height, pins }, source, kept, ({ id }) => newPort(id));

  let next = sheet;
  const loose = new Set<string>();
  const taken = new Set<string>();
  for (const pin of pins) {
    const port = newPort(pin.id);
    // A basic cell's port has one lane, which only one of several pins can take over.
    const heir = stays(pin.id)
      ? pin.id
      : port && (source.kind === 'composite' ? pin.id : taken.has(port.id) ? undefined : port.id);
    if (port) taken.add(port.id);
    const moved = (end: End, before: End): End => {
      if (!isOnPin(before, { subcell: subcell.id, pin: pin.id })) return end;
      if (heir) return { ...end, pin: heir };
      loose.add(oldPort(pin.id)?.name ?? pin.side);
      const open = addConnector(next, sheet.anchor(before));
      next = open.sheet;
      return open.end;
    };
    const wires = next.drawing.wires.map((wire, i) => {
      const before = sheet.drawing.wires[i];
      const [from, to] = [moved(wire.from, before.from), moved(wire.to, before.to)];
      return from === wire.from && to === wire.to ? wire : { ...wire, from, to, bends: [] };
    });
    next = next.with({ wires });
  }
  const stem = old.name.toLowerCase();
  const unnamed = subcell.name.startsWith(stem) && /^\d*$/.test(subcell.name.slice(stem.length));
  const name = unnamed ? subcellName(sheet, source.name.toLowerCase()) : subcell.name;
  const args = argumentsFor(sheet, host, subcell, old, source);
  const replaced = next.withSubcell({ ...subcell, ...frame, name, source: source.id, args });
  return { ...settleWithRoom(sheet, replaced), loose: [...loose] };
}
