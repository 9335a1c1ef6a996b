// Checks a chip from its shapes alone, knowing nothing of the grid that they were routed on.

import Flatbush from 'flatbush';
import { DisjointSets } from '../../common/disjoint-sets.ts';
import { centreOf, type Bounds } from '../../common/geometry/bounds.ts';
import { grouped } from '../../common/grouped.ts';
import { areaOf, gapBetween, grown, isCovered, overlaps } from '../model/boxes.ts';
import { eachWireShape, type Chip } from '../model/chip.ts';
import { onDie, outlineOf } from '../model/floorplan.ts';
import { namesOf } from '../model/netlist.ts';
import { holesOf, unionArea } from '../model/pieces.ts';
import { powerShapes } from '../model/power.ts';
import { CONDUCTORS, LEAST_HOLE, MANUFACTURING_GRID, METALS, SUPPLIES, type LayerName } from '../model/process.ts';
import { microns } from '../model/units.ts';

export interface Fault {
  kind: 'short' | 'open' | 'spacing' | 'width' | 'area' | 'hole' | 'enclosure' | 'overlap' | 'outline';
  message: string;
}

type Checked = Pick<Chip, 'netlist' | 'plan' | 'placed' | 'wires'>;

const NONE = -1;

function indexOf(boxes: readonly Bounds[]): (box: Bounds) => number[] {
  if (boxes.length === 0) return () => [];
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  return (box) => index.search(...box);
}

/** The shapes of one conducting layer. */
class Sheet {
  readonly name: LayerName;
  readonly boxes: Bounds[] = [];
  /** The net that a shape is a pin of, and the cell that it is part of. */
  readonly nets: number[] = [];
  readonly cells: number[] = [];
  /** Where its shapes start among those of all layers. */
  first = 0;
  near = indexOf([]);

  constructor(name: LayerName) {
    this.name = name;
  }

  add(box: Bounds, net = NONE, cell = NONE): void {
    this.boxes.push(box);
    this.nets.push(net);
    this.cells.push(cell);
  }
}

function sheetsOf({ netlist, plan, placed, wires }: Checked): Sheet[] {
  const sheets = CONDUCTORS.map((name) => new Sheet(name));
  const sheet = (layer: LayerName): Sheet => sheets[CONDUCTORS.indexOf(layer)];
  for (const { supply, layer, box } of powerShapes(plan))
    sheet(layer).add(box, netlist.netCount + SUPPLIES.indexOf(supply));
  wires.forEach((wire, net) =>
    eachWireShape(wire, (layer, box) => sheet(layer).add(box, box === wire.pin?.box ? net : NONE)),
  );
  netlist.gates.forEach(({ cell, inputs, output }, gate) => {
    for (const box of cell.shapes.met1) sheet('met1').add(onDie(plan, placed[gate], box), NONE, gate);
    [...cell.inputs, cell.output].forEach(({ layer, boxes }, pin) => {
      for (const box of boxes) sheet(layer).add(onDie(plan, placed[gate], box), inputs[pin] ?? output, gate);
    });
  });
  sheets.forEach((each, i) => {
    each.first = i > 0 ? sheets[i - 1].first + sheets[i - 1].boxes.length : 0;
    each.near = indexOf(each.boxes);
  });
  return sheets;
}

/** What lies between two boxes that do not touch. */
function between(a: Bounds, b: Bounds): Bounds {
  const [xs, ys] = [0, 1].map((axis) =>
    [Math.max(a[axis], b[axis]), Math.min(a[axis + 2], b[axis + 2])].sort((p, q) => p - q),
  );
  return [xs[0], ys[0], xs[1], ys[1]];
}

class Inspector {
  readonly faults: Fault[] = [];
  private readonly sheets: Sheet[];
  private readonly joined: DisjointSets;

  constructor(chip: Checked) {
    this.sheets = sheetsOf(chip);
    this.joined = new DisjointSets(this.sheets.reduce((sum, { boxes }) => sum + boxes.length, 0));
  }

  fault(kind: Fault['kind'], what: string, box: Bounds): void {
    this.faults.push({ kind, message: `${what} at (${centreOf(box).map(microns).join(', ')}) µm` });
  }

  /** Joins shapes that touch, and checks the space between the rest. A cell's own shapes are its maker's concern. */
  private checkSpace({ name, boxes, cells, near, first }: Sheet, space: number, isCut: boolean): void {
    boxes.forEach((box, i) => {
      const neighbours = near(grown(box, space - 1));
      for (const j of neighbours) {
        const gap = j > i ? gapBetween(box, boxes[j]) : space;
        if (gap === 0) this.joined.union(first + i, first + j);
        if (gap >= space || (gap === 0 && !isCut) || (cells[i] !== NONE && cells[i] === cells[j])) continue;
        const room = between(box, boxes[j]);
        const others = neighbours.map((k) => boxes[k]);
        const isAslant =
          !overlaps(grown(box, 1), [boxes[j][0], -Infinity, boxes[j][2], Infinity]) &&
          !overlaps(grown(box, 1), [-Infinity, boxes[j][1], Infinity, boxes[j][3]]);
        const isFilled =
          isAslant || areaOf(room) === 0 ? others.some((other) => overlaps(other, room)) : isCovered(room, others);
        if (isCut || !isFilled) this.fault('spacing', `${name} is ${Math.round(gap)} nm apart, not ${space},`, room);
      }
    });
  }

  /** Must come before the layers are joined to each other. */
  private checkSize({ name, boxes, cells, first }: Sheet, width: number, leastArea: number): void {
    const large = new Set<number>();
    const small = new Map<number, Bounds[]>();
    boxes.forEach((box, i) => {
      if (cells[i] === NONE && Math.min(box[2] - box[0], box[3] - box[1]) < width)
        this.fault('width', `${name} is too narrow`, box);
      if (cells[i] !== NONE || areaOf(box) >= leastArea) large.add(this.joined.find(first + i));
    });
    boxes.forEach((box, i) => {
      const piece = this.joined.find(first + i);
      if (!large.has(piece)) small.set(piece, [...(small.get(piece) ?? []), box]);
    });
    for (const piece of small.values())
      if (unionArea(piece) < leastArea) this.fault('area', `${name} is too small`, piece[0]);
  }

  /** Must come before the layers are joined, too. It takes four boxes to shut a hole in, and rails are plain strips. */
  private checkHoles({ name, boxes, cells, first }: Sheet, rails: number): void {
    const isRouted = (i: number): boolean => cells[i] === NONE;
    for (const piece of grouped(boxes.keys(), (i) => this.joined.find(first + i)).values()) {
      if (piece.length < 4 || !piece.some(isRouted) || piece[0] < rails) continue;
      for (const { box, area } of holesOf(piece.map((i) => boxes[i])))
        if (area < LEAST_HOLE) this.fault('hole', `${name} has too small a hole`, box);
    }
  }

  private joinCuts(cuts: Sheet, metal: Sheet, enclosure: number): void {
    cuts.boxes.forEach((box, i) => {
      const needed = grown(box, enclosure);
      const near = metal.near(needed);
      for (const j of near) if (overlaps(box, metal.boxes[j])) this.joined.union(cuts.first + i, metal.first + j);
      if (
        !isCovered(
          needed,
          near.map((j) => metal.boxes[j]),
        )
      )
        this.fault('enclosure', `${metal.name} does not enclose ${cuts.name}`, box);
    });
  }

  checkLayers({ die, rows }: Chip['plan']): void {
    const { sheets } = this;
    this.checkSpace(sheets[0], 1, false);
    METALS.forEach(({ width, leastArea, cut }, i) => {
      this.checkSpace(sheets[2 * i + 1], cut.space, true);
      this.checkSpace(sheets[2 * i + 2], width, false);
      this.checkSize(sheets[2 * i + 2], width, leastArea);
    });
    // Only on met1 does a net join two tracks. The rails are its first shapes.
    this.checkHoles(sheets[2], rows + 1);
    METALS.forEach(({ cut }, i) => {
      this.joinCuts(sheets[2 * i + 1], sheets[2 * i + 2], cut.enclosure[0]);
      this.joinCuts(sheets[2 * i + 1], sheets[2 * i], cut.enclosure[1]);
    });
    for (const { name, boxes } of sheets) {
      const stray = boxes.find((box) =>
        box.some((at, side) => at % MANUFACTURING_GRID !== 0 || (side < 2 ? at < die[side] : at > die[side])),
      );
      if (stray) this.fault('outline', `${name} is off the die or the manufacturing grid`, stray);
    }
  }

  /** The pins of each net must be one piece of conductor, which has no pin of another. */
  checkNets(names: string[]): void {
    const [pieceOfNet, netOfPiece] = [new Map<number, number>(), new Map<number, number>()];
    for (const { nets, boxes, first } of this.sheets) {
      nets.forEach((net, i) => {
        if (net === NONE) return;
        const piece = this.joined.find(first + i);
        const other = netOfPiece.get(piece) ?? net;
        if ((pieceOfNet.get(net) ?? piece) !== piece)
          this.fault('open', `${names[net]} does not reach its pin`, boxes[i]);
        if (other !== net) this.fault('short', `${names[net]} touches ${names[other]}; its pin is`, boxes[i]);
        pieceOfNet.set(net, piece);
        netOfPiece.set(piece, net);
      });
    }
  }
}

/** Shorts, opens, and breaches of the metals' rules of width, space, area, holes and enclosure. Empty if there are none. */
export function checkGeometry(chip: Checked): Fault[] {
  const inspector = new Inspector(chip);
  const { plan, placed, netlist } = chip;
  inspector.checkLayers(plan);
  inspector.checkNets([...namesOf(netlist).nets, ...SUPPLIES]);
  const uses = new Uint8Array(plan.rows * plan.sites);
  for (const cell of placed) {
    for (let i = 0; i < cell.macro.sites; i++) {
      if (uses[cell.row * plan.sites + cell.site + i]++ > 0)
        inspector.fault('overlap', 'cells overlap', outlineOf(plan, cell));
    }
  }
  if (uses.includes(0)) inspector.fault('open', 'the wells are broken by an empty site in the core', plan.core);
  return inspector.faults;
}
