import { scaleColour, type Ink, type Scale } from '../../common/colour.ts';
import { formatNumber } from '../../common/format.ts';
import { boundsOf, centreOf, type Bounds } from '../../common/geometry/bounds.ts';
import { rectShape, type Layer, type Legend, type Scene, type Shape } from '../../common/scene.ts';
import type { Congestion } from '../route/congestion.ts';
import { aspectRatio } from '../graph/figures.ts';
import { channelBox, channelCount, sharedSide, type ChannelGraph } from '../graph/graph.ts';
import { pinPoint, slantedEdge, type Floorplan, type Module, type Net } from '../floorplan.ts';
import { MAX_DRAWN_CHANNELS } from '../limits.ts';
import { cutIntoRectangles } from '../outline/rectangles.ts';
import type { Decomposition, Analysis } from '../analysis.ts';

export const CHANNEL_COLOUR = '#56b4e9';
export const GRAPH_COLOUR = '#d55e00';
const ROUTE_COLOUR = '#009e73';

export type Shading = 'plain' | 'aspect' | 'congestion';

const ASPECT_SCALE: Scale = { ramp: 'amount', min: 1, max: 8 };

const channelId = (channel: number): string => `channel ${channel}`;
const moduleId = (module: number): string => `module ${module}`;

/** The number in an id of the given kind. */
export function indexIn(id: string | undefined, kind: 'channel' | 'module'): number | undefined {
  return id?.startsWith(kind) ? Number(id.slice(kind.length)) : undefined;
}

function moduleShape({ name, points }: Module, index: number): Shape {
  const box = boundsOf(points);
  const onBox = points.length === 8 && points.every((value, i) => value === box[i % 2] || value === box[(i % 2) + 2]);
  if (onBox && !slantedEdge({ name, points })) return rectShape(box, { id: moduleId(index), label: name });
  return { kind: 'path', points, closed: true, id: moduleId(index) };
}

/** A polygon with more corners goes without its name. */
const LABELLED_CORNERS = 100;

/** A polygon's name stands in the largest of its rectangles. */
function polygonLabel(module: Module): Shape[] {
  if (module.points.length > 2 * LABELLED_CORNERS || slantedEdge(module)) return [];
  const { xs, ys, boxes, owners } = cutIntoRectangles(
    { boundary: boundsOf(module.points), modules: [module], nets: [] },
    false,
  );
  const rectangles = owners.map((_, i) =>
    rectShape([xs[boxes[4 * i]], ys[boxes[4 * i + 1]], xs[boxes[4 * i + 2]], ys[boxes[4 * i + 3]]], {
      label: module.name,
    }),
  );
  return rectangles.sort((a, b) => b.w * b.h - a.w * a.h).slice(0, 1);
}

const drawnModules = new WeakMap<Floorplan, { shapes: Shape[]; labels: Shape[] }>();

/** The modules and the boundary, with some modules marked as a warning or as at fault. */
export function floorplanLayers(floorplan: Floorplan, marked: readonly number[] = [], mark: Ink = 'warning'): Layer[] {
  let drawn = drawnModules.get(floorplan);
  if (!drawn) {
    const shapes = floorplan.modules.map(moduleShape);
    const labels = floorplan.modules.filter((_, i) => shapes[i].kind === 'path').flatMap(polygonLabel);
    drawnModules.set(floorplan, (drawn = { shapes, labels }));
  }
  const { shapes, labels } = drawn;
  return [
    { shapes, fill: 'solid', stroke: 'muted' },
    { shapes: labels },
    { shapes: marked.map((index) => ({ ...shapes[index], label: undefined })), stroke: mark, width: 2, dashed: true },
    { shapes: [rectShape(floorplan.boundary)], stroke: 'muted' },
  ];
}

/** The channels that meet a window; undefined if they are too many to draw. */
export function channelsIn(graph: ChannelGraph, [x0, y0, x1, y1]: Bounds): number[] | undefined {
  const { boxes } = graph;
  const found: number[] = [];
  for (let i = 0; i < boxes.length && boxes[i] <= x1; i += 4) {
    if (boxes[i + 2] < x0 || boxes[i + 3] < y0 || boxes[i + 1] > y1) continue;
    if (found.push(i / 4) > MAX_DRAWN_CHANNELS) return undefined;
  }
  return found;
}

/** A few slivers would take the whole scale, so it ends at the 95th percentile of the channels in use. */
function congestionScale({ density }: Congestion): Scale {
  const used = density.filter((value) => value > 0).sort();
  return { ramp: 'heat', min: 0, max: Number((used[Math.floor(used.length * 0.95)] ?? 1).toPrecision(2)) };
}

interface Drawing {
  layers: Layer[];
  legends: Legend[];
}

function shadedChannels(
  { graph, congestion }: Decomposition,
  channels: number[],
  shading: Shading,
  unit = 'unit',
): Drawing {
  const shapes = channels.map((channel) => rectShape(channelBox(graph, channel), { id: channelId(channel) }));
  const shade = (title: string, scale: Scale, value: (i: number) => number | undefined): Drawing => {
    shapes.forEach((shape, i) => {
      const amount = value(i);
      shape.fill = amount === undefined ? 'surface' : scaleColour(scale, amount);
    });
    return { layers: [{ shapes, stroke: 'paper', width: 0.5 }], legends: [{ title, scale, unit: 'or more' }] };
  };
  if (shading === 'aspect') return shade('Aspect ratio', ASPECT_SCALE, (i) => aspectRatio(shapes[i].w, shapes[i].h));
  if (shading === 'congestion' && congestion) {
    const density = (i: number): number | undefined => congestion.density[channels[i]] || undefined;
    return shade(`Wires per ${unit} of width`, congestionScale(congestion), density);
  }
  return { layers: plainChannels(shapes), legends: [] };
}

export function plainChannels(shapes: Shape[]): Layer[] {
  return [
    { shapes, fill: CHANNEL_COLOUR, opacity: 0.16 },
    { shapes, stroke: CHANNEL_COLOUR },
  ];
}

/** An edge bends at the side that its channels share, so it never crosses a module. */
export function edgeShape(graph: ChannelGraph, a: number, b: number): Shape {
  const boxes = [channelBox(graph, a), sharedSide(graph, a, b), channelBox(graph, b)];
  return { kind: 'path', points: boxes.flatMap(centreOf) };
}

export function graphLayers(graph: ChannelGraph, channels: number[]): Layer[] {
  const { pairs } = graph;
  const shown = new Uint8Array(channelCount(graph));
  for (const channel of channels) shown[channel] = 1;
  const edges: Shape[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    if (shown[pairs[i]] && shown[pairs[i + 1]]) edges.push(edgeShape(graph, pairs[i], pairs[i + 1]));
  }
  let area = 0;
  const vertices = channels.map((channel): Shape => {
    const box = channelBox(graph, channel);
    area += (box[2] - box[0]) * (box[3] - box[1]);
    const [x, y] = centreOf(box);
    return { kind: 'circle', x, y, r: 2.5, fixed: true };
  });
  // Where channels are only a few pixels across, the graph would hide them.
  const pixel = Math.sqrt(channels.length / (area || 1));
  return [
    { shapes: edges, stroke: GRAPH_COLOUR, opacity: 0.8, minScale: 4 * pixel },
    { shapes: vertices, fill: GRAPH_COLOUR, minScale: 12 * pixel },
  ];
}

function routeLayers(floorplan: Floorplan, net: Net, { graph, route }: Decomposition, shading: Shading): Layer[] {
  const branches = route?.branches ?? [];
  const channels = [...new Set(branches.flat().map((leg) => leg.channel))];
  const boxes = channels.map((channel) => rectShape(channelBox(graph, channel)));
  const wires = branches.map((legs): Shape => ({ kind: 'path', points: legs.flatMap((leg) => leg.points) }));
  const mark = route?.failure ? 'danger' : 'ink';
  const pins = net.pins.map((pin): Shape => {
    // A pin with no place is its module's whole outline.
    if ('module' in pin && !pin.offset)
      return { kind: 'path', points: floorplan.modules[pin.module].points, closed: true };
    const [x, y] = pinPoint(floorplan, pin);
    return { kind: 'circle', x, y, r: 5, fixed: true, fill: mark, stroke: 'paper' };
  });
  return [
    // A tint would falsify a shaded channel's colour.
    { shapes: shading === 'plain' ? boxes : [], fill: ROUTE_COLOUR, opacity: 0.35 },
    { shapes: wires, stroke: 'paper', width: 4.5 },
    { shapes: wires, stroke: 'ink', width: 2 },
    { shapes: pins, stroke: mark, width: 2 },
  ];
}

export interface Look {
  shading: Shading;
  graph: boolean;
  /** The part to draw. By default, all of it. */
  window?: Bounds;
}

export function channelDrawing(floorplan: Floorplan, decomposition: Decomposition, look: Look): Drawing {
  const { graph } = decomposition;
  const channels = channelsIn(graph, look.window ?? floorplan.boundary);
  if (!channels)
    return {
      layers: [],
      legends: [{ title: `Channels are drawn once at most ${formatNumber(MAX_DRAWN_CHANNELS)} are in view`, keys: [] }],
    };
  const { layers, legends } = shadedChannels(decomposition, channels, look.shading, floorplan.unit);
  const keys = [
    { label: 'Module', colour: 'solid' } as const,
    ...(legends.length === 0 ? [{ label: 'Channel', colour: CHANNEL_COLOUR } as const] : []),
    ...(look.shading === 'congestion' && legends.length > 0 ? [{ label: 'No wires', colour: 'surface' } as const] : []),
    ...(look.graph ? [{ label: 'Adjacency', colour: GRAPH_COLOUR, line: true } as const] : []),
  ];
  return {
    layers: look.graph ? [...layers, ...graphLayers(graph, channels)] : layers,
    legends: [...legends, { keys }],
  };
}

export function floorplanScene(floorplan: Floorplan, layers: Layer[], legends?: Legend[]): Scene {
  return {
    title: 'The channels between the modules of a layout',
    bounds: floorplan.boundary,
    yUp: true,
    layers,
    legends,
  };
}

export function analysisScene(
  { floorplan, overlapping, net }: Analysis,
  decomposition: Decomposition,
  look: Look,
): Scene {
  const { layers, legends } = channelDrawing(floorplan, decomposition, look);
  const route = net ? routeLayers(floorplan, net, decomposition, look.shading) : [];
  return floorplanScene(floorplan, [...layers, ...floorplanLayers(floorplan, overlapping), ...route], legends);
}
