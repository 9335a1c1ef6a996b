import { counted } from '../common/format.ts';
import { countChannels, saturatingK } from './census.ts';
import { sweepChannels } from './channel-sweep.ts';
import { routeAllNets, type Congestion } from './congestion.ts';
import { finish, regionWarnings, type Method } from './decompose.ts';
import { measure, type Figures } from './figures.ts';
import { toGraph, type ChannelGraph } from './graph.ts';
import type { Layout, Net } from './layout.ts';
import { MAX_DRAWN_CHANNELS } from './limits.ts';
import { routingRegion, type Direction, type Region } from './region.ts';
import { Router, type Route } from './router.ts';
import { shrinkModules } from './spacing.ts';

export interface StudyRequest {
  layout: Layout;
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

/** The first sweep in the layout's coordinates. */
export interface SweepRecord {
  /** The axis along which the line moves: 0 for x. */
  axis: number;
  stops: Float64Array;
  /** Of each extension: where it begins along that axis, where it lies on the other, and where it ends. */
  extensions: Float64Array;
  /** The boxes of the channels at k = 0, whose near sides are what the tree holds. Empty if too many to draw. */
  strips: Float64Array;
}

/** Everything that the panel and the command show of one layout. */
export interface Study {
  /** After shrinking. */
  layout: Layout;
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

export interface StudyProgress {
  text: string;
  fraction?: number;
  /** Holds the methods that are done. */
  best?: Study;
}

const GROWTH_POINTS = 24;
const NETS_A_REPORT = 200;

function studyRegion(layout: Layout, region: Region, { k, net }: StudyRequest): Study {
  const { xs, ys, census } = region;
  const most = saturatingK(census);
  const points = Math.min(most, GROWTH_POINTS);
  const samples = Array.from({ length: points + 1 }, (_, i) => i && Math.round((i * most) / points));
  return {
    layout,
    k,
    net,
    saturatingK: most,
    growth: samples.map((sample) => [sample, countChannels(census, sample)]),
    sweep: {
      axis: Number(region.transposed),
      stops: Float64Array.from(region.outline, (stop) => xs[stop.x]),
      extensions: new Float64Array(region.extensions).map((rank, i) => (i % 3 === 1 ? ys : xs)[rank]),
      strips: census.strips > MAX_DRAWN_CHANNELS ? new Float64Array() : toGraph(region, sweepChannels(region, 0)).boxes,
    },
    overlapping: region.overlapping,
    warnings: regionWarnings(layout, region),
    decompositions: [],
  };
}

export function studyLayout(request: StudyRequest, report: (progress: StudyProgress) => void): Study {
  const layout = shrinkModules(request.layout, request.shrink);
  report({ text: `Sweeping ${counted(layout.modules.length, 'module')}` });
  const region = routingRegion(layout, request.first);
  const swept = sweepChannels(region, request.k);
  const study = studyRegion(layout, region, request);
  const soFar = (): Study | undefined => (study.decompositions.length > 0 ? study : undefined);
  for (const method of request.methods) {
    if (method !== 'cohoon') report({ text: `Merging ${counted(swept.boxes.length / 4, 'channel')}`, best: soFar() });
    const graph = finish(region, swept, method);
    const route = request.net && new Router(layout, graph).route(request.net);
    study.decompositions.push({ method, graph, figures: measure(graph), route });
  }
  for (const decomposition of request.allNets ? study.decompositions : []) {
    const text = `Routing ${counted(layout.nets.length, 'net')} (${decomposition.method})`;
    report({ text, best: study });
    decomposition.congestion = routeAllNets(layout, decomposition.graph, (done) => {
      if (done % NETS_A_REPORT === 0) report({ text, fraction: done / layout.nets.length });
    });
  }
  return study;
}
