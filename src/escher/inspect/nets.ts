import { SEGMENT, type Layout } from '../layout/layout.ts';
import type { ElementId } from '../model/design.ts';
import { laneNames } from '../simulate/lanes.ts';
import type { LanePort, NestingNode } from '../unwind/nesting-node.ts';
import { copiesDrawing, copyAt, drawnWires, flatNet, keysOf, pathOf, topCopy, walkNet, type Copy } from './copies.ts';

/** A lane of a basic cell, or of the top cell if the path is empty. Unlike a net's number, it outlasts a new layout. */
export interface PinAddress {
  path: readonly string[];
  lane: number;
}

export interface NetPin extends PinAddress {
  /** `merge/cmp[3].lo`, or `x[3]` for the top. */
  name: string;
  port: LanePort;
}

export interface NetDetails {
  /** That of the top cell's lane on it, or else of its driver. */
  name: string;
  drivers: NetPin[];
  sinks: NetPin[];
  /** In wire pitches, through every level. */
  length: number;
  /** The drawn wires that it is a lane of, as far as the layout has kept them. */
  drawn: { node: NestingNode; wires: ElementId[] }[];
}

function pathName(copy: Copy): string {
  return pathOf(copy)
    .map(({ name }) => name)
    .join('/');
}

function pinsOn(copy: Copy, own: number[]): NetPin[] {
  const { node, laneNets } = copy.placed.block;
  const [path, prefix] = [keysOf(copy), copy.parent ? `${pathName(copy)}.` : ''];
  return node.ports.flatMap((port) =>
    laneNames(port).flatMap((name, i) => {
      const lane = port.firstLane + i;
      return own.includes(laneNets[lane]) ? { path, lane, port, name: prefix + name } : [];
    }),
  );
}

function lengthOn({ placed }: Copy, own: number[]): number {
  const { segments } = placed.block;
  let length = 0;
  for (let i = 0; i < segments.length; i += SEGMENT) {
    if (own.includes(segments[i + 4])) length += segments[i + 2] - segments[i] + segments[i + 3] - segments[i + 1];
  }
  return length;
}

export function netDetails(layout: Layout, net: number): NetDetails {
  const pins: NetPin[] = [];
  const drawn: NetDetails['drawn'] = [];
  let length = 0;
  walkNet(topCopy(layout), net, (copy, own) => {
    for (const each of own) {
      for (const inner of copiesDrawing(copy, each)) drawn.push({ node: inner.node, wires: drawnWires(inner, each) });
    }
    length += lengthOn(copy, own);
    if (!copy.parent || copy.node.kind === 'basic') pins.push(...pinsOn(copy, own));
  });
  pins.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  // The top's inputs drive the nets inside it.
  const drives = ({ path, port }: NetPin): boolean => (port.dir === 'in') === (path.length === 0);
  const [drivers, sinks] = [pins.filter(drives), pins.filter((pin) => !drives(pin))];
  const named = [...drivers, ...sinks].find(({ path }) => path.length === 0) ?? drivers.at(0) ?? sinks.at(0);
  return { name: named?.name ?? 'An unconnected wire', drivers, sinks, length, drawn };
}

/** The flat net of a pin; undefined if this layout has no such pin. */
export function netAt(layout: Layout, { path, lane }: PinAddress): number | undefined {
  const copy = copyAt(topCopy(layout), path);
  const own = (node: NestingNode): boolean => (path.length === 0 || node.kind === 'basic') && lane < node.lanes;
  return copy && own(copy.node) ? flatNet(copy.placed, copy.placed.block.laneNets[lane]) : undefined;
}
