// Pictures of a chip, in micrometres. A gate's shape has the id g12, its fourth transistor's t12.3, and a wire's n34.

import { categoryColour, type Colour } from '../../common/colour.ts';
import { formatNumber } from '../../common/format.ts';
import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import { memoised } from '../../common/memoised.ts';
import { rectShape, type Layer, type Legend, type RectShape, type Scene, type Shape } from '../../common/scene.ts';
import { extractDevices, type Device } from '../library/extract.ts';
import { around, overlaps, wireBox } from '../model/boxes.ts';
import { eachWireShape, type Chip } from '../model/chip.ts';
import { onDie, outlineOf } from '../model/floorplan.ts';
import { innerMetal, type Cell, type Macro } from '../model/library.ts';
import { namesOf, netsOf, type Gate } from '../model/netlist.ts';
import { powerShapes } from '../model/power.ts';
import { METALS, noShapes, ROW, SITE, type LayerName } from '../model/process.ts';
import { CHANNEL_COLOUR, MASKS } from './masks.ts';
import { labelledBounds, portLabels } from './port-labels.ts';

export type Placement = Pick<Chip, 'netlist' | 'plan' | 'placed'>;

export interface Look {
  /** All by default. */
  layers?: ReadonlySet<LayerName>;
  /** Cells are painted in the colour of the drawn instance that they are part of, this many levels below the top. */
  instanceDepth?: number;
  /** The part of the die, in µm, that is looked at closely; all by default. */
  window?: Bounds;
  /** For a picture that can be zoomed: close up, it names cells and marks transistors. */
  closely?: boolean;
}

/** With more cells than this in the window, cells are boxes and wires have no vias. */
export const MOST_IN_DETAIL = 1500;

/** Pixels to a µm, from which cells are named and transistors marked. */
const CLOSE_SCALE = 55;
/** A cell's name stands on its own half of the rail at its foot. In nm. */
const NAME_PLATE: XY = [900, 210];

const namesIn = memoised(namesOf);
const netsIn = memoised(netsOf);

export function inMicrons([x0, y0, x1, y1]: Bounds): Bounds {
  return [x0 / 1000, y0 / 1000, x1 / 1000, y1 / 1000];
}

export function boxShape(box: Bounds, rest?: Partial<RectShape>): RectShape {
  return rectShape(inMicrons(box), rest);
}

export function shortName({ name }: Macro): string {
  return name.replace(/^.*__/, '');
}

export function gateShape({ plan, placed }: Placement, gate: number, rest?: Partial<RectShape>): RectShape {
  return boxShape(outlineOf(plan, placed[gate]), rest);
}

export function netShapes({ wires }: Chip, net: number): RectShape[] {
  const shapes: RectShape[] = [];
  eachWireShape(wires[net], (_, box) => shapes.push(boxShape(box)));
  return shapes;
}

export function dieScene({ plan }: Placement, title: string, layers: Layer[], legends?: Legend[]): Scene {
  const die: Layer = { shapes: [boxShape(plan.die)], fill: 'surface', stroke: 'muted' };
  return { title, bounds: labelledBounds(plan), yUp: true, layers: [die, ...layers], legends };
}

/** Every gate as a named box. */
export function cellLayer(placement: Placement, colourOf: (gate: Gate) => Colour = () => 'solid'): Layer {
  const shapes = placement.netlist.gates.map((gate, i) =>
    gateShape(placement, i, { id: `g${i}`, fill: colourOf(gate), label: shortName(gate.cell) }),
  );
  return { shapes, stroke: 'paper' };
}

/** The drawn instances at a depth, in their order, and the colour that each gate takes from them. */
export function instanceColours({ parts }: Chip, depth: number): { colourOf: (gate: Gate) => Colour; legend: Legend } {
  const owners = parts.map(({ path }) => path.split('/').slice(0, depth).join('/'));
  const colours = new Map([...new Set(owners)].map((owner, i) => [owner, categoryColour(i)]));
  const named =
    colours.size <= new Set(colours.values()).size ? [...colours].map(([label, colour]) => ({ label, colour })) : [];
  return {
    colourOf: ({ part }) => colours.get(owners[part]) ?? 'solid',
    legend: {
      title: named.length > 0 ? undefined : `${formatNumber(colours.size)} instances; colours repeat`,
      keys: [...named, { label: 'buffers and ties', colour: 'solid' }],
    },
  };
}

/** The wires alone, by layer: enough from afar. */
const farShapes = memoised(({ plan, wires }: Chip): Partial<Record<LayerName, Shape[]>> => {
  const shapes = Object.fromEntries(METALS.map(({ name }) => [name, [] as Shape[]]));
  for (const { layer, box } of powerShapes(plan)) shapes[layer]?.push(boxShape(box));
  wires.forEach(({ runs }, net) => {
    for (const { metal, from, to } of runs)
      shapes[METALS[metal].name].push(boxShape(wireBox(from, to, METALS[metal].width), { id: `n${net}` }));
  });
  return shapes;
});

function nearShapes({ plan, wires }: Chip, cells: Chip['placed'], window: Bounds): Record<LayerName, Shape[]> {
  const shapes = noShapes() as unknown as Record<LayerName, Shape[]>;
  for (const cell of cells) {
    for (const { layer } of MASKS) {
      // The chip has its own rails, and wells are drawn a row at a time, so that overlaps do not show.
      const own = layer === 'nwell' ? [] : layer === 'met1' ? innerMetal(cell.macro) : cell.macro.shapes[layer];
      for (const box of own) shapes[layer].push(boxShape(onDie(plan, cell, box)));
    }
  }
  const [left, bottom] = cells[0]?.macro.shapes.nwell[0] ?? [];
  for (let row = 0; row < plan.rows && cells.length > 0; row += 2) {
    const top = row + 1 < plan.rows ? 2 * ROW - bottom : ROW - left;
    shapes.nwell.push(
      boxShape([
        plan.core[0] + left,
        plan.core[1] + row * ROW + bottom,
        plan.core[2] - left,
        plan.core[1] + row * ROW + top,
      ]),
    );
  }
  for (const { layer, box } of powerShapes(plan)) shapes[layer].push(boxShape(box));
  wires.forEach((wire, net) =>
    eachWireShape(wire, (layer, box) => overlaps(box, window) && shapes[layer].push(boxShape(box, { id: `n${net}` }))),
  );
  return shapes;
}

const labelsOf = memoised((chip: Chip): Layer => ({ shapes: portLabels(chip), fill: 'ink' }));

/** Where a cell's poly crosses its diffusion. */
const channelsOf = memoised(({ shapes, inputs, output }: Cell): Device[] =>
  extractDevices(shapes, [...inputs, output]).filter(({ kind }) => kind !== 'resistor'),
);

/** What only shows close up: each transistor, under the wiring; and over that, each cell's outline and name. */
function closeUp(chip: Chip, window: Bounds): { transistors: Layer; names: Layer[] } {
  const { plan, placed, netlist } = chip;
  const gates = [...netlist.gates.keys()].filter((gate) => overlaps(outlineOf(plan, placed[gate]), window));
  const transistors = gates.flatMap((gate) =>
    channelsOf(netlist.gates[gate].cell).map(({ box }, i) =>
      boxShape(onDie(plan, placed[gate], box), { id: `t${gate}.${i}` }),
    ),
  );
  const plates = gates.map((gate) => {
    const [x0, y0, x1] = outlineOf(plan, placed[gate]);
    return boxShape(around([(x0 + x1) / 2, y0 + NAME_PLATE[1] / 2], NAME_PLATE), {
      label: shortName(placed[gate].macro),
    });
  });
  const minScale = CLOSE_SCALE;
  return {
    transistors: { shapes: transistors, fill: CHANNEL_COLOUR, minScale },
    names: [
      { shapes: gates.map((gate) => gateShape(chip, gate)), stroke: 'ink', opacity: 0.5, minScale },
      { shapes: plates, fill: 'paper', opacity: 0.9, minScale },
    ],
  };
}

export function chipScene(
  chip: Chip,
  { layers, instanceDepth, closely, window = inMicrons(chip.plan.die) }: Look = {},
): Scene {
  const box = window.map((at) => at * 1000) as unknown as Bounds;
  const near = chip.placed.filter((cell) => overlaps(outlineOf(chip.plan, cell), box));
  const colours = instanceDepth === undefined ? undefined : instanceColours(chip, instanceDepth);
  const inDetail = !colours && near.filter(({ macro }) => macro.shapes.poly.length > 0).length <= MOST_IN_DETAIL;
  const shapes = inDetail ? nearShapes(chip, near, box) : farShapes(chip);
  const masks = MASKS.filter(({ layer }) => shapes[layer] && (layers?.has(layer) ?? true));
  const drawn = masks.map(({ layer, colour, opacity }): Layer => ({
    shapes: shapes[layer]!,
    fill: colour,
    opacity: colours ? opacity / 3 : opacity,
  }));
  // Under the layers, a cell's box still answers the pointer, and stands in for those outside the window.
  const cells = inDetail ? plainCells(chip) : cellLayer(chip, colours?.colourOf);
  const keys: { label: string; colour: Colour }[] = masks.map(({ layer, colour }) => ({ label: layer, colour }));
  if (inDetail && closely) {
    const { transistors, names } = closeUp(chip, box);
    const poly = masks.findIndex(({ layer }) => layer === 'poly');
    if (poly >= 0 && masks.some(({ layer }) => layer === 'diff')) {
      drawn.splice(poly + 1, 0, transistors);
      keys.splice(poly + 1, 0, { label: 'transistor', colour: CHANNEL_COLOUR });
    }
    drawn.push(...names);
  }
  return dieScene(
    chip,
    `The layout of ${chip.label}`,
    [cells, ...drawn, labelsOf(chip)],
    [colours?.legend ?? { keys }],
  );
}

const plainCells = memoised((chip: Chip): Layer => ({
  shapes: chip.netlist.gates.map((_, gate) => gateShape(chip, gate, { id: `g${gate}` })),
  fill: 'paper',
  stroke: 'faint',
}));

/** The cells and wires of the slowest path. */
export function criticalLayers(chip: Chip): Layer[] {
  const nets = chip.timing.path.map(({ net }) => net);
  const gates = nets.map((net) => netsIn(chip.netlist)[net].driver).filter((gate) => gate >= 0);
  return [
    { shapes: [boxShape(chip.plan.die)], fill: 'paper', opacity: 0.65 },
    { shapes: [boxShape(chip.plan.die)], stroke: 'muted' },
    { shapes: gates.map((gate) => gateShape(chip, gate)), fill: 'danger', opacity: 0.25 },
    { shapes: gates.map((gate) => gateShape(chip, gate)), stroke: 'danger' },
    { shapes: nets.flatMap((net) => netShapes(chip, net)), fill: 'danger' },
  ];
}

const PURPOSES = {
  buffer: 'a buffer for fan-out or speed',
  clock: 'part of the clock tree',
  hold: 'a delay, for hold time',
};

/** The gate that a shape is part of, or that drives it; -1 for the wire of an input. */
export function gateOf({ netlist }: Chip, id: string): number {
  const index = parseInt(id.slice(1));
  return id.startsWith('n') ? netsIn(netlist)[index].driver : index;
}

/** A tip for the shape with an id. */
export function describe({ netlist, parts, wires }: Chip, id: string): string {
  const [index, names, nets] = [parseInt(id.slice(1)), namesIn(netlist), netsIn(netlist)];
  if (id.startsWith('n')) {
    const { driver, sinks, port } = nets[index];
    const from = driver < 0 ? 'an input' : `${shortName(netlist.gates[driver].cell)} ${names.gate(driver)}`;
    const to = sinks.length + Number(port?.dir === 'out');
    return `${names.nets[index]}\n${formatNumber(wires[index].length / 1000, 3)} µm of wire\nfrom ${from} to ${to} ${to === 1 ? 'pin' : 'pins'}`;
  }
  const { cell, part, purpose } = netlist.gates[index];
  if (id.startsWith('t')) {
    const { kind, gate, box } = channelsOf(cell)[Number(id.split('.')[1])];
    const size = `${(box[3] - box[1]) / 1000} µm wide, ${(box[2] - box[0]) / 1000} µm long`;
    const cause = gate.startsWith('net') ? 'a wire inside the cell' : `the pin ${gate}`;
    return `${kind[0]} transistor of ${shortName(cell)} ${names.gate(index)}\n${size}\non when ${cause} is ${kind === 'nfet' ? 1 : 0}`;
  }
  const why = purpose ? PURPOSES[purpose] : parts[part] && `part of ${parts[part].path} (${parts[part].cell})`;
  return [`${shortName(cell)} ${names.gate(index)}`, why, `${formatNumber((cell.sites * SITE * ROW) / 1e6, 3)} µm²`]
    .filter(Boolean)
    .join('\n');
}
