import { boundsBetween, boundsOfRect, type Bounds } from '../../common/geometry/bounds.ts';
import type { Layer } from '../../common/scene.ts';
import { depict } from '../depict/depict.ts';
import { line, STROKE, type Palette } from '../depict/look.ts';
import { centreOf, segmentsOf } from '../../common/geometry/plane.ts';
import { Sheet } from '../edit/sheet.ts';
import type { Block } from '../layout/layout.ts';
import { cellScope } from '../model/scope.ts';
import type { Instance } from '../unwind/nesting-node.ts';
import type { Drawing, Point, Size, Subcell } from '../model/design.ts';
import { memberRect } from '../model/geometry.ts';
import { outward } from '../model/orientation.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import { bundlesOf, drawnMember, type Bundle } from './drawn-lanes.ts';
import { laidWiring, type Lane, type Terminal } from './laid-wiring.ts';
import { dots, movedLayers } from './ornaments.ts';

/** How far a call has come: its drawing as drawn, then with every member of its groups, then with every lane. */
export type Stage = 'drawn' | 'expanded' | 'split';

/** What lies directly inside an instance, in the coordinates of its block. */
export interface Interior {
  /** Each is known by the lane at which it ends. */
  strands: { lane: number; points: Point[]; bundled: boolean }[];
  spurs?: Point[][];
  ornaments: Layer[];
  /** Set while the drawing stands in for the block: where it has each child. */
  drawnBox?(instance: Instance): Bounds;
  /** Set for the top's drawing, which keeps its own size: that size, and the room that its lettering takes. */
  own?: { size: Size; bounds: Bounds };
}

export interface Inside {
  node: CircuitNode;
  block: Block;
  isTop: boolean;
  palette: Palette;
}

function sheetOf({ drawing, cells }: CircuitNode): Sheet {
  return new Sheet(drawing as Drawing, cells);
}

export function bundlesIn({ node, block }: Pick<Inside, 'node' | 'block'>): Bundle[] {
  return bundlesOf(node, sheetOf(node), laidWiring(node, block));
}

function split({ node, block, palette }: Inside): Interior {
  const { lanes, spurs, branches } = laidWiring(node, block);
  return {
    strands: lanes.map(({ to, points }) => ({ lane: to.lane, points, bundled: false })),
    spurs,
    ornaments: [dots(branches, palette)],
  };
}

/** The lanes outside are split already, so each runs from its own place on the boundary to where the bus begins. */
function gathered({ from, to }: Lane, bus: Point[]): Point[] {
  const at = ({ child, x, y }: Terminal): Point[] => (child < 0 ? [{ x, y }] : []);
  return [...at(from), ...bus, ...at(to)];
}

/** A lane's path, less the unit of margin at each end that lies on the boundary. */
function withinMargin({ from, to, points }: Lane): Point[] {
  const inside = (point: Point, { child, side }: Terminal): Point =>
    child < 0 ? { x: point.x - outward(side).x, y: point.y - outward(side).y } : point;
  return [inside(points[0], from), ...points.slice(1, -1), inside(points[points.length - 1], to)];
}

function widthMark(path: Point[], lanes: number, size: number): Layer {
  const [longest] = segmentsOf(path).sort((a, b) => b.width + b.height - a.width - a.height);
  if (!longest) return { shapes: [] };
  const { x, y } = centreOf(longest);
  const reach = 0.4 * size;
  const slash = [-reach, reach].map((by) => ({ x: x + by, y: y - by }));
  return {
    shapes: [
      line(slash, { stroke: 'ink', width: STROKE.wire }),
      { kind: 'text', x: x + size, y: y - (longest.width > 0 ? size : 0), text: `${lanes}`, size, fill: 'accent' },
    ],
  };
}

/** The block as it is laid out, but each bus is still one line: that of its middle lane. */
function expanded(inside: Inside): Interior {
  const interior: Interior = { strands: [], ornaments: [] };
  const markSize = Math.max(0.9, Math.min(inside.block.width, inside.block.height) / 26);
  for (const { lanes } of bundlesIn(inside)) {
    const middle = lanes[lanes.length >> 1];
    const bundled = lanes.length > 1;
    for (const lane of lanes) {
      const points = bundled && !inside.isTop ? gathered(lane, withinMargin(middle)) : middle.points;
      interior.strands.push({ lane: lane.to.lane, points, bundled });
    }
    if (bundled) interior.ornaments.push(widthMark(middle.points, lanes.length, markSize));
  }
  return interior;
}

/** How much more a drawing may be stretched one way than the other, to fill its block. */
const MOST_DISTORTION = 1.7;
/** The share of a block's sides that its drawing takes. The rest is for the lanes to gather in. */
const FILL = 0.84;

function fitting(drawing: Size, block: Size): { move(point: Point): Point; scale: number } {
  const [across, down] = [(FILL * block.width) / drawing.width, (FILL * block.height) / drawing.height];
  const scale = Math.min(across, down);
  const [scaleX, scaleY] = [across, down].map((one) => Math.min(one, MOST_DISTORTION * scale));
  const move = ({ x, y }: Point): Point => ({
    x: block.width / 2 + (x - drawing.width / 2) * scaleX,
    y: block.height / 2 + (y - drawing.height / 2) * scaleY,
  });
  return { move, scale };
}

/** The drawing itself. Every lane lies on its bus and every omitted member on its `*`, ready to glide out. */
function drawn(inside: Inside): Interior {
  const { node, block, isTop, palette } = inside;
  const sheet = sheetOf(node);
  const { width, height } = sheet.drawing;
  const { move, scale } = isTop ? { move: (point: Point): Point => point, scale: 1 } : fitting(sheet.drawing, block);
  const address = { cell: node.cell.id, case: node.info.case };
  const { scene } = depict(sheet, address, palette, cellScope(node.cell, node.info.args));
  // The title and the ports' names stand outside the boundary, where a subcell has its neighbours.
  const layers = scene.layers.map((layer) => ({
    ...layer,
    shapes: layer.shapes.filter(
      (s) => isTop || s.kind !== 'text' || (s.x > 0 && s.y > 0 && s.x < width && s.y < height),
    ),
  }));
  return {
    strands: bundlesIn(inside).flatMap(({ lanes, drawn: path }) =>
      (path ? lanes : []).map((lane) => {
        const bus = (path as Point[]).map(move);
        return { lane: lane.to.lane, points: isTop ? bus : gathered(lane, bus), bundled: lanes.length > 1 };
      }),
    ),
    ornaments: movedLayers(layers, move, scale),
    drawnBox(instance) {
      const rect = memberRect(sheet.subcell(instance.subcell) as Subcell, sheet.cells, drawnMember(instance));
      const [x0, y0, x1, y1] = boundsOfRect(rect);
      return boundsBetween(move({ x: x0, y: y0 }), move({ x: x1, y: y1 }));
    },
    own: isTop ? { size: { width, height }, bounds: scene.bounds } : undefined,
  };
}

export function interiorOf(stage: Stage, inside: Inside): Interior {
  return { drawn, expanded, split }[stage](inside);
}
