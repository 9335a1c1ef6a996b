import type { Hex } from '../../common/colour.ts';
import { METALS, type LayerName } from '../model/process.ts';

export interface Mask {
  layer: LayerName;
  about: string;
  colour: Hex;
  opacity: number;
}

/** The layers that are shown, from the substrate up, but each cut over the metal that would hide it. Implants are left out. */
export const MASKS: readonly Mask[] = [
  { layer: 'nwell', about: 'the well that p transistors stand in', colour: '#a89f68', opacity: 0.22 },
  { layer: 'diff', about: 'diffusion: sources and drains', colour: '#009e73', opacity: 0.7 },
  { layer: 'tap', about: 'ties a well to its supply', colour: '#7cb342', opacity: 0.8 },
  { layer: 'poly', about: 'polysilicon: a transistor wherever it crosses diffusion', colour: '#d55e00', opacity: 0.85 },
  { layer: 'li1', about: 'wiring inside the cells', colour: '#9aa3b2', opacity: 0.5 },
  { layer: 'licon', about: 'contacts from diffusion and poly to li1', colour: '#4d4d4d', opacity: 1 },
  { layer: 'met1', about: 'the rails, and wires across', colour: '#2b8fd6', opacity: 0.6 },
  { layer: 'mcon', about: 'contacts from li1 to met1', colour: '#003f66', opacity: 1 },
  { layer: 'met2', about: 'wires up and down', colour: '#cc79a7', opacity: 0.7 },
  { layer: 'via', about: 'from met1 to met2', colour: '#7a2a57', opacity: 1 },
  { layer: 'met3', about: 'wires across', colour: '#e69f00', opacity: 0.6 },
  { layer: 'via2', about: 'from met2 to met3', colour: '#8a5c00', opacity: 1 },
  { layer: 'met4', about: 'the power straps, and wires up and down', colour: '#8a6fd1', opacity: 0.55 },
  { layer: 'via3', about: 'from met3 to met4', colour: '#43308a', opacity: 1 },
];

/** The layers above the cells. */
export const WIRING: readonly LayerName[] = METALS.flatMap(({ name, cut }) => [name, cut.name]);
/** Where poly crosses diffusion. */
export const CHANNEL_COLOUR: Hex = '#b3261e';
