import { clamp } from './maths/clamp.ts';

/** Colours by role. The page takes them from its theme; files take them from `PRINT_INKS`. */
export type Ink =
  | 'paper' // the picture's background
  | 'surface' // a quiet fill, just off the paper
  | 'solid' // the fill of a block
  | 'faint' // grids and hairlines
  | 'muted' // secondary lines and text
  | 'ink' // main lines and text
  | 'accent' // what is selected or active
  | 'good'
  | 'warning'
  | 'danger';

/** `#rrggbb`: the same in both themes. */
export type Hex = `#${string}`;
export type Colour = Ink | Hex;
export type Inks = Record<Ink, Hex>;

export const PRINT_INKS: Inks = {
  paper: '#ffffff',
  surface: '#f1f3f6',
  solid: '#c9d0da',
  faint: '#d5dae1',
  muted: '#667085',
  ink: '#1b2230',
  accent: '#2563d9',
  good: '#0b7f5b',
  warning: '#b25e09',
  danger: '#c8321f',
};

export function resolveColour(colour: Colour, inks: Inks): Hex {
  return colour.startsWith('#') ? (colour as Hex) : inks[colour as Ink];
}

// Okabe and Ito's set, with purple and grey for its yellow and black, which vanish on one theme each.
const CATEGORIES: Hex[] = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#8a6fd1', '#8c8c8c'];

/** A colour for the n-th of some unordered things. It repeats after eight. */
export function categoryColour(index: number): Hex {
  return CATEGORIES[index % CATEGORIES.length];
}

/** Evenly spaced stops, all readable with any colour vision: viridis, inferno, and blue to red through grey. */
export const RAMPS = {
  amount: ['#440154', '#472d7b', '#3b528b', '#2c728e', '#21918c', '#28ae80', '#5ec962', '#addc30', '#fde725'],
  heat: ['#160b39', '#420a68', '#6a176e', '#932667', '#bc3754', '#dd513a', '#f37819', '#fca50a', '#f6d746'],
  /** Violet to green in middle tones, which make lines that show on both themes. */
  depth: ['#6d4bd6', '#4563e0', '#1f86d6', '#0aa0b4', '#1fb088', '#6cbd45'],
  /** Pale yellow to teal, light enough for dark marks drawn on top. */
  load: ['#fffde6', '#edf8b1', '#c7e9b4', '#94d5b9', '#5fc0c3'],
  change: ['#2166ac', '#67a9cf', '#d1e5f0', '#f2f2f2', '#fddbc7', '#ef8a62', '#b2182b'],
} satisfies Record<string, Hex[]>;

export interface Scale {
  ramp: keyof typeof RAMPS;
  min: number;
  max: number;
}

export function channelsOf(colour: Hex): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** The colour `share` of the way from one to the other. */
export function mixColours(from: Hex, to: Hex, share: number): Hex {
  const target = channelsOf(to);
  const mixed = channelsOf(from).map((value, i) => Math.round(value + (target[i] - value) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

const SHADES = 128;
const shadesByRamp = new Map<Scale['ramp'], Hex[]>();

function shadesOf(ramp: Scale['ramp']): Hex[] {
  const stops = RAMPS[ramp];
  const shades = Array.from({ length: SHADES + 1 }, (_, i) => {
    const at = (i / SHADES) * (stops.length - 1);
    const below = Math.min(Math.floor(at), stops.length - 2);
    return mixColours(stops[below], stops[below + 1], at - below);
  });
  shadesByRamp.set(ramp, shades);
  return shades;
}

/** The colour of a value; values beyond the scale take the colour of its ends. */
export function scaleColour({ ramp, min, max }: Scale, value: number): Hex {
  const share = max > min ? (value - min) / (max - min) : 0.5;
  const shades = shadesByRamp.get(ramp) ?? shadesOf(ramp);
  return shades[Math.round(clamp(share || 0, 0, 1) * SHADES)];
}

/** Near-black or white, whichever reads better on the fill. */
export function textColourOn(fill: Hex): Hex {
  const [red, green, blue] = channelsOf(fill);
  return 0.299 * red + 0.587 * green + 0.114 * blue > 140 ? '#11151c' : '#ffffff';
}
