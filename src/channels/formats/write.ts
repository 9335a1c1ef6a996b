import { centreOf } from '../../common/geometry/bounds.ts';
import { channelBox, channelCount, type ChannelGraph } from '../graph/graph.ts';
import type { Floorplan } from '../floorplan.ts';

const ITEMS_A_PIECE = 4096;

/** A long list, spelled a few thousand items at a time. */
function* pieces<T>(
  count: number,
  item: (index: number) => T,
  spell: (items: T[], from: number) => string,
): Generator<string> {
  for (let from = 0; from < count; from += ITEMS_A_PIECE) {
    const items: T[] = [];
    for (let i = from; i < Math.min(count, from + ITEMS_A_PIECE); i++) items.push(item(i));
    yield spell(items, from);
  }
}

/** The built-in writer is the quickest way to spell numbers. */
const jsonRows = (count: number, row: (index: number) => readonly number[]): Generator<string> =>
  pieces(count, row, (rows, from) => (from > 0 ? ',' : '') + JSON.stringify(rows).slice(1, -1));

const lines = (count: number, line: (index: number) => string): Generator<string> =>
  pieces(count, line, (some) => some.join(''));

/** `{"channels":[[x0,y0,x1,y1],...],"adjacency":[[i,j],...]}`, in pieces. */
export function* writeGraphJson(graph: ChannelGraph): Generator<string> {
  const { pairs } = graph;
  yield '{"channels":[';
  yield* jsonRows(channelCount(graph), (i) => channelBox(graph, i));
  yield '],"adjacency":[';
  yield* jsonRows(pairs.length / 2, (i) => [pairs[2 * i], pairs[2 * i + 1]]);
  yield ']}\n';
}

/** Graphviz text, in pieces. `neato -n` draws each channel where it lies. */
export function* writeGraphDot(graph: ChannelGraph, { boundary }: Floorplan): Generator<string> {
  const { pairs } = graph;
  const side = Math.max(boundary[2] - boundary[0], boundary[3] - boundary[1]);
  const pointsPerUnit = (120 * Math.sqrt(channelCount(graph))) / side;
  yield 'graph channels {\n  node [shape=circle];\n';
  yield* lines(channelCount(graph), (i) => {
    const box = channelBox(graph, i);
    const position = centreOf(box).map((value, axis) => Math.round((value - boundary[axis]) * pointsPerUnit));
    return `  ${i} [pos="${position.join(',')}", tooltip="${box.join(' ')}"];\n`;
  });
  yield* lines(pairs.length / 2, (i) => `  ${pairs[2 * i]} -- ${pairs[2 * i + 1]};\n`);
  yield '}\n';
}

/** The floorplan in the JSON that the reader takes. */
export function writeFloorplanJson({ boundary, modules, nets, unit }: Floorplan): string {
  const polygons = modules.map(({ points }) => points.flatMap((x, i) => (i % 2 ? [] : [[x, points[i + 1]]])));
  return `${JSON.stringify({ boundary, modules: polygons, names: modules.map(({ name }) => name), nets, unit })}\n`;
}
