import type { Colour } from '../../common/colour.ts';
import { rectShape, type Layer, type Legend, type Shape } from '../../common/scene.ts';
import { isLogicTile, isPadTile, PADS_PER_TILE } from '../architecture.ts';
import { NONE, type PackedBlock, type Circuit } from '../circuit.ts';
import type { Placement } from '../placement.ts';
import { idOf, square, SWITCH, type Geometry } from './geometry.ts';

/** Pixels to a tile below which sites are left out, and pixels between tracks below which they are. */
const SITE_PIXELS = 5;
const TRACK_PIXELS = 2;

const ROLES = {
  lut: { label: 'LUT', colour: 'solid' },
  registered: { label: 'LUT and flip-flop', colour: '#8a9fd1' },
  input: { label: 'Input', colour: '#7fbfa9' },
  output: { label: 'Output', colour: '#d9b36c' },
} as const satisfies Record<string, { label: string; colour: Colour }>;

export function roleOf({ kind, clock }: PackedBlock): { label: string; colour: Colour } {
  return ROLES[kind !== 'logic' ? kind : clock === NONE ? 'lut' : 'registered'];
}

export function blockLegend(circuit: Circuit): Legend {
  const present = new Set(circuit.blocks.map(roleOf));
  return { keys: Object.values(ROLES).filter((role) => present.has(role)) };
}

/** The empty chip: its sites and, if the geometry has tracks, those and the switch blocks. */
export function arrayLayers(geometry: Geometry): Layer[] {
  const { architecture, tracks } = geometry;
  const { nx, ny, layers } = architecture;
  const [dice, sites, switches, lines]: Shape[][] = [[], [], [], []];
  for (let layer = 0; layer < layers; layer++) {
    dice.push(rectShape([...geometry.point(-0.4, -0.4, layer), ...geometry.point(nx + 1.4, ny + 1.4, layer)]));
    const [left, top] = geometry.point(-0.4, ny + 1.85, layer);
    if (layers > 1)
      dice.push({
        kind: 'text',
        x: left,
        y: top,
        text: `Layer ${layer}`,
        size: 12,
        fixed: true,
        anchor: 'start',
        fill: 'muted',
      });
    for (let y = 0; y <= ny + 1; y++) {
      for (let x = 0; x <= nx + 1; x++) {
        const slots = isLogicTile(architecture, x, y) ? 1 : isPadTile(architecture, x, y) ? PADS_PER_TILE : 0;
        for (let slot = 0; slot < slots; slot++) sites.push(rectShape(geometry.site(x, y, slot, layer)));
        if (tracks > 0 && x <= nx && y <= ny)
          switches.push(rectShape(square(geometry.point(x + 0.5, y + 0.5, layer), SWITCH)));
      }
    }
    for (let track = 0; track < tracks; track++) {
      const at = (x: number, y: number): readonly number[] => geometry.junction(x, y, layer, track);
      for (let y = 0; y <= ny; y++) lines.push({ kind: 'path', points: [...at(0, y), ...at(nx, y)] });
      for (let x = 0; x <= nx; x++) lines.push({ kind: 'path', points: [...at(x, 0), ...at(x, ny)] });
    }
  }
  return [
    { shapes: dice, stroke: 'faint' },
    { shapes: sites, stroke: 'faint', minScale: SITE_PIXELS },
    { shapes: switches, fill: 'surface', stroke: 'faint', minScale: 3 * SITE_PIXELS },
    { shapes: lines, stroke: 'faint', width: 0.6, minScale: (TRACK_PIXELS * tracks) / (2 * SWITCH) },
  ];
}

export function blockLayer(geometry: Geometry, circuit: Circuit, placement: Placement): Layer {
  const shapes = circuit.blocks.map((block, index) => {
    const { label, colour } = roleOf(block);
    const { x, y, layer } = placement;
    const at = [x[index], y[index], ...(geometry.architecture.layers > 1 ? [layer[index]] : [])].join(', ');
    const tip = `${block.name}\n${label} at (${at})`;
    return rectShape(geometry.block(placement, index), {
      fill: colour,
      label: block.name,
      id: idOf('block', index),
      tip,
    });
  });
  return { shapes };
}

/** The blocks as a backdrop: faint, and with no names on them. */
export function fadedBlockLayer(geometry: Geometry, circuit: Circuit, placement: Placement): Layer {
  const { shapes } = blockLayer(geometry, circuit, placement);
  return { shapes: shapes.map((shape) => ({ ...shape, label: undefined })), opacity: 0.35 };
}
