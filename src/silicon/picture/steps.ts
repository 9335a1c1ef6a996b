import { counted, formatNumber } from '../../common/format.ts';
import { boundsOf, type Bounds, type XY } from '../../common/geometry/bounds.ts';
import { grouped } from '../../common/grouped.ts';
import type { Layer, Scene } from '../../common/scene.ts';
import { summarise } from '../flow/summary.ts';
import { around } from '../model/boxes.ts';
import type { Chip } from '../model/chip.ts';
import { sitesOf, type Gate } from '../model/netlist.ts';
import { powerShapes } from '../model/power.ts';
import { ROW, SITE, type LayerName } from '../model/process.ts';
import { WIRING } from './masks.ts';
import {
  boxShape,
  cellLayer,
  chipScene,
  criticalLayers,
  dieScene,
  gateShape,
  instanceColours,
  type Look,
} from './scene.ts';

export interface FlowStep {
  title: string;
  caption: string;
  scene(look: Look): Scene;
}

/** The gates in the boxes given, where they may overlap. */
function loose(chip: Chip, title: string, boxes: Iterable<[gate: number, box: Bounds]>): Scene {
  const { colourOf, legend } = instanceColours(chip, 1);
  const shapes = Array.from(boxes, ([gate, box]) =>
    boxShape(box, { id: `g${gate}`, fill: colourOf(chip.netlist.gates[gate]) }),
  );
  return dieScene(chip, title, [{ shapes, stroke: 'paper', opacity: 0.75 }], [legend]);
}

/** Gates are drawn this much smaller where they were drawn, so that the parts stand apart. */
const SHRINK = 0.45;

/** Some gates side by side, in a block that is about square. */
function* packed(gates: [number, Gate][], [x, y]: XY): Generator<[number, Bounds]> {
  const [site, row] = [SHRINK * SITE, SHRINK * ROW];
  const sites = sitesOf(gates.map(([, gate]) => gate));
  const rows = Math.max(1, Math.round(Math.sqrt((sites * SITE) / ROW)));
  let [at, line] = [0, 0];
  for (const [gate, { cell }] of gates) {
    if (at >= sites / rows) [at, line] = [0, line + 1];
    const [left, top] = [x + (at - sites / rows / 2) * site, y + (rows / 2 - line) * row];
    yield [gate, [left, top - row, left + cell.sites * site, top]];
    at += cell.sites;
  }
}

/** The drawing, stretched over the core, with each part as its gates. */
function* drawnBoxes({ parts, netlist, plan: { core } }: Chip): Generator<[number, Bounds]> {
  const [x0, y0, x1, y1] = boundsOf(parts.flatMap(({ x, y }) => [x, y]));
  const share = (at: number, low: number, high: number): number =>
    0.1 + 0.8 * (high > low ? (at - low) / (high - low) : 0.5);
  const drawn = [...netlist.gates.entries()].filter(([, { part, purpose }]) => part >= 0 && !purpose);
  for (const [part, gates] of grouped(drawn, ([, gate]) => gate.part)) {
    const { x, y } = parts[part];
    yield* packed(gates, [
      core[0] + share(x, x0, x1) * (core[2] - core[0]),
      core[3] - share(y, y0, y1) * (core[3] - core[1]),
    ]);
  }
}

function spreadBoxes({ netlist, history }: Chip): [number, Bounds][] {
  return netlist.gates.map(({ cell }, gate) => [gate, around(history.spread[gate], [cell.sites * SITE, ROW])]);
}

function powered(chip: Chip): Scene {
  const fillers = chip.placed
    .slice(chip.netlist.gates.length)
    .map(({ macro }, i) =>
      gateShape(chip, chip.netlist.gates.length + i, { fill: macro.shapes.tap.length > 0 ? 'good' : 'muted' }),
    );
  const shapes = powerShapes(chip.plan).map(({ supply, box }) =>
    boxShape(box, { fill: supply === 'VPWR' ? 'danger' : 'accent' }),
  );
  const layers: Layer[] = [cellLayer(chip), { shapes: fillers }, { shapes, opacity: 0.7 }];
  const keys = [
    ['tap', 'good'],
    ['fill', 'muted'],
    ['VPWR', 'danger'],
    ['VGND', 'accent'],
  ] as const;
  return dieScene(chip, 'Taps, fill and power', layers, [{ keys: keys.map(([label, colour]) => ({ label, colour })) }]);
}

/** The flow that made a chip, a phase at a time. */
export function flowSteps(chip: Chip): FlowStep[] {
  const { cells, buffers, utilisation, wireLength, delay, antennasCured, flipFlops } = summarise(chip);
  const only =
    (...layers: LayerName[]): FlowStep['scene'] =>
    (look) =>
      chipScene(chip, { ...look, layers: new Set(layers) });
  const below = ['nwell', 'diff', 'tap', 'poly'] as const;
  const cured = antennasCured > 0 ? `, and ${counted(antennasCured, 'net')} changed metal to protect a gate` : '';
  return [
    {
      title: 'Map',
      caption: `Each drawn cell becomes gates by itself: ${counted(chip.parts.length, 'basic cell')} give ${counted(cells - buffers, 'standard cell')}, which start where they were drawn.`,
      scene: () => loose(chip, 'The gates where they were drawn', drawnBoxes(chip)),
    },
    {
      title: 'Spread',
      caption: `Wires pull the gates together while they are spread evenly; ${counted(buffers, 'buffer')} then go where loads are heavy${flipFlops > 0 ? ' and into the clock tree' : ''}.`,
      scene: () => loose(chip, 'The gates spread over the core', spreadBoxes(chip)),
    },
    {
      title: 'Rows',
      caption: `The cells take seats in ${counted(chip.plan.rows, 'row')} and trade them to shorten the wires; they cover ${formatNumber(100 * utilisation, 2)}% of the core.`,
      scene: () => chipScene(chip, { instanceDepth: 1, layers: new Set() }),
    },
    {
      title: 'Power',
      caption: 'Taps tie the wells to the supplies, fill closes the gaps, and straps feed the rail along each row.',
      scene: () => powered(chip),
    },
    {
      title: 'Transistors',
      caption: 'Inside each cell, a transistor forms wherever poly crosses diffusion: p in the well, n outside it.',
      scene: only(...below),
    },
    {
      title: 'Route',
      caption: `${formatNumber(wireLength)} µm of wire on four metals: nets bid for tracks until none is shared, which took ${counted(chip.history.rounds, 'round')}${cured}.`,
      scene: only(...WIRING),
    },
    {
      title: 'Time and check',
      caption: `With the wires' own load, the slowest path takes ${formatNumber(delay, 3)} ns; the shapes were checked for shorts, opens and spacing.`,
      scene(look) {
        const scene = chipScene(chip, look);
        return { ...scene, layers: [...scene.layers, ...criticalLayers(chip)] };
      },
    },
  ];
}
