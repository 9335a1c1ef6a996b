import { scaleColour, type Scale } from '../../common/colour.ts';
import { counted, formatNumber } from '../../common/format.ts';
import type { Layer, Legend, PathShape, RectShape, Scene } from '../../common/scene.ts';
import type { Placement } from '../../fpga/placement.ts';
import type { Cooling } from '../cool.ts';
import { degrees, METHOD_NAMES } from '../describe.ts';
import { distanceMoved, statistics } from '../grid.ts';
import { wattsByBlock } from '../model/power.ts';
import { celsiusOf } from '../profile/reading.ts';
import type { Analysis } from '../analysis.ts';
import { blockLayer, blockNames, fieldLayer, platesScene, type Origin, type Plate } from './plates.ts';

/** A placement and its predicted map. */
export type Outcome = Pick<Cooling, 'method' | 'placement' | 'map'>;

const PARTS_A_SIDE = 6;

/** Whole degrees around the start's map and its readings, so that every picture of one chip has the same scale. */
export function heatScale({ before, profile }: Analysis): Scale {
  const [map, read] = [before, celsiusOf(profile)].map(statistics);
  const [least, peak] = [Math.min(map.least, read.least), Math.max(map.peak, read.peak)];
  return { ramp: 'heat', min: Math.floor(least), max: Math.max(Math.ceil(peak), Math.floor(least) + 1) };
}

export function heatLegend(analysis: Analysis): Legend {
  return { title: 'Temperature', scale: heatScale(analysis), unit: '°C' };
}

function heatPlate(
  analysis: Analysis,
  heading: string,
  origin: string,
  { placement, map }: Omit<Outcome, 'method'>,
): Plate {
  const placed = { circuit: analysis.start.circuit, placement };
  const { peak, least } = statistics(map);
  return {
    heading,
    footing: `peak ${degrees(peak)}, spread ${degrees(peak - least)}`,
    layers(at) {
      const names = blockNames(placed);
      const describe = (tile: number): string =>
        `${degrees(map[tile])}, ${origin}\n${names[tile] === undefined ? 'Empty' : `Block ${names[tile]}`}`;
      return [fieldLayer(map, analysis.network.nx, at, heatScale(analysis), describe), blockLayer(placed, at)];
    },
  };
}

/** Made once for an analysis, since it stays on show while the other plates change. */
const beforeLayers = new WeakMap<Analysis, Layer[]>();

/** Always the first plate of its scene. */
export function beforePlate(analysis: Analysis, heading = 'Before, fitted to the profile'): Plate {
  const plate = heatPlate(analysis, heading, 'fitted to the profile', {
    placement: analysis.start.placement,
    map: analysis.before,
  });
  const layers = beforeLayers.get(analysis) ?? plate.layers({ x: 0, y: 0 });
  beforeLayers.set(analysis, layers);
  return { ...plate, layers: () => layers };
}

function afterPlate(analysis: Analysis, outcome: Outcome): Plate {
  return heatPlate(analysis, `Predicted after ${METHOD_NAMES[outcome.method]}`, 'predicted', outcome);
}

function movesScale({ start }: Analysis, outcomes: Outcome[]): Scale {
  const farthest = ({ placement }: Outcome): number =>
    start.circuit.blocks.reduce((most, _, b) => Math.max(most, distanceMoved(start.placement, placement, b)), 2);
  return { ramp: 'amount', min: 1, max: Math.max(...outcomes.map(farthest)) };
}

/** Out of each part of the die, the move that carried most power farthest. Arrows for all would hide the picture. */
function chiefMoves({ start, power, network: { nx, ny } }: Analysis, placement: Placement): number[] {
  const { x, y } = start.placement;
  const carried = wattsByBlock(start, power.moving).map(
    (watts, b) => watts * distanceMoved(start.placement, placement, b),
  );
  const ascending = [...carried.keys()].filter((b) => carried[b] > 0).sort((a, b) => carried[a] - carried[b]);
  const partOf = (b: number): string =>
    [Math.ceil((PARTS_A_SIDE * x[b]) / nx), Math.ceil((PARTS_A_SIDE * y[b]) / ny)].join();
  return ascending.length <= PARTS_A_SIDE ** 2
    ? ascending
    : [...new Map(ascending.map((b) => [partOf(b), b])).values()];
}

function movesPlate(analysis: Analysis, { method, placement }: Outcome, scale: Scale): Plate {
  const { circuit, placement: old } = analysis.start;
  const { x, y } = placement;
  const distances = circuit.blocks.map((_, b) => distanceMoved(old, placement, b));
  const block = (at: Origin, b: number): RectShape => {
    const isPad = circuit.blocks[b].kind !== 'logic';
    const side = isPad ? 0.4 : 0.86;
    const journey = distances[b]
      ? `From (${old.x[b]}, ${old.y[b]}) to (${x[b]}, ${y[b]})`
      : `Stays at (${x[b]}, ${y[b]})`;
    const fill = distances[b] ? scaleColour(scale, distances[b]) : 'solid';
    const tip = `${isPad ? 'Pad' : 'Block'} ${circuit.blocks[b].name}\n${journey}`;
    return {
      kind: 'rect',
      x: at.x + x[b] - 0.5 - side / 2,
      y: at.y + y[b] - 0.5 - side / 2,
      w: side,
      h: side,
      fill,
      tip,
    };
  };
  const arrow = (at: Origin, b: number): PathShape => ({
    kind: 'path',
    points: [at.x + old.x[b] - 0.5, at.y + old.y[b] - 0.5, at.x + x[b] - 0.5, at.y + y[b] - 0.5],
    arrow: true,
  });
  return {
    heading: `Moved by ${METHOD_NAMES[method]}`,
    footing: `${formatNumber(distances.filter(Boolean).length)} of ${counted(circuit.blocks.length, 'block')} moved`,
    layers: (at) => [
      { shapes: circuit.blocks.map((_, b) => block(at, b)), stroke: 'faint', opacity: 0.75 },
      { shapes: chiefMoves(analysis, placement).map((b) => arrow(at, b)), stroke: 'ink', width: 1.25 },
    ],
  };
}

function movesLegends(scale: Scale): Legend[] {
  return [
    { title: 'Distance', scale, unit: 'tiles' },
    {
      keys: [
        { label: 'not moved', colour: 'solid' },
        { label: 'chief moves of power', colour: 'ink', line: true },
      ],
    },
  ];
}

export function heatScene(analysis: Analysis, ...outcomes: Outcome[]): Scene {
  const title = `Heat maps of ${analysis.start.circuit.name}: before, and predicted after`;
  const plates = [beforePlate(analysis), ...outcomes.map((outcome) => afterPlate(analysis, outcome))];
  return platesScene(title, analysis.network, plates, [heatLegend(analysis)]);
}

export function movesScene(analysis: Analysis, ...outcomes: Outcome[]): Scene {
  const scale = movesScale(analysis, outcomes);
  const plates = outcomes.map((outcome) => movesPlate(analysis, outcome, scale));
  return platesScene(`Moved blocks of ${analysis.start.circuit.name}`, analysis.network, plates, movesLegends(scale));
}

/** Both heat maps and the moves, for a file. */
export function reportScene(analysis: Analysis, outcome: Outcome): Scene {
  const scale = movesScale(analysis, [outcome]);
  const plates = [beforePlate(analysis), afterPlate(analysis, outcome), movesPlate(analysis, outcome, scale)];
  return platesScene(`Cooling of ${analysis.start.circuit.name}`, analysis.network, plates, [
    heatLegend(analysis),
    ...movesLegends(scale),
  ]);
}
