import { counted } from '../common/format.ts';
import { countChannels, saturatingK } from './sweep/channel-counts.ts';
import { sweepChannels } from './sweep/channel-sweep.ts';
import { routeAllNets, type Congestion } from './route/congestion.ts';
import { finish, regionWarnings, type Method } from './decompose.ts';
import { measure, type Figures } from './graph/figures.ts';
import { toGraph, type ChannelGraph } from './graph/graph.ts';
import type { Floorplan, Net } from './floorplan.ts';
import { MAX_DRAWN_CHANNELS } from './limits.ts';
import { routingRegion, type Direction, type Region } from './sweep/region.ts';
import { Router, type Route } from './route/router.ts';
import { shrinkModules } from './spacing.ts';

export interface AnalysisRequest {
  floorplan: Floorplan;
  shrink: number;
  k: number;
  first: Direction;
  methods: readonly Method[];
  /** A net, or two points as one, to route alone. */
  net?: Net;
  allNets?: boolean;
}

/** What one method made. */
export interface Decomposition {
  method: Method;
  graph: ChannelGraph;
  figures: Figures;
  route?: Route;
  congestion?: Congestion;
}

/** The first sweep in the floorplan's coordinates. */
export interface SweepRecord {
  /** The axis along which the line moves: 0 for x. */
  axis: number;
  stops: Float64Array;
  /** Of each extension: where it begins along that axis, where it lies on the other, and where it ends. */
  extensions: Float64Array;
  /** The boxes of the channels at k = 0, whose near sides are what the tree holds. Empty if too many to draw. */
  strips: Float64Array;
}

/** Everything that the panel and the command show of one floorplan. */
export interface Analysis {
  /** After shrinking. */
  floorplan: Floorplan;
  k: number;
  net?: Net;
  /** The k past which nothing changes. */
  saturatingK: number;
  /** Some values of k up to that one, each with the channels that it would give. */
  growth: [k: number, channels: number][];
  sweep: SweepRecord;
  overlapping: number[];
  warnings: string[];
  decompositions: Decomposition[];
}

export interface AnalysisProgress {
  text: string;
  fraction?: number;
  /** Holds the methods that are done. */
  best?: Analysis;
}

const GROWTH_POINTS = 24;
const NETS_A_REPORT = 200;

function analyseRegion(floorplan: Floorplan, region: Region, { k, net }: AnalysisRequest): Analysis {
  const { xs, ys, counts } = region;
  const most = saturatingK(counts);
  const points = Math.min(most, GROWTH_POINTS);
  const samples = Array.from({ length: points + 1 }, (_, i) => i && Math.round((i * most) / points));
  return {
    floorplan,
    k,
    net,
    saturatingK: most,
    growth: samples.map((sample) => [sample, countChannels(counts, sample)]),
    sweep: {
      axis: Number(region.transposed),
      stops: Float64Array.from(region.outline, (stop) => xs[stop.x]),
      extensions: new Float64Array(region.extensions).map((rank, i) => (i % 3 === 1 ? ys : xs)[rank]),
      strips: counts.strips > MAX_DRAWN_CHANNELS ? new Float64Array() : toGraph(region, sweepChannels(region, 0)).boxes,
    },
    overlapping: region.overlapping,
    warnings: regionWarnings(floorplan, region),
    decompositions: [],
  };
}

export function analyseFloorplan(request: AnalysisRequest, report: (progress: AnalysisProgress) => void): Analysis {
  const floorplan = shrinkModules(request.floorplan, request.shrink);
  report({ text: `Sweeping ${counted(floorplan.modules.length, 'module')}` });
  const region = routingRegion(floorplan, request.first);
  const swept = sweepChannels(region, request.k);
  const analysis = analyseRegion(floorplan, region, request);
  const soFar = (): Analysis | undefined => (analysis.decompositions.length > 0 ? analysis : undefined);
  for (const method of request.methods) {
    if (method !== 'cohoon') report({ text: `Merging ${counted(swept.boxes.length / 4, 'channel')}`, best: soFar() });
    const graph = finish(region, swept, method);
    const route = request.net && new Router(floorplan, graph).route(request.net);
    analysis.decompositions.push({ method, graph, figures: measure(graph), route });
  }
  for (const decomposition of request.allNets ? analysis.decompositions : []) {
    const text = `Routing ${counted(floorplan.nets.length, 'net')} (${decomposition.method})`;
    report({ text, best: analysis });
    decomposition.congestion = routeAllNets(floorplan, decomposition.graph, (done) => {
      if (done % NETS_A_REPORT === 0) report({ text, fraction: done / floorplan.nets.length });
    });
  }
  return analysis;
}
