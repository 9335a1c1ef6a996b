import { channelCount, componentsOf, type ChannelGraph } from './graph.ts';

/** An aspect ratio is a channel's longer side over its shorter, so a square has 1. With no channels, all are 0. */
export interface AspectRatios {
  /** Weighted by area. */
  mean: number;
  median: number;
  worst: number;
}

export interface Figures {
  channels: number;
  edges: number;
  /** The graph's connected parts. */
  parts: number;
  freeArea: number;
  aspect: AspectRatios;
}

export function aspectRatio(width: number, height: number): number {
  return width > height ? width / height : height / width;
}

export function aspectRatios({ boxes }: ChannelGraph): Float64Array {
  const ratios = new Float64Array(boxes.length / 4);
  for (let i = 0; i < boxes.length; i += 4) {
    ratios[i / 4] = aspectRatio(boxes[i + 2] - boxes[i], boxes[i + 3] - boxes[i + 1]);
  }
  return ratios;
}

function summarise(ratios: Float64Array, mean: number): AspectRatios {
  const count = ratios.length;
  if (count === 0) return { mean: 0, median: 0, worst: 0 };
  ratios.sort();
  return { mean, median: (ratios[(count - 1) >> 1] + ratios[count >> 1]) / 2, worst: ratios[count - 1] };
}

export function measure(graph: ChannelGraph): Figures {
  const { boxes, pairs } = graph;
  const ratios = aspectRatios(graph);
  let [freeArea, weight] = [0, 0];
  for (let i = 0; i < boxes.length; i += 4) {
    const area = (boxes[i + 2] - boxes[i]) * (boxes[i + 3] - boxes[i + 1]);
    freeArea += area;
    weight += area * ratios[i / 4];
  }
  return {
    channels: channelCount(graph),
    edges: pairs.length / 2,
    parts: componentsOf(graph).reduce((count, root, channel) => count + Number(root === channel), 0),
    freeArea,
    aspect: summarise(ratios, weight / freeArea),
  };
}
