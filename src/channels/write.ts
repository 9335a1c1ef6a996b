import { channelBox, channelCount, type ChannelGraph } from './graph.ts';
import { centreOf, type Layout } from './layout.ts';

const ITEMS_A_PIECE = 4096;

function* pieces(count: number, item: (index: number) => string, separator = ''): Generator<string> {
  for (let from = 0; from < count; from += ITEMS_A_PIECE) {
    const items = Array.from({ length: Math.min(ITEMS_A_PIECE, count - from) }, (_, i) => item(from + i));
    yield (from > 0 ? separator : '') + items.join(separator);
  }
}

/** `{"channels":[[x0,y0,x1,y1],...],"adjacency":[[i,j],...]}`, in pieces. */
export function* writeGraphJson(graph: ChannelGraph): Generator<string> {
  const { pairs } = graph;
  yield '{"channels":[';
  yield* pieces(channelCount(graph), (i) => `[${channelBox(graph, i).join(',')}]`, ',');
  yield '],"adjacency":[';
  yield* pieces(pairs.length / 2, (i) => `[${pairs[2 * i]},${pairs[2 * i + 1]}]`, ',');
  yield ']}\n';
}

/** Graphviz text, in pieces. `neato -n` draws each channel where it lies. */
export function* writeGraphDot(graph: ChannelGraph, { boundary }: Layout): Generator<string> {
  const { pairs } = graph;
  const side = Math.max(boundary[2] - boundary[0], boundary[3] - boundary[1]);
  const pointsPerUnit = (120 * Math.sqrt(channelCount(graph))) / side;
  yield 'graph channels {\n  node [shape=circle];\n';
  yield* pieces(channelCount(graph), (i) => {
    const box = channelBox(graph, i);
    const position = centreOf(box).map((value, axis) => Math.round((value - boundary[axis]) * pointsPerUnit));
    return `  ${i} [pos="${position.join(',')}", tooltip="${box.join(' ')}"];\n`;
  });
  yield* pieces(pairs.length / 2, (i) => `  ${pairs[2 * i]} -- ${pairs[2 * i + 1]};\n`);
  yield '}\n';
}

/** The layout in the JSON that the reader takes. */
export function writeLayoutJson({ boundary, modules, nets, unit }: Layout): string {
  const polygons = modules.map(({ points }) => points.flatMap((x, i) => (i % 2 ? [] : [[x, points[i + 1]]])));
  return `${JSON.stringify({ boundary, modules: polygons, names: modules.map(({ name }) => name), nets, unit })}\n`;
}
