import { InputError } from '../../../common/errors.ts';
import { nameSource } from '../../../common/logic/netlist.ts';
import type { Block, Layout, Placement } from '../../layout/layout.ts';
import type { Point } from '../../model/design.ts';
import { MATRICES, orientPoint, swapsAxes } from '../../model/orientation.ts';
import { laneNames } from '../../simulate/lanes.ts';
import { GdsStream } from '../../../common/geometry/gds-stream.ts';
import { DEFAULT_RULES, gridOf, type DesignRules, type Grid } from './rules.ts';
import { ACROSS, DOWN, jointsOf, wiresOf, type Joints } from '../joints.ts';

const LARGEST_COORDINATE = 2 ** 31 - 1;
/** The format allows 32 characters; the rest are for a suffix. */
const NAME_LENGTH = 24;

/**
 * The name of each block's structure as it stands upright and as it stands turned by a quarter, where that occurs.
 * A turned structure has its two wire layers swapped, so that in the whole chip each layer runs one way.
 */
function structureNames({ blocks, top }: Layout): Map<Block, Map<boolean, string>> {
  const fresh = nameSource();
  const names = new Map(blocks.map((block) => [block, new Map<boolean, string>()]));
  const need = (block: Block, turned: boolean): void => {
    if (names.get(block)?.has(turned)) return;
    const { cellName, args } = block.node;
    const name = [cellName, ...args].join('_').replace(/\W/g, '_').slice(0, NAME_LENGTH) || 'cell';
    names.get(block)?.set(turned, fresh(turned ? `${name}$T` : name));
  };
  need(top, false);
  for (const block of blocks.toReversed()) {
    for (const turned of names.get(block)?.keys() ?? []) {
      for (const child of block.children) need(child.block, turned !== swapsAxes(child.orientation));
    }
  }
  return names;
}

/** Writes the elements of one structure. GDSII's y grows upward, so the origin is the block's bottom left corner. */
class Structure {
  private readonly stream: GdsStream;
  private readonly block: Block;
  private readonly grid: Grid;
  private readonly layers: DesignRules['layers'];

  constructor(stream: GdsStream, block: Block, grid: Grid, layers: DesignRules['layers']) {
    this.stream = stream;
    this.block = block;
    this.grid = grid;
    this.layers = layers;
  }

  private at({ x, y }: Point): [number, number] {
    return [x * this.grid.pitch, (this.block.height - y) * this.grid.pitch];
  }

  private box(layer: number, from: Point, to: Point, margin: number): void {
    const [[x0, y1], [x1, y0]] = [this.at(from), this.at(to)];
    this.stream.box(layer, x0 - margin, y0 - margin, x1 + margin, y1 + margin);
  }

  private metal(ways: number, from: Point, to: Point, margin: number): void {
    if (ways & ACROSS) this.box(this.layers.horizontal, from, to, margin);
    if (ways & DOWN) this.box(this.layers.vertical, from, to, margin);
  }

  wiring({ vias, contacts }: Joints): void {
    const { halfWire, halfPad, halfVia } = this.grid;
    for (const [x0, y0, x1, y1] of wiresOf(this.block)) {
      this.metal(y0 === y1 ? ACROSS : DOWN, { x: x0, y: y0 }, { x: x1, y: y1 }, halfWire);
    }
    for (const via of vias) {
      this.box(this.layers.via, via, via, halfVia);
      if (halfPad > halfWire) this.metal(ACROSS | DOWN, via, via, halfPad);
    }
    for (const contact of contacts) if (contact.bare) this.metal(contact.ways, contact, contact, halfWire);
  }

  outline(): void {
    const { width, height, node } = this.block;
    this.box(this.layers.cell, { x: 0, y: 0 }, { x: width, y: height }, 0);
    const [x, y] = this.at({ x: width / 2, y: height / 2 });
    this.stream.label(this.layers.cell, Math.round(x), Math.round(y), node.label);
  }

  portLabels({ contacts }: Joints): void {
    const names = this.block.node.ports.flatMap(laneNames);
    contacts.forEach((contact, lane) => this.stream.label(this.layers.label, ...this.at(contact), names[lane]));
  }

  child({ block, x, y, orientation }: Placement, name: string): void {
    const [a, b, c, d] = MATRICES[orientation];
    const origin = orientPoint({ x: 0, y: block.height }, block, orientation);
    const degrees = (Math.round((Math.atan2(-c, a) * 180) / Math.PI) + 360) % 360;
    this.stream.reference(name, ...this.at({ x: x + origin.x, y: y + origin.y }), a * d - b * c < 0, degrees);
  }
}

/** Hierarchical GDSII, with a structure for each block. Throws InputError. */
export function writeGds(layout: Layout, rules: DesignRules = DEFAULT_RULES): Uint8Array<ArrayBuffer> {
  const grid = gridOf(rules);
  const { top } = layout;
  if ((Math.max(top.width, top.height) + 1) * grid.pitch > LARGEST_COORDINATE) {
    throw new InputError(`under these rules ${top.node.label} is over 2 m across, which GDSII cannot hold`);
  }
  const names = structureNames(layout);
  const stream = new GdsStream(names.get(top)?.get(false) ?? '');
  const swapped = { ...rules.layers, horizontal: rules.layers.vertical, vertical: rules.layers.horizontal };
  const jointsIn = jointsOf(layout);
  for (const block of layout.blocks) {
    const joints = jointsIn(block);
    for (const [turned, name] of names.get(block) ?? []) {
      const structure = new Structure(stream, block, grid, turned ? swapped : rules.layers);
      stream.structure(name, () => {
        structure.wiring(joints);
        if (block.node.kind !== 'composite') structure.outline();
        if (block.node.kind !== 'composite' || block === top) structure.portLabels(joints);
        for (const child of block.children) {
          structure.child(child, names.get(child.block)?.get(turned !== swapsAxes(child.orientation)) ?? '');
        }
      });
    }
  }
  return stream.finish();
}
