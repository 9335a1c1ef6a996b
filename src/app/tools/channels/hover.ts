import { aspectRatio } from '../../../channels/graph/figures.ts';
import { channelBox, type ChannelGraph } from '../../../channels/graph/graph.ts';
import type { Floorplan } from '../../../channels/floorplan.ts';
import { edgeShape, indexIn } from '../../../channels/picture/scene.ts';
import type { Decomposition } from '../../../channels/analysis.ts';
import { counted, formatNumber } from '../../../common/format.ts';
import { boundsOf, type Bounds } from '../../../common/geometry/bounds.ts';
import { rectShape, type Layer } from '../../../common/scene.ts';

const NEIGHBOURS_LISTED = 12;

function neighbours({ pairs }: ChannelGraph, channel: number): number[] {
  const found: number[] = [];
  for (let at = pairs.indexOf(channel); at >= 0; at = pairs.indexOf(channel, at + 1)) found.push(pairs[at ^ 1]);
  return found;
}

function sizeAndPlace([x0, y0, x1, y1]: Bounds, unit?: string): string {
  const [width, height, x, y] = [x1 - x0, y1 - y0, x0, y0].map((value) => formatNumber(value));
  return `${width} × ${height}${unit ? ` ${unit}` : ''} at x ${x}, y ${y}`;
}

export function tipFor(id: string, { modules, unit }: Floorplan, { graph, congestion }: Decomposition): string {
  const channel = indexIn(id, 'channel');
  if (channel === undefined) {
    const { name, points } = modules[indexIn(id, 'module') ?? 0];
    return `${name.replaceAll('\n', ' ')}\n${sizeAndPlace(boundsOf(points), unit)}`;
  }
  const box = channelBox(graph, channel);
  const others = neighbours(graph, channel);
  const listed = others.slice(0, NEIGHBOURS_LISTED).join(', ') + (others.length > NEIGHBOURS_LISTED ? ', …' : '');
  const lines = [
    `Channel ${channel}`,
    sizeAndPlace(box, unit),
    `Aspect ratio ${formatNumber(aspectRatio(box[2] - box[0], box[3] - box[1]), 3)}`,
    others.length > 0 ? `${counted(others.length, 'neighbour')}: ${listed}` : 'No neighbours',
  ];
  if (congestion) {
    const density = formatNumber(congestion.density[channel], 2);
    lines.push(`${counted(congestion.nets[channel], 'net')}, ${density} wires per ${unit ?? 'unit'} of width`);
  }
  return lines.join('\n');
}

export function highlightFor(id: string, graph: ChannelGraph): Layer[] | undefined {
  const channel = indexIn(id, 'channel');
  if (channel === undefined) return undefined;
  const others = neighbours(graph, channel);
  const own = [rectShape(channelBox(graph, channel))];
  return [
    { shapes: others.map((other) => rectShape(channelBox(graph, other))), fill: 'accent', opacity: 0.2 },
    { shapes: own, fill: 'accent', opacity: 0.45 },
    { shapes: [...own, ...others.map((other) => edgeShape(graph, channel, other))], stroke: 'accent', width: 2 },
  ];
}
