import type { Colour } from '../../common/colour.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { rectShape, type Layer, type Legend, type Scene, type Shape } from '../../common/scene.ts';
import { describeArray, type Architecture } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import type { FpgaResult } from '../result.ts';
import { routedTiming, usedWidth, type RoutedChip } from '../routing.ts';
import { TimingGraph, type Delays } from '../timing.ts';
import { arrayLayers, blockLayer, blockLegend, fadedBlockLayer } from './chip.ts';
import { ConflictRing, holdingsOfRouting } from './conflict-graph.ts';
import { Geometry, trackColour, trackLegend } from './geometry.ts';
import { congestionLayers, overusedWires, ratsNest, ratsNestLayer, routedConnection, routedNet } from './wires.ts';

export const VIEWS = ['routing', 'placement', 'congestion', 'conflicts'] as const;
export type View = (typeof VIEWS)[number];

/** A scene, and how to pick a net out of it. */
export interface Drawing {
  scene: Scene;
  /** With no colour of their own, so that a layer can give them one. */
  netShapes(net: number): Shape[];
}

const chips = new Map<string, { geometry: Geometry; layers: Layer[] }>();
const KEPT_CHIPS = 4;

/** The empty chip. Recent ones are kept, since every frame of an animation lies on the same one. */
export function chipOf(architecture: Architecture, tracks = 0): { geometry: Geometry; layers: Layer[] } {
  const key = `${describeArray(architecture)}, ${tracks}`;
  if (!chips.has(key)) {
    if (chips.size >= KEPT_CHIPS) chips.clear();
    const geometry = new Geometry(architecture, tracks);
    chips.set(key, { geometry, layers: arrayLayers(geometry) });
  }
  return chips.get(key)!;
}

export function sceneOf(
  circuit: Circuit,
  { architecture, bounds }: Geometry,
  layers: Layer[],
  legends: Legend[],
): Scene {
  return { title: `${circuit.name} on a ${describeArray(architecture)} FPGA`, bounds, yUp: true, layers, legends };
}

export function emptyDrawing(circuit: Circuit, architecture: Architecture): Drawing {
  const { geometry, layers } = chipOf(architecture);
  return { scene: sceneOf(circuit, geometry, layers, []), netShapes: () => [] };
}

function blockOutlines(geometry: Geometry, circuit: Circuit, placement: Placement, net: number): Shape[] {
  const { driver, sinks } = circuit.nets[net];
  return [driver, ...sinks].map((block, pin) =>
    rectShape(geometry.block(placement, block), pin > 0 ? { width: 1 } : {}),
  );
}

/** The blocks under their rat's nest. */
export function placementDrawing(circuit: Circuit, placement: Placement): Drawing {
  const { geometry, layers } = chipOf(placement.architecture);
  const drawn = [...layers, blockLayer(geometry, circuit, placement), ratsNestLayer(geometry, circuit, placement)];
  const legend: Legend = { keys: [{ label: 'Driver to sink', colour: 'accent', line: true }] };
  return {
    scene: sceneOf(circuit, geometry, drawn, [blockLegend(circuit), legend]),
    netShapes: (net) => [
      ...ratsNest(geometry, circuit, placement, net),
      ...blockOutlines(geometry, circuit, placement, net),
    ],
  };
}

/** A routed chip that was meant to have `width` tracks. */
export function routedDrawing(circuit: Circuit, layout: RoutedChip, width: number, view: View): Drawing {
  const { placement, routing } = layout;
  if (view === 'placement') return placementDrawing(circuit, placement);
  const { geometry, layers: array } = chipOf(placement.architecture, Math.max(width, usedWidth(routing)));
  const graph = new TimingGraph(circuit);
  const routed = layout.excess === 0 && usedWidth(routing) <= width;
  const layers: Layer[] = [];
  const legends: Legend[] = [];
  if (view === 'congestion') {
    layers.push(...chipOf(placement.architecture).layers, fadedBlockLayer(geometry, circuit, placement));
    layers.push(...congestionLayers(geometry, routing, width));
    legends.push({ title: 'Nets in a channel', scale: { ramp: 'amount', min: 0, max: width } });
  } else {
    const wires = circuit.nets.flatMap((_, net) => routedNet(geometry, layout, graph, net, trackColour));
    layers.push(...array, blockLayer(geometry, circuit, placement), { shapes: wires, width: 1.2 });
    if (!routed) layers.push({ shapes: overusedWires(geometry, routing, width), stroke: 'danger', width: 3 });
    legends.push(blockLegend(circuit), trackLegend(geometry.tracks));
  }
  if (!routed) legends.push({ keys: [{ label: 'No room', colour: 'danger', line: view !== 'congestion' }] });
  const ring = view === 'conflicts' ? new ConflictRing(geometry, holdingsOfRouting(routing)) : undefined;
  const scene = sceneOf(circuit, geometry, [...layers, ...(ring?.layers() ?? [])], legends);
  const title = `${scene.title}, ${routed ? 'routed at' : 'too crowded for'} width ${width}`;
  return {
    scene: { ...scene, title, bounds: ring?.bounds ?? scene.bounds },
    netShapes: (net) => [
      ...routedNet(geometry, layout, graph, net),
      ...blockOutlines(geometry, circuit, placement, net),
      ...(ring?.around(net) ?? []),
    ],
  };
}

/** One step along the critical path: the block reached, and when its output settles or the path ends, in ns. */
export interface PathStep {
  block: number;
  time: number;
}

export function criticalPath(
  circuit: Circuit,
  layout: RoutedChip,
  delays: Delays,
): { connections: number[]; steps: PathStep[] } {
  const graph = new TimingGraph(circuit, delays);
  const { arrival, delay, criticalPath: connections } = routedTiming(graph, layout.routing);
  const steps = connections.map((c) => ({ block: graph.from[c], time: arrival[graph.from[c]] }));
  return { connections, steps: [...steps, ...connections.slice(-1).map((c) => ({ block: graph.to[c], time: delay }))] };
}

/** Its wires, and its blocks numbered from the start. */
export function criticalPathShapes(result: FpgaResult, view: View): Shape[] {
  const { circuit, placement, routing, width, delays } = result;
  const { geometry } = chipOf(placement.architecture, Math.max(width, usedWidth(routing)));
  const graph = new TimingGraph(circuit);
  const { connections, steps } = criticalPath(circuit, result, delays);
  const lines = connections.flatMap((c): Shape[] =>
    view === 'placement'
      ? [
          {
            kind: 'path',
            points: [graph.from[c], graph.to[c]].flatMap((block) => geometry.middle(placement, block)),
            arrow: true,
          },
        ]
      : routedConnection(geometry, result, graph, c),
  );
  const stops = steps.map(({ block }, i) =>
    rectShape(geometry.block(placement, block), { fill: 'danger', label: String(i + 1) }),
  );
  return [...lines, ...stops];
}

/** Dims a scene, and draws each group of shapes over it in its colour. */
export function highlightLayers({ bounds }: Scene, groups: { shapes: Shape[]; colour: Colour }[]): Layer[] {
  if (groups.length === 0) return [];
  const veil: Layer = { shapes: [rectShape(bounds)], fill: 'paper', opacity: 0.7 };
  return [veil, ...groups.map(({ shapes, colour }) => ({ shapes, stroke: colour, width: 2.5 }))];
}

/** What did not route is best seen by its congestion. */
export function writeSvg(
  result: FpgaResult,
  view: View = result.failure ? 'congestion' : 'routing',
  withCriticalPath = false,
): string {
  const { scene } = routedDrawing(result.circuit, result, result.width, view);
  const path = highlightLayers(
    scene,
    withCriticalPath ? [{ shapes: criticalPathShapes(result, view), colour: 'danger' }] : [],
  );
  return sceneToSvg({ ...scene, layers: [...scene.layers, ...path] });
}
