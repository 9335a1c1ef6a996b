import { InputError } from '../../../common/errors.ts';

export const LAYER_NAMES = ['horizontal', 'vertical', 'via', 'cell', 'label'] as const;
export type LayerName = (typeof LAYER_NAMES)[number];

/** Lengths are in micrometres. */
export interface DesignRules {
  wireWidth: number;
  spacing: number;
  viaSize: number;
  layers: Record<LayerName, number>;
}

export const DEFAULT_RULES: DesignRules = {
  wireWidth: 0.2,
  spacing: 0.2,
  viaSize: 0.16,
  layers: { horizontal: 1, vertical: 2, via: 3, cell: 4, label: 5 },
};

export const RULE_LENGTHS = { min: 0.002, max: 1000 };
export const LARGEST_LAYER = 32_767;

/** The rules in nanometres. Wires, vias and pads are given by half their width, which is rounded up. */
export interface Grid {
  halfWire: number;
  halfVia: number;
  /** Of the metal that covers a via. */
  halfPad: number;
  /** One unit of the layout: a pad and a space. */
  pitch: number;
}

function nanometres(micrometres: number, what: string): number {
  const { min, max } = RULE_LENGTHS;
  if (!(micrometres >= min && micrometres <= max)) throw new InputError(`the ${what} must be from ${min} to ${max} µm`);
  return Math.ceil(Number((micrometres * 1000).toFixed(6)));
}

/** Throws InputError if the rules make no sense. */
export function gridOf({ wireWidth, spacing, viaSize, layers }: DesignRules): Grid {
  const numbers = LAYER_NAMES.map((name) => layers[name]);
  if (!numbers.every((layer) => Number.isInteger(layer) && layer >= 0 && layer <= LARGEST_LAYER)) {
    throw new InputError(`a layer number must be a whole number from 0 to ${LARGEST_LAYER}`);
  }
  const { horizontal, vertical, via, cell } = layers;
  if (new Set([horizontal, vertical, via, cell]).size < 4) {
    throw new InputError('horizontal wires, vertical wires, vias and cells each need a layer of their own');
  }
  const halfWire = Math.ceil(nanometres(wireWidth, 'wire width') / 2);
  const halfVia = Math.ceil(nanometres(viaSize, 'via size') / 2);
  const halfPad = Math.max(halfWire, halfVia);
  return { halfWire, halfVia, halfPad, pitch: 2 * halfPad + nanometres(spacing, 'spacing') };
}
