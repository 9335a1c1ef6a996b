import { SIDES, type BusPort, type Case, type CompositeCell, type Direction } from '../../model/design.ts';
import type { ElementId, Pin, PinEnd, Port, Side } from '../../model/design.ts';
import type { Cells } from '../../model/geometry.ts';
import { pinsOn } from '../frame.ts';
import { freshId, freshName } from '../names.ts';
import { Sheet } from '../sheet.ts';
import { Poly } from '../../expr/polynomial.ts';
import { equal, polynomialOf, print } from '../../expr/simplify.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { portsAt } from './ports-at.ts';
import { Trial } from './trial.ts';
import { netOn, pinWidth, total, type Width } from './widths.ts';

/** The port that a subcell's pin meets, or one that is like all those it may meet. */
export function portAt(sheet: Sheet, end: PinEnd): Port | undefined {
  const ports = portsAt(sheet, undefined, end);
  return ports.every(({ dir }) => dir === ports[0].dir) ? ports[0] : ports.find(({ id }) => id === end.pin);
}

/** What a boundary pin's net says about it. The cell's calls of itself say nothing new, and are not heard. */
interface Evidence {
  pin: Pin;
  dir?: Direction;
  width: Width;
  wired: boolean;
}

/** A net that a subcell drives leads out, and one that subcells only read leads in. Failing both, its taps tell. */
function directionOn(sheet: Sheet, cell: CompositeCell, net: DrawnNet): Direction | undefined {
  const heard = (nets: DrawnNet[]): Direction | undefined => {
    const ends = nets.flatMap(({ terminals }) => terminals);
    const ports = ends.flatMap((end) =>
      sheet.subcell(end.subcell)?.source === cell.id ? [] : (portAt(sheet, end) ?? []),
    );
    return (ports.find(({ dir }) => dir === 'out') ?? ports.at(0))?.dir;
  };
  const tapping = sheet.nets.filter(({ taps }) => taps.some(({ bus }) => bus === net));
  // What reads a bus says nothing of a wire that taps it, which may drive the bus or read it too.
  const driven = heard(net.taps.flatMap(({ bus }) => bus ?? [])) === 'out' ? 'out' : undefined;
  return heard([net]) ?? driven ?? heard(tapping);
}

const ENTRY_SIDES: Side[] = ['north', 'west', 'east', 'south'];

/** Of the boundary pins on a net that leads in, one is the input, and the others pass it on. */
function entryOf(sheet: Sheet, cell: CompositeCell, net: DrawnNet): Pin | undefined {
  const pins = ENTRY_SIDES.flatMap((side) => pinsOn(sheet.drawing.pins, side)).filter(({ id }) =>
    net.terminals.some(({ subcell, pin }) => subcell === undefined && pin === id),
  );
  return pins.find((pin) => cell.ports.some(({ side, dir }) => side === pin.side && dir === 'in')) ?? pins.at(0);
}

function evidenceOn(sheet: Sheet, cell: CompositeCell, side: Side): Evidence[] {
  return pinsOn(sheet.drawing.pins, side).map((pin) => {
    const net = netOn(sheet, { pin: pin.id });
    const width = net ? pinWidth(sheet, { pin: pin.id }, cell) : Poly.of(1);
    const dir = net && directionOn(sheet, cell, net);
    const passedOn = net && dir === 'in' && entryOf(sheet, cell, net)?.id !== pin.id;
    return { pin, dir: passedOn ? 'out' : dir, width, wired: Boolean(net) };
  });
}

/** The case that speaks for all: the last one that recurses, or else the last one with pins, "otherwise" by choice. */
export function leadingCase(cell: CompositeCell): Case | undefined {
  const drawn = cell.cases.filter(({ drawing }) => drawing.pins.length > 0);
  return (
    drawn.findLast(({ drawing }) => drawing.subcells.some(({ source }) => source === cell.id)) ??
    drawn.find(({ guard }) => guard.trim() === '') ??
    drawn.at(-1)
  );
}

/** A pin that is wired to nothing telling goes with its namesakes, the port as it was, or its neighbours. */
function directionOf(item: Evidence, row: Evidence[], elsewhere: Evidence[], old: BusPort[]): Direction {
  const { name, side } = item.pin;
  const known = row.filter(({ dir }) => dir);
  const distance = ({ pin }: Evidence): number => Math.abs(pin.offset - item.pin.offset);
  return (
    item.dir ??
    (name ? [...known, ...elsewhere].find(({ pin, dir }) => dir && pin.name === name)?.dir : undefined) ??
    old.find((port) => port.name === name)?.dir ??
    known.sort((a, b) => distance(a) - distance(b)).at(0)?.dir ??
    elsewhere.find(({ dir }) => dir)?.dir ??
    old.at(0)?.dir ??
    (side === 'north' || side === 'west' ? 'in' : 'out')
  );
}

interface Run {
  side: Side;
  dir: Direction;
  name?: string;
  items: Evidence[];
}

/** Pins of one name are one port, and so are consecutive pins of one direction unless their names tell them apart. */
function runsOn(side: Side, row: Evidence[], elsewhere: Evidence[], old: BusPort[]): Run[] {
  const runs: Run[] = [];
  let last: Run | undefined;
  for (const item of row) {
    const dir = directionOf(item, row, elsewhere, old);
    const { name } = item.pin;
    last = runs.find((run) => name && run.name === name && run.dir === dir) ?? last;
    if (last?.dir !== dir || (name && last.name && name !== last.name)) runs.push((last = { side, dir, items: [] }));
    last.items.push(item);
    last.name ||= name;
  }
  return runs;
}

/** The old text stays if it means the same. It also stays while a wire of a bus port is off, as when it is redrawn. */
function widthOf({ items }: Run, old: BusPort | undefined, trial: Trial): string {
  const sum = total(items.map((item) => item.width));
  const width = sum && trial.simplest(sum);
  const was = old && polynomialOf(old.width);
  if (!old || !was) return width ? print(width) : '1';
  const unfinished = items.some(({ wired }) => !wired) && was.constant === undefined;
  return !width || unfinished || equal(width, was) ? old.width : print(width);
}

/** Pairs runs with the old ports: by name, then by side and direction, then by either. */
function predecessors(runs: Run[], ports: readonly BusPort[]): Map<Run, BusPort> {
  const free = new Set(ports);
  const pairs = new Map<Run, BusPort>();
  const tests: ((run: Run, port: BusPort) => boolean)[] = [
    (run, port) => run.name === port.name,
    (run, port) => run.side === port.side && run.dir === port.dir,
    (run, port) => run.side === port.side,
    (run, port) => run.dir === port.dir,
  ];
  for (const test of tests) {
    for (const run of runs.filter((candidate) => !pairs.has(candidate))) {
      const port = [...free].find((candidate) => test(run, candidate));
      if (port && free.delete(port)) pairs.set(run, port);
    }
  }
  return pairs;
}

export interface Inferred {
  ports: BusPort[];
  /** For each boundary pin of the leading case, the id of its port. */
  portOfPin: Map<ElementId, ElementId>;
}

const USUAL_NAMES = { in: 'x', out: 'y' };

/** The interface that a cell's drawings show. It keeps the types, and whatever they leave open, as they are. */
export function inferInterface(cell: CompositeCell, cells: Cells): Inferred {
  const leading = leadingCase(cell);
  if (!leading) return { ports: [], portOfPin: new Map() };
  const sheet = new Sheet(leading.drawing, cells);
  const others = cell.cases.filter((other) => other !== leading).map(({ drawing }) => new Sheet(drawing, cells));
  const runs = SIDES.flatMap((side) => {
    const elsewhere = others.flatMap((other) => evidenceOn(other, cell, side));
    const old = cell.ports.filter((port) => port.side === side);
    return runsOn(side, evidenceOn(sheet, cell, side), elsewhere, old);
  });

  const trial = new Trial(sheet, { cell, case: leading.id });
  const pairs = predecessors(runs, cell.ports);
  const ports: BusPort[] = [];
  const portOfPin = new Map<ElementId, ElementId>();
  for (const run of runs) {
    const old = pairs.get(run);
    const id = old?.id ?? freshId('t', [...cell.ports, ...ports]);
    const reserved = runs.flatMap((other) => (other === run ? [] : (other.name ?? [])));
    const kept = old && (old.dir === run.dir || !old.name.startsWith(USUAL_NAMES[old.dir])) ? old.name : undefined;
    const claimed = [...pairs].flatMap(([other, port]) => (other === run || other.name ? [] : port.name));
    const taken = [...ports.map((port) => port.name), ...(run.name ? [] : [...reserved, ...(kept ? [] : claimed)])];
    const name = freshName(run.name || (kept ?? USUAL_NAMES[run.dir]), taken);
    ports.push({ id, name, side: run.side, dir: run.dir, type: old?.type ?? 'bit', width: widthOf(run, old, trial) });
    for (const { pin } of run.items) portOfPin.set(pin.id, id);
  }
  return { ports, portOfPin };
}
