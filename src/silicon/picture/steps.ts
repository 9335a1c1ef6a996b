import { counted, formatNumber } from '../../common/format.ts';
import { boundsOf, type XY } from '../../common/geometry/bounds.ts';
import type { Layer, Scene, Shape } from '../../common/scene.ts';
import { summarise } from '../flow/summary.ts';
import { around } from '../model/boxes.ts';
import type { Chip } from '../model/chip.ts';
import { powerShapes } from '../model/power.ts';
import { METALS, ROW, SITE, type LayerName } from '../model/process.ts';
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

/** The gates at the places given, where they may overlap. */
function loose(chip: Chip, title: string, placeOf: (gate: number) => XY | undefined): Scene {
  const { colourOf, legend } = instanceColours(chip, 1);
  const shapes = chip.netlist.gates.flatMap((gate, i): Shape[] => {
    const at = placeOf(i);
    return at ? [boxShape(around(at, [gate.cell.sites * SITE, ROW]), { id: `g${i}`, fill: colourOf(gate) })] : [];
  });
  return dieScene(chip, title, [{ shapes, stroke: 'paper', opacity: 0.75 }], [legend]);
}

/** The drawing, stretched over the core. The gates of a part fan out a little, so that each shows. */
function drawnPlaces({ parts, netlist, plan: { core } }: Chip): (gate: number) => XY | undefined {
  const [x0, y0, x1, y1] = boundsOf(parts.flatMap(({ x, y }) => [x, y]));
  const share = (at: number, low: number, high: number): number =>
    0.08 + 0.84 * (high > low ? (at - low) / (high - low) : 0.5);
  return (gate) => {
    const { part, purpose } = netlist.gates[gate];
    if (part < 0 || purpose) return undefined;
    const fan = ((gate % 5) - 2) * (SITE / 2);
    return [
      core[0] + share(parts[part].x, x0, x1) * (core[2] - core[0]) + fan,
      core[3] - share(parts[part].y, y0, y1) * (core[3] - core[1]) + fan,
    ];
  };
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
      chipScene(chip, { window: look.window, layers: new Set(layers) });
  const below = ['nwell', 'diff', 'tap', 'poly'] as const;
  const cured = antennasCured > 0 ? `, and ${counted(antennasCured, 'net')} changed metal to protect a gate` : '';
  return [
    {
      title: 'Map',
      caption: `Each drawn cell becomes gates by itself: ${counted(chip.parts.length, 'basic cell')} give ${counted(cells - buffers, 'standard cell')}, which start where they were drawn.`,
      scene: () => loose(chip, 'The gates where they were drawn', drawnPlaces(chip)),
    },
    {
      title: 'Spread',
      caption: `Wires pull the gates together while they are spread evenly; ${counted(buffers, 'buffer')} then go where loads are heavy${flipFlops > 0 ? ' and into the clock tree' : ''}.`,
      scene: () => loose(chip, 'The gates spread over the core', (gate) => chip.history.spread[gate]),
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
      scene: only(...METALS.flatMap(({ name, cut }) => [name, cut.name])),
    },
    {
      title: 'Time and check',
      caption: `With the wires' own load, the slowest path takes ${formatNumber(delay, 3)} ns; the shapes were checked for shorts, opens and spacing.`,
      scene(look) {
        const scene = chipScene(chip, { window: look.window });
        return { ...scene, layers: [...scene.layers, ...criticalLayers(chip)] };
      },
    },
  ];
}
