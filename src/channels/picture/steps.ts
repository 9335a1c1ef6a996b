import { counted, formatNumber } from '../../common/format.ts';
import type { Bounds } from '../../common/geometry/bounds.ts';
import { rectShape, type Layer, type Legend, type Shape } from '../../common/scene.ts';
import { describeK } from '../sweep/channel-sweep.ts';
import { channelBox } from '../graph/graph.ts';
import { MAX_DRAWN_CHANNELS } from '../limits.ts';
import { CHANNEL_COLOUR, channelDrawing, channelsIn, GRAPH_COLOUR, graphLayers, plainChannels } from './scene.ts';
import type { Decomposition, Analysis } from '../analysis.ts';

/** A moment of the method. Its layers lie over the modules. */
export interface SweepStep {
  title: string;
  caption: string;
  layers: Layer[];
  legends: Legend[];
}

const NAMES = [
  { axis: 'x', first: 'horizontal', second: 'vertical' },
  { axis: 'y', first: 'vertical', second: 'horizontal' },
];

/** A line along the sweep's axis or across it. */
function line(axis: number, along0: number, across0: number, along1: number, across1: number): Shape {
  return { kind: 'path', points: axis === 0 ? [along0, across0, along1, across1] : [across0, along0, across1, along1] };
}

function sweepLine({ floorplan: { boundary }, sweep: { axis } }: Analysis, at: number): Layer {
  return { shapes: [line(axis, at, boundary[1 - axis], at, boundary[3 - axis])], stroke: 'accent', width: 2.5 };
}

/** The extensions that pass a test and meet the window, cut off at `until`. */
function extensionShapes(
  analysis: Analysis,
  window: Bounds,
  until: number,
  test: (from: number, to: number) => boolean,
): Shape[] {
  const { axis, extensions } = analysis.sweep;
  const shapes: Shape[] = [];
  for (let i = 0; i < extensions.length && shapes.length < MAX_DRAWN_CHANNELS; i += 3) {
    const [from, across, to] = [extensions[i], extensions[i + 1], extensions[i + 2]];
    const seen =
      across >= window[1 - axis] && across <= window[3 - axis] && to >= window[axis] && from <= window[axis + 2];
    if (seen && test(from, to)) shapes.push(line(axis, from, across, Math.min(to, until), across));
  }
  return shapes;
}

/** What the first sweep's tree holds once it has passed a stop: the edges that can be seen from the line. */
function visibleEdges({ sweep: { axis, strips } }: Analysis, at: number): Shape[] {
  const shapes: Shape[] = [];
  for (let i = 0; i < strips.length; i += 4) {
    const [from, low, to, high] = [axis, 1 - axis, axis + 2, 3 - axis].map((field) => strips[i + field]);
    if (from <= at && at < to) shapes.push(line(axis, from, low, from, high));
  }
  return shapes;
}

function countEqual(values: Float64Array, first: number, stride: number, value: number): number {
  let count = 0;
  for (let i = first; i < values.length; i += stride) if (values[i] === value) count++;
  return count;
}

function firstSweep(analysis: Analysis, at: number, window: Bounds): SweepStep {
  const { axis, first } = NAMES[analysis.sweep.axis];
  const ended = countEqual(analysis.sweep.extensions, 2, 3, at);
  const event =
    ended > 0
      ? `free space ends, which settles ${counted(ended, `${first} extension`)} between this edge and the edges behind it`
      : 'no extension ends; an edge with free space ahead of it enters the tree';
  return {
    title: 'First sweep',
    caption: `At ${axis} = ${formatNumber(at)} ${event}.`,
    layers: [
      { shapes: extensionShapes(analysis, window, at, (_, to) => to < at), stroke: CHANNEL_COLOUR, width: 1.5 },
      { shapes: extensionShapes(analysis, window, at, (_, to) => to === at), stroke: CHANNEL_COLOUR, width: 3.5 },
      sweepLine(analysis, at),
      { shapes: visibleEdges(analysis, at), stroke: GRAPH_COLOUR, width: 4 },
    ],
    legends: [
      {
        keys: [
          { label: 'Extension', colour: CHANNEL_COLOUR, line: true },
          { label: 'In the tree: edges that the line can still see', colour: GRAPH_COLOUR, line: true },
        ],
      },
    ],
  };
}

function secondSweep(analysis: Analysis, at: number, window: Bounds): SweepStep {
  const { axis } = analysis.sweep;
  const [{ graph }] = analysis.decompositions;
  const channels = channelsIn(graph, window) ?? [];
  const boxes = channels.map((channel) => channelBox(graph, channel));
  const finished = channels.filter((_, i) => boxes[i][axis + 2] <= at);
  const shapes = (test: (box: Bounds) => boolean): Shape[] => boxes.filter(test).map((box) => rectShape(box));
  const unfinished = boxes.filter((box) => box[axis] < at && box[axis + 2] > at);
  const upTo = ([x0, y0, x1, y1]: Bounds): Bounds => (axis === 0 ? [x0, y0, at, y1] : [x0, y0, x1, at]);
  const ahead = extensionShapes(analysis, window, Infinity, (_, to) => to > at);
  const [ended, begun] = [countEqual(graph.boxes, axis + 2, 4, at), countEqual(graph.boxes, axis, 4, at)];
  const cause = analysis.k === 0 ? 'the edges' : `the edges and their ${NAMES[axis].second} extensions`;
  return {
    title: 'Second sweep',
    caption: `At ${NAMES[axis].axis} = ${formatNumber(at)} ${cause} end ${counted(ended, 'channel')} and begin ${formatNumber(begun)}.`,
    layers: [
      { shapes: ahead, stroke: CHANNEL_COLOUR, dashed: true },
      { shapes: unfinished.map((box) => rectShape(upTo(box))), fill: CHANNEL_COLOUR, opacity: 0.08 },
      ...plainChannels(shapes((box) => box[axis + 2] <= at)),
      { shapes: shapes((box) => box[axis + 2] === at), fill: 'good', opacity: 0.35 },
      ...graphLayers(graph, finished),
      sweepLine(analysis, at),
    ],
    legends: [
      {
        keys: [
          { label: 'Channel', colour: CHANNEL_COLOUR },
          { label: 'Ends here', colour: 'good' },
          { label: 'Adjacency', colour: GRAPH_COLOUR, line: true },
        ],
      },
    ],
  };
}

function outcome(analysis: Analysis, decomposition: Decomposition, window: Bounds): SweepStep {
  const { channels, edges, aspect } = decomposition.figures;
  const drawing = channelDrawing(analysis.floorplan, decomposition, { shading: 'plain', graph: true, window });
  if (decomposition.method === 'cohoon') {
    const caption = `With ${describeK(analysis.k)}, the graph has ${counted(channels, 'channel')} and ${counted(edges, 'edge')}, one for each pair that shares a side.`;
    return { title: 'Channel graph', caption, ...drawing };
  }
  const [before, after] = [analysis.decompositions[0].figures.aspect, aspect].map(({ mean }) => formatNumber(mean, 3));
  const [title, how] =
    decomposition.method === 'merge'
      ? ['Merging', 'Joining pairs']
      : ['Recutting', 'Sharing out slivers and recutting'];
  const caption = `${how} leaves ${counted(channels, 'channel')} and takes the mean aspect ratio from ${before} to ${after}.`;
  return { title, caption, ...drawing };
}

export function stepCount({ sweep, decompositions }: Analysis): number {
  return 1 + 2 * sweep.stops.length + decompositions.length;
}

/** The analysis's first decomposition must be the paper's. */
export function stepAt(analysis: Analysis, index: number, window: Bounds): SweepStep {
  const { stops } = analysis.sweep;
  if (index === 0) {
    const caption =
      'Modules that touch count as one, and each corner that juts into free space will extend its two edges.';
    return {
      title: 'Routing region',
      caption,
      layers: [],
      legends: [{ keys: [{ label: 'Module', colour: 'solid' }] }],
    };
  }
  if (index <= stops.length) return firstSweep(analysis, stops[index - 1], window);
  if (index <= 2 * stops.length) return secondSweep(analysis, stops[index - 1 - stops.length], window);
  return outcome(analysis, analysis.decompositions[index - 1 - 2 * stops.length], window);
}
