import type { Bounds } from '../../../common/geometry/bounds.ts';
import type { Point, Size } from '../../../common/geometry/plane.ts';
import { textWidth } from '../../../escher/depict/look.ts';
import { jointsOf, wiresOf } from '../../../escher/export/joints.ts';
import { flatInstances, flatNet, flatPoint, topInstance, type FlatInstance } from '../../../escher/layout/flatten.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { SIDES, type Side, type ValueType } from '../../../escher/model/design.ts';
import { isHorizontal, outward, pointOnSide } from '../../../escher/model/orientation.ts';
import { laneNames, type Lane } from '../../../escher/simulate/lanes.ts';
import { spread } from '../../simulate/overlay.ts';
import { LEAST_TEXT, meet } from '../legible.ts';

/** The sizes at which values are tried, in pixels. From `READABLE` up they can be read from the back of a room. */
const VALUE_SIZES = [32, 28, 24, 20, LEAST_TEXT];
const READABLE = 20;
/** The layout is stretched to fill the slide, but one way at most this many times more than the other. */
const MOST_STRETCH = 8;
const MOST_SCALE = 120;
/** In grid units: a larger value would hide the wires round it, unless it has to be so large to be read. */
const MOST_COVERED = 2.2;
/** More would leave no room for a single value. */
export const MOST_PLANNED_CELLS = 2000;
const GAP = 3;
const STALK = 12;
const EDGE = 14;

/** The value of a net, beside the pin that drives it or a port of the top. */
export interface Tag {
  box: Bounds;
  pin: Point;
  lane: Lane;
  /** Of a lane of the top: which way it runs, and where its name stands. */
  port?: { input: boolean; nameBox: Bounds };
}

/** A running circuit as it lies on a slide, in pixels. */
export interface ValuesPlan {
  cells: { box: Bounds; name: string }[];
  wires: { from: Point; to: Point; net: number }[];
  dots: Point[];
  tags: Tag[];
  size: number;
  /** Whether every cell's values have room. If not, only those of the ports are tagged. */
  whole: boolean;
}

/** The longest text that a net's tag is to hold. */
export type TextOf = (net: number, type: ValueType) => string;

type Place = (point: Point) => Point;
type Pin = Lane & { at: Point; out: Point; input: boolean };

function pinsOf(instance: FlatInstance, side: Side, place: Place): Pin[] {
  const { block } = instance;
  const [origin, ahead] = [{ x: 0, y: 0 }, outward(side)].map((point) => flatPoint(instance, point));
  const out = { x: ahead.x - origin.x, y: ahead.y - origin.y };
  const pins = block.node.ports.flatMap((port) =>
    (port.side === side ? laneNames(port) : []).map((name, i) => ({
      ...{ name, type: port.type, out, input: port.dir === 'in' },
      net: flatNet(instance, block.laneNets[port.firstLane + i]),
      at: place(flatPoint(instance, pointOnSide(block, side, block.laneOffsets[port.firstLane + i]))),
    })),
  );
  return pins.sort((a, b) => a.at.x - b.at.x || a.at.y - b.at.y);
}

const boxAround = ({ x, y }: Point, { width, height }: Size): Bounds => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

const nameSize = (name: string): Size => ({ width: textWidth(name) * LEAST_TEXT + 2, height: LEAST_TEXT + 2 });
const largest = (sizes: Size[], way: keyof Size): number => Math.max(0, ...sizes.map((size) => size[way]));

class Planner {
  private readonly top: FlatInstance;
  readonly place: Place;

  constructor(
    layout: Layout,
    private readonly room: Size,
    private readonly size: number,
    private readonly textOf: TextOf,
    [x0, y0, x1, y1]: Bounds,
  ) {
    this.top = topInstance(layout);
    const [north, west, south, east] = SIDES.map((side) => this.marginAt(side));
    const free = [room.width - west - east, room.height - north - south].map((length) => Math.max(1, length));
    const snug = [free[0] / (x1 - x0), free[1] / (y1 - y0)];
    const [across, down] = snug.map((scale) => Math.min(scale, MOST_SCALE, MOST_STRETCH * Math.min(...snug)));
    const [left, above] = [west + (free[0] - across * (x1 - x0)) / 2, north + (free[1] - down * (y1 - y0)) / 2];
    this.place = ({ x, y }) => ({ x: left + (x - x0) * across, y: above + (y - y0) * down });
  }

  private tagSize({ net, type }: Lane): Size {
    const { size } = this;
    return { width: (Math.max(1, this.textOf(net, type).length) * 0.63 + 0.4) * size, height: 1.2 * size };
  }

  private marginAt(side: Side): number {
    const pins = pinsOf(this.top, side, (point) => point);
    const way = isHorizontal(side) ? 'height' : 'width';
    const [tags, names] = [pins.map((pin) => this.tagSize(pin)), pins.map(({ name }) => nameSize(name))];
    return EDGE + (pins.length > 0 ? STALK + largest(tags, way) + GAP + largest(names, way) : 0);
  }

  private inView({ at }: Pin): boolean {
    return at.x >= 0 && at.y >= 0 && at.x <= this.room.width && at.y <= this.room.height;
  }

  /** The tags of one side's pins, in a row. Those of the top stand off on stalks, with their names behind them. */
  private row(pins: Pin[], ofTop: boolean): Tag[] {
    if (pins.length === 0) return [];
    const { out } = pins[0];
    const [along, length, depth] =
      out.x === 0 ? (['x', 'width', 'height'] as const) : (['y', 'height', 'width'] as const);
    const sizes = pins.map((pin) => this.tagSize(pin));
    const names = ofTop ? pins.map(({ name }) => nameSize(name)) : [];
    const places = spread(
      pins.map(({ at }) => at[along]),
      largest([...sizes, ...names], length) + GAP,
    );
    return pins.map(({ at, name, type, net, input }, i) => {
      const off = (by: number): Point => ({ x: at.x + out.x * by, y: at.y + out.y * by, [along]: places[i] });
      const box = boxAround(off(sizes[i][depth] * (ofTop ? 0.5 : 0.25) + (ofTop ? STALK : 0)), sizes[i]);
      const nameBox = ofTop && boxAround(off(STALK + largest(sizes, depth) + GAP + names[i][depth] / 2), names[i]);
      return { box, pin: at, lane: { name, type, net }, port: nameBox ? { input, nameBox } : undefined };
    });
  }

  /** Undefined if they do not all fit on the slide. */
  portTags(): Tag[] | undefined {
    const rows = SIDES.map((side) => pinsOf(this.top, side, this.place).filter((pin) => this.inView(pin)));
    const tags = rows.flatMap((pins) => this.row(pins, true));
    const { width, height } = this.room;
    const inside = ([x0, y0, x1, y1]: Bounds): boolean => x0 >= 0 && y0 >= 0 && x1 <= width && y1 <= height;
    return tags.every(({ box }) => inside(box)) && apart(tags) ? tags : undefined;
  }

  /** For the outputs of cells, but not for those whose value stands at a port already. */
  cellTags(cells: FlatInstance[], ports: Tag[]): Tag[] {
    const shown = new Set(ports.map(({ lane }) => lane.net));
    const wanted = (pin: Pin): boolean => !pin.input && !shown.has(pin.net) && this.inView(pin);
    return cells.flatMap((cell) =>
      SIDES.flatMap((side) => this.row(pinsOf(cell, side, this.place).filter(wanted), false)),
    );
  }
}

function apart(tags: Tag[]): boolean {
  const boxes = tags.flatMap(({ box, port }) => (port ? [box, port.nameBox] : [box]));
  return boxes.every((box, i) => boxes.findIndex((other) => meet(box, other)) === i);
}

function drawn(layout: Layout, cells: FlatInstance[], place: Place): Pick<ValuesPlan, 'cells' | 'wires' | 'dots'> {
  const jointsIn = jointsOf(layout);
  const instances = [...flatInstances(layout)];
  return {
    cells: cells.map(({ x, y, width, height, block }) => {
      const [from, to] = [place({ x, y }), place({ x: x + width, y: y + height })];
      return { box: [from.x, from.y, to.x, to.y], name: block.node.cellName };
    }),
    wires: instances.flatMap((instance) =>
      [...wiresOf(instance.block)].map(([x0, y0, x1, y1, net]) => ({
        from: place(flatPoint(instance, { x: x0, y: y0 })),
        to: place(flatPoint(instance, { x: x1, y: y1 })),
        net: flatNet(instance, net),
      })),
    ),
    dots: instances.flatMap((one) => jointsIn(one.block).branches.map((point) => place(flatPoint(one, point)))),
  };
}

/** Fills `room` with a layout, or a part of it, with values as large as they can be. Undefined if not even the ports' fit. */
export function planValues(layout: Layout, room: Size, textOf: TextOf, part?: Bounds): ValuesPlan | undefined {
  const { width, height, node } = layout.top;
  if (node.cellCount > MOST_PLANNED_CELLS || node.lanes > MOST_PLANNED_CELLS) return undefined;
  const cells = [...flatInstances(layout)].filter(({ block }) => block.node.kind === 'basic');
  let portsOnly: (() => ValuesPlan) | undefined;
  for (const size of VALUE_SIZES) {
    const planner = new Planner(layout, room, size, textOf, part ?? [0, 0, width, height]);
    const [origin, unit] = [0, 1].map((at) => planner.place({ x: at, y: at }));
    if (size > READABLE && size > MOST_COVERED * Math.min(unit.x - origin.x, unit.y - origin.y)) continue;
    const ports = planner.portTags();
    if (!ports) continue;
    const plan = (tags: Tag[], whole: boolean): ValuesPlan => ({
      ...drawn(layout, cells, planner.place),
      tags,
      size,
      whole,
    });
    const all = [...ports, ...planner.cellTags(cells, ports)];
    if (apart(all)) return plan(all, true);
    portsOnly ??= () => plan(ports, false);
  }
  return portsOnly?.();
}

/** As long as the values that random inputs give. */
const TYPICAL: Record<ValueType, string> = { bit: '0', word: '000', complex: '-00.0+00.0i' };

/** Whether all of a circuit's values could be read from the back of a room. */
export function isReadable(layout: Layout, room: Size): boolean {
  const plan = planValues(layout, room, (_, type) => TYPICAL[type]);
  return plan !== undefined && plan.whole && plan.size >= READABLE;
}
