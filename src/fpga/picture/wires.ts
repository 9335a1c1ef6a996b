import { scaleColour, type Colour } from '../../common/colour.ts';
import type { XY } from '../../common/geometry/bounds.ts';
import { rectShape, type Layer, type PathShape, type Shape } from '../../common/scene.ts';
import { isRouted, NONE, type Circuit } from '../circuit.ts';
import { CHANX, CHANY, CHANZ } from '../fabric.ts';
import type { Placement } from '../placement.ts';
import { channelLoads, type RoutedChip, type Routing } from '../routing.ts';
import type { TimingGraph } from '../timing.ts';
import { idOf, square, type Geometry } from './geometry.ts';

/** A logic block's output pin is drawn this far right of the input pin on the same side. */
const OUTPUT_OFFSET = 0.12;

/** A wire as a line, or a link between layers as a dot on each. `length` wires in a row make one line. */
export function wireShapes(geometry: Geometry, segment: number, track: number, length = 1): Shape[] {
  const kind = geometry.fabric.kindOf(segment);
  const [x, y, layer] = geometry.fabric.positionOf(segment);
  if (kind === CHANZ) {
    const ends = [layer, layer + 1].map((end) => geometry.junction(x, y, end, track));
    return ends.map(([cx, cy]) => ({ kind: 'circle', x: cx, y: cy, r: 0.05 }));
  }
  const at = (step: number): XY =>
    geometry.junction(kind === CHANX ? x + step : x, kind === CHANY ? y + step : y, layer, track);
  return [{ kind: 'path', points: [...at(-1), ...at(length - 1)] }];
}

/** From a block's edge to a wire beside it. */
function pinShape(
  geometry: Geometry,
  { placement, routing }: RoutedChip,
  block: number,
  wire: number,
  output: boolean,
): PathShape {
  const { fabric } = geometry;
  const [x0, y0, x1, y1] = geometry.block(placement, block);
  const [wireX, wireY] = geometry.junction(...fabric.positionOf(routing.segment[wire]), routing.track[wire]);
  const [x, y] = [(x0 + x1) / 2 + (output ? OUTPUT_OFFSET : 0), (y0 + y1) / 2];
  const horizontal = fabric.kindOf(routing.segment[wire]) === CHANX;
  return { kind: 'path', points: horizontal ? [x, wireY < y ? y0 : y1, x, wireY] : [wireX < x ? x0 : x1, y, wireX, y] };
}

/** Some wires of one net and the pins of some of its connections, each shape with its track. */
function treeShapes(
  geometry: Geometry,
  layout: RoutedChip,
  graph: TimingGraph,
  wires: number[],
  connections: number[],
): [Shape, number][] {
  const { fabric } = geometry;
  const { segment, track, parent, tip } = layout.routing;
  const present = new Set(wires.map((wire) => track[wire] * fabric.size + segment[wire]));
  const shapes = connections.map((c): [Shape, number] => [
    pinShape(geometry, layout, graph.to[c], tip[c], false),
    track[tip[c]],
  ]);
  for (const wire of wires) {
    if (parent[wire] === NONE)
      shapes.push([pinShape(geometry, layout, graph.from[connections[0]], wire, true), track[wire]]);
    const kind = fabric.kindOf(segment[wire]);
    const [x, y, layer] = fabric.positionOf(segment[wire]);
    const continues = (step: number): boolean => {
      const next =
        kind === CHANZ
          ? NONE
          : fabric.segment(kind, kind === CHANX ? x + step : x, kind === CHANY ? y + step : y, layer);
      return next !== NONE && present.has(track[wire] * fabric.size + next);
    };
    if (continues(-1)) continue;
    let length = 1;
    while (continues(length)) length++;
    for (const shape of wireShapes(geometry, segment[wire], track[wire], length)) shapes.push([shape, track[wire]]);
  }
  return shapes;
}

function range(first: number, end: number): number[] {
  return Array.from({ length: end - first }, (_, i) => first + i);
}

export function routedNet(
  geometry: Geometry,
  layout: RoutedChip,
  graph: TimingGraph,
  net: number,
  colourOf?: (track: number) => Colour,
): Shape[] {
  const { firstWire } = layout.routing;
  const wires = range(firstWire[net], firstWire[net + 1]);
  const id = idOf('net', net);
  return treeShapes(geometry, layout, graph, wires, range(graph.firstOfNet[net], graph.firstOfNet[net + 1])).map(
    ([shape, track]) => Object.assign(shape, colourOf && { id, stroke: colourOf(track) }),
  );
}

/** The wires from a connection's driver to its sink. */
export function routedConnection(
  geometry: Geometry,
  layout: RoutedChip,
  graph: TimingGraph,
  connection: number,
): Shape[] {
  const { parent, tip } = layout.routing;
  const wires: number[] = [];
  for (let wire = tip[connection]; wire !== NONE; wire = parent[wire]) wires.push(wire);
  return treeShapes(geometry, layout, graph, wires, [connection]).map(([shape]) => shape);
}

/** A straight line from the net's driver to each sink. */
export function ratsNest(geometry: Geometry, circuit: Circuit, placement: Placement, net: number): Shape[] {
  const { driver, sinks } = circuit.nets[net];
  const from = geometry.middle(placement, driver);
  return sinks.map((sink) => ({ kind: 'path', points: [...from, ...geometry.middle(placement, sink)] }));
}

/** Lines enough to show the shape of a tangle; more would only slow the animation. */
const MOST_LINES = 5000;

/** An even sample of many lines, the fainter the more there are. */
export function tangleLayer(lines: Shape[], stroke: Colour): Layer {
  const stride = Math.ceil(lines.length / MOST_LINES);
  const shapes = lines.filter((_, i) => i % stride === 0);
  return { shapes, stroke, width: 0.8, opacity: Math.min(0.7, 9 / Math.sqrt(shapes.length + 1)) };
}

export function ratsNestLayer(geometry: Geometry, circuit: Circuit, placement: Placement): Layer {
  return tangleLayer(
    circuit.nets.flatMap((net, n) => (isRouted(net) ? ratsNest(geometry, circuit, placement, n) : [])),
    'accent',
  );
}

/** Half the width of a channel in the map of congestion, in tiles. */
const BAND = 0.11;

/** A segment's outline, mitred at both ends so that the four at a switch block meet in its middle. */
function band([x, y]: XY, kind: number): number[] {
  const [near, far] = [0.5 - BAND, 0.5];
  const corners: XY[] = [
    [-far, 0],
    [-near, BAND],
    [near, BAND],
    [far, 0],
    [near, -BAND],
    [-near, -BAND],
  ];
  return corners.flatMap(([along, across]) => (kind === CHANX ? [x + along, y + across] : [x + across, y + along]));
}

/** The wires whose place on the chip an earlier one has taken. */
function sharedWires({ width, segment, track }: Routing): number[] {
  const seen = new Set<number>();
  return [...segment.keys()].filter((wire) => seen.size === seen.add(segment[wire] * width + track[wire]).size);
}

/** Each channel segment, coloured by its load. Those with a shared wire, or more nets than `width`, are marked. */
export function congestionLayers(geometry: Geometry, routing: Routing, width: number): Layer[] {
  const { fabric } = geometry;
  const clashing = new Set(sharedWires(routing).map((wire) => routing.segment[wire]));
  const [bands, links]: Shape[][] = [[], []];
  channelLoads(routing, fabric.size).forEach((load, segment) => {
    if (!fabric.exists(segment)) return;
    const kind = fabric.kindOf(segment);
    const [x, y, layer] = fabric.positionOf(segment);
    const middle = geometry.point(kind === CHANX ? x : x + 0.5, kind === CHANY ? y : y + 0.5, layer);
    const crowded = load > width || clashing.has(segment);
    const fill = crowded ? 'danger' : scaleColour({ ramp: 'amount', min: 0, max: width }, load);
    const id = idOf('channel', segment);
    if (kind === CHANZ) links.push(rectShape(square(middle, BAND), { fill, id }));
    else bands.push({ kind: 'path', closed: true, points: band(middle, kind), fill, id });
  });
  return [{ shapes: bands }, { shapes: links, stroke: 'paper' }];
}

/** The wires that two nets both use, or that lie on a track past `width`. */
export function overusedWires(geometry: Geometry, routing: Routing, width: number): Shape[] {
  const { segment, track } = routing;
  const beyond = [...track.keys()].filter((wire) => track[wire] >= width);
  return [...sharedWires(routing), ...beyond].flatMap((wire) => wireShapes(geometry, segment[wire], track[wire]));
}
