import { InputError } from '../../common/errors.ts';
import { MAX_FLAT_SHAPES } from '../limits.ts';
import type { Direction } from '../model/design.ts';
import { pointOnSide } from '../model/orientation.ts';
import { flatShapeCount } from './figures.ts';
import { flatInstances, flatNet, flatPoint, topInstance, type FlatInstance } from './flatten.ts';
import { SEGMENT, type Layout } from './layout.ts';

type At = [number, number];
type Box = [number, number, number, number];

export interface FilePin {
  name: string;
  dir: Direction;
  at: At;
  net: number;
}

export interface FileCell {
  path: string;
  type: string;
  args: number[];
  box: Box;
  pins: FilePin[];
}

export interface FileWire {
  net: number;
  from: At;
  to: At;
}

/** The flat layout file: whole grid units, y downward. */
export interface LayoutFile {
  format: 'escher-layout';
  version: 1;
  top: string;
  box: Box;
  ports: FilePin[];
  cells: FileCell[];
  wires: FileWire[];
}

/** Call before writing anything flat: a layout that is small as a graph can be huge when flattened. */
export function checkFlatSize(layout: Layout): void {
  const shapes = flatShapeCount(layout);
  if (shapes <= MAX_FLAT_SHAPES) return;
  const [has, limit] = [shapes, MAX_FLAT_SHAPES].map((count) => count.toLocaleString('en-US'));
  throw new InputError(`flattened, ${layout.top.node.label} has ${has} wires and instances; the limit is ${limit}`);
}

function pinsOf(instance: FlatInstance): FilePin[] {
  const { block } = instance;
  return block.node.ports.flatMap(({ name, dir, side, firstLane, lanes, indexed }) =>
    Array.from({ length: lanes }, (_, i): FilePin => {
      const { x, y } = flatPoint(instance, pointOnSide(block, side, block.laneOffsets[firstLane + i]));
      return {
        name: indexed ? `${name}[${i}]` : name,
        dir,
        at: [x, y],
        net: flatNet(instance, block.laneNets[firstLane + i]),
      };
    }),
  );
}

function* cellsOf(layout: Layout): Generator<FileCell> {
  for (const instance of flatInstances(layout, ({ block }) => block.node.cellCount > 0)) {
    const { block, path, x, y, width, height } = instance;
    const { kind, cellName: type, args } = block.node;
    if (kind === 'basic')
      yield { path: path || type, type, args, box: [x, y, x + width, y + height], pins: pinsOf(instance) };
  }
}

function* wiresOf(layout: Layout): Generator<FileWire> {
  for (const instance of flatInstances(layout)) {
    const { segments } = instance.block;
    for (let i = 0; i < segments.length; i += SEGMENT) {
      const from = flatPoint(instance, { x: segments[i], y: segments[i + 1] });
      const to = flatPoint(instance, { x: segments[i + 2], y: segments[i + 3] });
      yield { net: flatNet(instance, segments[i + 4]), from: [from.x, from.y], to: [to.x, to.y] };
    }
  }
}

function headOf(layout: Layout): Omit<LayoutFile, 'ports' | 'cells' | 'wires'> {
  checkFlatSize(layout);
  const { node, width, height } = layout.top;
  return { format: 'escher-layout', version: 1, top: node.label, box: [0, 0, width, height] };
}

export function layoutFile(layout: Layout): LayoutFile {
  return {
    ...headOf(layout),
    ports: pinsOf(topInstance(layout)),
    cells: [...cellsOf(layout)],
    wires: [...wiresOf(layout)],
  };
}

const CHUNK = 1 << 16;

function* chunks(head: string, lists: Record<string, Iterable<object>>): Generator<string> {
  let text = head;
  for (const [name, items] of Object.entries(lists)) {
    text += `,\n"${name}":[`;
    let separator = '\n';
    for (const item of items) {
      text += separator + JSON.stringify(item);
      separator = ',\n';
      if (text.length < CHUNK) continue;
      yield text;
      text = '';
    }
    text += '\n]';
  }
  yield `${text}}\n`;
}

/** The same as JSON, one item a line, in pieces: the flat circuit is never held in memory. */
export function layoutFileText(layout: Layout): Iterable<string> {
  const head = JSON.stringify(headOf(layout)).slice(0, -1);
  return chunks(head, { ports: pinsOf(topInstance(layout)), cells: cellsOf(layout), wires: wiresOf(layout) });
}
