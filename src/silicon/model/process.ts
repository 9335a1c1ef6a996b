// SkyWater's open 130 nm process, sky130. Lengths are in nanometres, and y grows upward.

import type { Bounds, XY } from '../../common/geometry/bounds.ts';

/** GDS layer and datatype of what is drawn, from the substrate up. */
export const LAYERS = {
  nwell: [64, 20],
  nsdm: [93, 44],
  psdm: [94, 20],
  hvtp: [78, 44],
  npc: [95, 20],
  diff: [65, 20],
  tap: [65, 44],
  poly: [66, 20],
  resistor: [66, 15],
  licon: [66, 44],
  li1: [67, 20],
  mcon: [67, 44],
  met1: [68, 20],
  via: [68, 44],
  met2: [69, 20],
  via2: [69, 44],
  met3: [70, 20],
  via3: [70, 44],
  met4: [71, 20],
} as const;

export type LayerName = keyof typeof LAYERS;
export const LAYER_NAMES = Object.keys(LAYERS) as LayerName[];
export type Shapes = Record<LayerName, Bounds[]>;

export function noShapes(): Shapes {
  return Object.fromEntries(LAYER_NAMES.map((layer) => [layer, [] as Bounds[]])) as Shapes;
}

/** A port is a drawn shape, with a pin shape and a label on these datatypes of its layer. */
export const PIN_DATATYPE = 16;
export const LABEL_DATATYPE = 5;
export const OUTLINE = [235, 4] as const;
/** Every coordinate is a multiple of this. */
export const MANUFACTURING_GRID = 5;

export const SITE = 460;
export const ROW = 2720;
/** The distance between met1 tracks. The routing grid has a node in the middle of each site and each track. */
export const TRACK = 340;
export const TRACKS_IN_ROW = ROW / TRACK;
export const RAIL_WIDTH = 480;
/** Sites from tap to tap along a well. Two rows share each well and take turns, so no diffusion is 15 µm from a tap. */
export const TAP_PITCH = 28;
/** What fits between the taps of an outer row. */
export const WIDEST_CELL = TAP_PITCH - 1;

export const SUPPLIES = ['VPWR', 'VGND'] as const;
export type Supply = (typeof SUPPLIES)[number];
/** The supply pins that a cell may have, the two wells included, and what each is joined to. */
export const SUPPLY_PINS: Record<string, Supply> = { VPWR: 'VPWR', VGND: 'VGND', VPB: 'VPWR', VNB: 'VGND' };

export interface Metal {
  name: 'met1' | 'met2' | 'met3' | 'met4';
  /** The axis that its wires run along: 0 for x, 1 for y. */
  axis: 0 | 1;
  /** Also the least space. */
  width: number;
  /** In nm². */
  leastArea: number;
  thickness: number;
  ohmsPerSquare: number;
  /** It has a node at every so many columns and tracks of the grid. */
  stride: XY;
  /** The axis along which via pads on neighbouring nodes are too close; none for met4. */
  crowds?: 0 | 1;
  /** Large enough to enclose the cut below it and the cut above. */
  pad: XY;
  /** The cut below it, and the least that this metal and the layer below must reach past that cut on every side. */
  cut: { name: 'mcon' | 'via' | 'via2' | 'via3'; side: number; space: number; ohms: number; enclosure: XY };
}

// prettier-ignore
export const METALS: readonly Metal[] = [
  { name: 'met1', axis: 0, width: 140, leastArea: 83_000, thickness: 350, ohmsPerSquare: 0.125, stride: [1, 1], crowds: 1,
    cut: { name: 'mcon', side: 170, space: 190, ohms: 9.3, enclosure: [30, 0] }, pad: [320, 260] },
  { name: 'met2', axis: 1, width: 140, leastArea: 67_600, thickness: 350, ohmsPerSquare: 0.125, stride: [1, 1], crowds: 1,
    cut: { name: 'via', side: 150, space: 170, ohms: 4.5, enclosure: [55, 55] }, pad: [280, 370] },
  { name: 'met3', axis: 0, width: 300, leastArea: 240_000, thickness: 800, ohmsPerSquare: 0.047, stride: [1, 2], crowds: 0,
    cut: { name: 'via2', side: 200, space: 200, ohms: 3.41, enclosure: [65, 40] }, pad: [380, 330] },
  { name: 'met4', axis: 1, width: 300, leastArea: 240_000, thickness: 800, ohmsPerSquare: 0.047, stride: [2, 2],
    cut: { name: 'via3', side: 200, space: 200, ohms: 3.41, enclosure: [65, 60] }, pad: [330, 330] },
];

/** The least area of a hole in met1, in nm². */
export const LEAST_HOLE = 140_000;

/** The layers that carry signals between cells. Each touches the one before it and the one after. */
export const CONDUCTORS: readonly LayerName[] = ['li1', ...METALS.flatMap(({ cut, name }) => [cut.name, name])];

/** The most side area that a metal may have for each unit of gate area, before and after it reaches diffusion. */
export const ANTENNA_RATIO = { bare: 400, drained: 2600 };

/** In pF per nm: what Magic extracts from routed wire on average, with its neighbours and its vias. */
export const WIRE_CAPACITANCE = 0.25e-6;
