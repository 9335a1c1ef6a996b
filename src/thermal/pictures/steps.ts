import { scaleColour, type Scale } from '../../common/colour.ts';
import { counted, formatNumber } from '../../common/format.ts';
import type { CircleShape, Layer, RectShape, Scene } from '../../common/scene.ts';
import type { Cooling } from '../cool.ts';
import { degrees } from '../describe.ts';
import { statistics, sum, type Field } from '../grid.ts';
import { totalPower } from '../model/power.ts';
import { zoneMap } from '../model/sensors.ts';
import type { TeshopTrace } from '../place/teshop.ts';
import { celsiusOf, centreOf } from '../profile/reading.ts';
import type { Analysis } from '../analysis.ts';
import { blockLayer, fieldLayer, platesScene, type Plate } from './plates.ts';
import { beforePlate, heatLegend, heatScale, heatScene, movesScene } from './result.ts';

export interface Step {
  title: string;
  caption: string;
  scene(): Scene;
}

/** More sensors than this would cover the map. */
const MOST_SENSOR_MARKS = 300;

/** A ring for each reading, and the outline of its zone if it is a mean over that. */
function sensorLayers(analysis: Analysis): Layer[] {
  const { nx, ny } = analysis.network;
  const { readings, averaged } = analysis.profile;
  if (readings.length > MOST_SENSOR_MARKS) return [];
  const scale = heatScale(analysis);
  const r = (0.17 * Math.min(nx, ny)) / Math.sqrt(Math.max(averaged ? MOST_SENSOR_MARKS : 100, readings.length));
  const rings = readings.map((reading): CircleShape => {
    const [x, y] = centreOf(reading);
    const fill = scaleColour(scale, reading.celsius);
    return { kind: 'circle', x: x * nx, y: y * ny, r, fill, tip: `Reading\n${degrees(reading.celsius)}` };
  });
  const outlines = (averaged ? readings : []).map(({ left, bottom, right, top }): RectShape => ({
    kind: 'rect',
    x: left * nx,
    y: bottom * ny,
    w: (right - left) * nx,
    h: (top - bottom) * ny,
  }));
  return [
    { shapes: outlines, stroke: '#ffffff', opacity: 0.5 },
    { shapes: rings, stroke: '#ffffff' },
  ];
}

function withSensors(analysis: Analysis, plate: Plate): Scene {
  const layers: Plate['layers'] = (at) => [...plate.layers(at), ...sensorLayers(analysis)];
  return platesScene(
    `${plate.heading}: ${analysis.start.circuit.name}`,
    analysis.network,
    [{ ...plate, layers }],
    [heatLegend(analysis)],
  );
}

/** The chip before a run: the model's map, and the readings on it. The die's corners are (0, 0) and (nx, ny). */
export function profileScene(analysis: Analysis): Scene {
  return withSensors(
    analysis,
    beforePlate(analysis, analysis.reading ? 'Map fitted to the profile' : 'Map fitted to the simulated sensors'),
  );
}

/** The profile as it was read, with no model in between. */
export function zonesScene(analysis: Analysis): Scene {
  const zones = zoneMap(analysis.profile, analysis.network);
  const { least, peak } = statistics(celsiusOf(analysis.profile));
  return withSensors(analysis, {
    heading: 'Readings by zone',
    footing: `${counted(analysis.profile.readings.length, 'reading')}, from ${degrees(least)} to ${degrees(peak)}`,
    layers: (at) => [
      fieldLayer(zones, analysis.network.nx, at, heatScale(analysis), (tile) => degrees(zones[tile])),
      blockLayer(analysis.start, at),
    ],
  });
}

/** Fields that are not temperatures, so they get neither the heat colours nor a degree sign. */
function amountScene(analysis: Analysis, what: string, unit: string, fields: [heading: string, field: Field][]): Scene {
  const ranges = fields.map(([, field]) => statistics(field));
  const scale: Scale = {
    ramp: 'amount',
    min: Math.min(...ranges.map((r) => r.least)),
    max: Math.max(...ranges.map((r) => r.peak)),
  };
  const plates = fields.map(([heading, field]): Plate => ({
    heading,
    layers: (at) => [
      fieldLayer(field, analysis.network.nx, at, scale, (tile) => `${what}: ${formatNumber(field[tile], 3)} ${unit}`),
    ],
  }));
  return platesScene(`${what}: ${analysis.start.circuit.name}`, analysis.network, plates, [
    { title: what, scale, unit },
  ]);
}

function teshopSteps(
  analysis: Analysis,
  cooling: Cooling,
  { gates, weightsBefore, weightsAfter, costBefore, costAfter }: TeshopTrace,
): Step[] {
  const weights = (...fields: [string, Field][]): Scene =>
    amountScene(analysis, 'Weight, not a temperature', '', fields);
  const stopped = `delta stopped ${formatNumber(gates.stoppedByDelta)} and epsilon ${formatNumber(gates.stoppedByEpsilon)}`;
  return [
    {
      title: 'Weigh',
      caption:
        "A tile's weight is its temperature plus its neighbours' differences over their distance cubed: a score, not a temperature.",
      scene: () => weights(['Weights before', weightsBefore]),
    },
    {
      title: 'Swap',
      caption: `Of ${counted(gates.proposed, 'proposed swap')}, ${stopped}, and annealing accepted ${formatNumber(gates.accepted)}.`,
      scene: () => movesScene(analysis, cooling),
    },
    {
      title: 'Weigh again',
      caption: `The hotspot cost, the greatest weight times the range of weights, went from ${formatNumber(costBefore)} to ${formatNumber(costAfter)}.`,
      scene: () => weights(['Weights before', weightsBefore], ['Weights after', weightsAfter]),
    },
  ];
}

function bestSteps(analysis: Analysis, cooling: Cooling): Step[] {
  const milliwatts = totalPower(analysis.power).map((watts) => 1000 * watts);
  return [
    {
      title: 'Recover power',
      caption: `The likeliest power behind the readings, given where the blocks sit, comes to ${formatNumber(sum(milliwatts) / 1000, 3)} W.`,
      scene: () => amountScene(analysis, 'Estimated power', 'mW', [['Estimated power', milliwatts]]),
    },
    {
      title: 'Fit',
      caption: `The conduction model turns that power into a map that meets the readings to ${analysis.misfit.toFixed(2)} °C RMS.`,
      scene: () => profileScene(analysis),
    },
    {
      title: 'Anneal',
      caption:
        'Blocks take their power along as they swap, which evens out the heat while wirelength and delay keep to their budgets.',
      scene: () => movesScene(analysis, cooling),
    },
  ];
}

/** The phases of a run, for stepping through. */
export function stepsOf(analysis: Analysis, cooling: Cooling): Step[] {
  const middle = cooling.trace
    ? teshopSteps(analysis, cooling, cooling.trace)
    : cooling.method === 'best'
      ? bestSteps(analysis, cooling)
      : [];
  return [
    {
      title: 'Sense',
      caption: `The profile gives ${counted(analysis.profile.readings.length, 'reading')}, and each tile takes the temperature of its zone.`,
      scene: () => zonesScene(analysis),
    },
    ...middle,
    {
      title: 'Predict',
      caption: `With each block's power at its new place, the conduction model predicts a peak of ${degrees(cooling.after.peak)}.`,
      scene: () => heatScene(analysis, cooling),
    },
  ];
}
