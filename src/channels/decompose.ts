import { sweepChannels, type Tiling } from './sweep/channel-sweep.ts';
import { toGraph, type ChannelGraph } from './graph/graph.ts';
import { listModules, type Floorplan } from './floorplan.ts';
import { mergeAndRecut, mergePairs } from './merge/merge.ts';
import { routingRegion, type Direction, type Region } from './sweep/region.ts';
import { verifyTiling } from './sweep/verify.ts';

export const METHODS = ['cohoon', 'merge', 'best'] as const;
export type Method = (typeof METHODS)[number];

export interface Options {
  /** How many extensions of the first direction one of the second may reach: 0 (the default) to Infinity. */
  k?: number;
  first?: Direction;
  /** `cohoon` (the default) is the two sweeps alone; the others then make the channels squarer. */
  method?: Method;
}

/** The verified graph that a method makes of what the sweeps gave. */
export function finish(region: Region, swept: Tiling, method: Method): ChannelGraph {
  const tiling = method === 'cohoon' ? swept : (method === 'merge' ? mergePairs : mergeAndRecut)(region, swept);
  verifyTiling(region, tiling);
  return toGraph(region, tiling);
}

/** Cuts the space between the modules into rectangular channels, and finds which of them touch. */
export function decompose(floorplan: Floorplan, options: Options = {}): ChannelGraph {
  const { k = 0, first = 'horizontal', method = 'cohoon' } = options;
  const region = routingRegion(floorplan, first);
  return finish(region, sweepChannels(region, k), method);
}

export function regionWarnings(floorplan: Floorplan, { overlapping, outline }: Region): string[] {
  const warnings: string[] = [];
  if (overlapping.length > 0) warnings.push(`modules ${listModules(floorplan, overlapping)} overlap and were united`);
  if (outline.stops === 0) warnings.push('the modules leave no free space; shrink them to open channels');
  return warnings;
}
