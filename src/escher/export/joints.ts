import { SEGMENT, type Block, type Layout } from '../layout/layout.ts';
import type { Point, Side } from '../model/design.ts';
import { isHorizontal, orientPoint, pointOnSide, swapsAxes } from '../model/orientation.ts';

/** Which ways the metal at a point runs, as a set of bits. */
export const ACROSS = 1;
export const DOWN = 2;
const BOTH = ACROSS | DOWN;

const turnedWays = (ways: number): number => ((ways & ACROSS) << 1) | ((ways & DOWN) >> 1);

/** Where a lane meets its block's boundary. */
export interface Contact extends Point {
  ways: number;
  /** Set if no wire reaches it, so that it needs a pad to be seen. */
  bare: boolean;
}

export interface Joints {
  vias: Point[];
  /** Where three or four ways meet. */
  branches: Point[];
  /** By lane. */
  contacts: Contact[];
}

/** A point where a wire ends or a pin is, with the ways of all the metal that is there. */
interface Touch extends Point {
  ways: number;
  /** How many wires and pins leave it. */
  arms: number;
  /** Set if a child has put a via here already. */
  hasVia: boolean;
}

class Touches {
  readonly points = new Map<string, Touch>();
  /** The same points by the grid line through them: x for columns, y for rows. */
  private readonly lines = new Map<string, Touch[]>();

  add(net: number, x: number, y: number, ways: number, arms: number): Touch {
    const key = `${net} ${x} ${y}`;
    let point = this.points.get(key);
    if (!point) {
      this.points.set(key, (point = { x, y, ways, arms: 0, hasVia: false }));
      for (const line of [`${net} x${x}`, `${net} y${y}`]) {
        if (!this.lines.get(line)?.push(point)) this.lines.set(line, [point]);
      }
    }
    point.ways |= ways;
    point.arms += arms;
    point.hasVia ||= ways === BOTH;
    return point;
  }

  /** A wire also meets what ends on its middle. */
  passThrough([x0, y0, x1, y1, net]: Int32Array): void {
    for (const point of this.lines.get(y0 === y1 ? `${net} y${y0}` : `${net} x${x0}`) ?? []) {
      if (point.x < x0 || point.x > x1 || point.y < y0 || point.y > y1) continue;
      point.ways |= y0 === y1 ? ACROSS : DOWN;
      point.arms += Number(point.x > x0 || point.y > y0) + Number(point.x < x1 || point.y < y1);
    }
  }
}

/** The segments that have a length. */
export function* wiresOf({ segments }: Block): Generator<Int32Array> {
  for (let i = 0; i < segments.length; i += SEGMENT) {
    if (segments[i] !== segments[i + 2] || segments[i + 1] !== segments[i + 3]) yield segments.subarray(i, i + SEGMENT);
  }
}

function blockJoints(block: Block, known: ReadonlyMap<Block, Joints>): Joints {
  const touches = new Touches();
  for (const [x0, y0, x1, y1, net] of wiresOf(block)) {
    touches.add(net, x0, y0, 0, 0);
    touches.add(net, x1, y1, 0, 0);
  }
  for (const { block: child, x, y, orientation, firstLane } of block.children) {
    known.get(child)?.contacts.forEach((contact, lane) => {
      const at = orientPoint(contact, child, orientation);
      const ways = swapsAxes(orientation) ? turnedWays(contact.ways) : contact.ways;
      touches.add(block.childNets[firstLane + lane], x + at.x, y + at.y, ways, 1);
    });
  }
  const sides = block.node.ports.flatMap(({ side, lanes }) => Array.from({ length: lanes }, (): Side => side));
  const ports = sides.map((side, lane) => {
    const { x, y } = pointOnSide(block, side, block.laneOffsets[lane]);
    return touches.add(block.laneNets[lane], x, y, 0, 1);
  });
  for (const wire of wiresOf(block)) touches.passThrough(wire);
  return {
    vias: [...touches.points.values()].filter(({ ways, hasVia }) => ways === BOTH && !hasVia),
    branches: [...touches.points.values()].filter(({ arms }) => arms > 2),
    contacts: ports.map(({ x, y, ways }, lane) => ({
      x,
      y,
      ways: ways || (isHorizontal(sides[lane]) ? DOWN : ACROSS),
      bare: ways === 0,
    })),
  };
}

/** For each block, where its own wires and its children's pins meet. */
export function jointsOf({ blocks }: Layout): (block: Block) => Joints {
  const known = new Map<Block, Joints>();
  for (const block of blocks) known.set(block, blockJoints(block, known));
  return (block) => known.get(block) as Joints;
}
