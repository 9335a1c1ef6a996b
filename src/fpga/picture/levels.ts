import type { Colour } from '../../common/colour.ts';
import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import { rectShape, type Layer, type Shape } from '../../common/scene.ts';
import type { Architecture } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import { countColours } from '../gambit/colouring.ts';
import type { Level } from '../gambit/level.ts';
import { logicSites, padSites, type Box } from '../gambit/region.ts';
import { emptyPlacement, type Placement } from '../placement.ts';
import { blockLayer, blockLegend, fadedBlockLayer } from './chip.ts';
import { ConflictRing } from './conflict-graph.ts';
import { chipOf, sceneOf, type Drawing } from './drawings.ts';
import { idOf, trackColour, trackLegend, type Geometry } from './geometry.ts';
import { wireShapes } from './wires.ts';

export const PHASES = ['partition', 'thumbnails', 'terminals', 'colouring'] as const;
export type Phase = (typeof PHASES)[number];

/** How far, in tiles, the thumbnails between two partitions fan out at most. */
const FAN = 0.3;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Blocks have only a partition so far, so they are shown on any of its sites. */
function provisionalPlacement(circuit: Circuit, architecture: Architecture, { partitions }: Level): Placement {
  const placement = emptyPlacement(architecture, circuit.blocks.length);
  for (const partition of partitions) {
    const [logic, pads] = [logicSites(partition), padSites(partition, architecture)];
    for (const block of partition.blocks) {
      const { at, slot } = (circuit.blocks[block].kind === 'logic' ? logic : pads).pop()!;
      [placement.x[block], placement.y[block], placement.layer[block]] = at;
      placement.slot[block] = slot;
    }
  }
  return placement;
}

function outlines(geometry: Geometry, { low, high }: Box): Shape[] {
  return Array.from({ length: high[2] - low[2] }, (_, i) => {
    const corner = ([x, y]: number[]): XY => geometry.point(x + 0.5, y + 0.5, high[2] - i);
    return rectShape([...corner(low), ...corner(high)] as Bounds);
  });
}

/** The shapes of a phase, each with its net. */
function netMarks(geometry: Geometry, level: Level, phase: Phase): [Shape, number][] {
  if (phase === 'partition') return [];
  if (phase === 'thumbnails') {
    const side = level.partitions.reduce(
      (least, { low, high }) => Math.min(least, high[0] - low[0], high[1] - low[1]),
      Infinity,
    );
    return level.thumbnails.map(({ net, from, to }) => {
      const shift = (2 * ((net * GOLDEN_RATIO) % 1) - 1) * FAN * Math.max(2, side);
      const points = [from, to].flatMap(([x, y, z]) => geometry.point(x + shift, y + shift, Math.floor(z)));
      return [{ kind: 'path', points }, net];
    });
  }
  const { net, segment, track } = level.holdings;
  const held = [...net].flatMap((holder, i) =>
    wireShapes(geometry, segment[i], track[i]).map((shape): [Shape, number] => [shape, holder]),
  );
  const dots = level.terminals.map(({ net: crosser, at }): [Shape, number] => {
    const [x, y] = geometry.junction(...at, level.colours[crosser]);
    return [{ kind: 'circle', x, y, r: 0.05 }, crosser];
  });
  return [...held, ...dots];
}

/** One phase of one level of Gambit's recursion. */
export function levelDrawing(circuit: Circuit, architecture: Architecture, level: Level, phase: Phase): Drawing {
  const tracks = countColours(level.colours);
  const { geometry, layers: array } = chipOf(
    architecture,
    phase === 'partition' || phase === 'thumbnails' ? 0 : tracks,
  );
  const marks = netMarks(geometry, level, phase);
  const coloured = marks.map(([shape, net]): Shape => {
    const colour: Colour = level.colours[net] < 0 ? 'accent' : trackColour(level.colours[net]);
    return { ...shape, id: idOf('net', net), stroke: colour, ...(shape.kind === 'circle' && { fill: colour }) };
  });
  const ring = phase === 'colouring' ? new ConflictRing(geometry, level.holdings) : undefined;
  const placement = provisionalPlacement(circuit, architecture, level);
  const blocks = (phase === 'partition' ? blockLayer : fadedBlockLayer)(geometry, circuit, placement);
  const layers: Layer[] = [
    ...array,
    { ...blocks, shapes: blocks.shapes.map((shape) => ({ ...shape, tip: undefined })) },
    {
      shapes: level.partitions.flatMap((box) => outlines(geometry, box)),
      stroke: phase === 'partition' ? 'ink' : 'muted',
      width: 1.5,
    },
    { shapes: coloured, width: 1.5 },
    ...(ring?.layers() ?? []),
  ];
  const scene = sceneOf(circuit, geometry, layers, [
    phase === 'partition' || tracks === 0 ? blockLegend(circuit) : trackLegend(tracks),
  ]);
  return {
    scene: { ...scene, bounds: ring?.bounds ?? scene.bounds },
    netShapes: (net) => [
      ...marks.filter(([, owner]) => owner === net).map(([shape]) => shape),
      ...(ring?.around(net) ?? []),
    ],
  };
}
