import { inFile, InputError, quote } from '../../common/errors.ts';
import { lineOfValue, parseJson } from '../../common/json.ts';
import type { TextFile } from '../../common/text.ts';
import type { ArraySize } from '../grid.ts';
import { MAX_DIE_CHARACTERS } from '../limits.ts';

/** The chip and its package, in metres, W/mK, K/W and °C. */
export interface Die {
  tilePitch: number;
  dieThickness: number;
  dieConductivity: number;
  interfaceThickness: number;
  interfaceConductivity: number;
  convectionResistance: number;
  ambient: number;
}

/** The ranges are wide, but narrow enough to catch millimetres given for metres, or kelvin for Celsius. */
export const DIE_FIELDS: { key: keyof Die; label: string; unit: string; min: number; max: number }[] = [
  { key: 'tilePitch', label: 'tile pitch', unit: 'm', min: 1e-6, max: 0.01 },
  { key: 'dieThickness', label: 'die thickness', unit: 'm', min: 1e-6, max: 0.005 },
  { key: 'dieConductivity', label: 'die conductivity', unit: 'W/mK', min: 1, max: 3000 },
  { key: 'interfaceThickness', label: 'interface thickness', unit: 'm', min: 0, max: 0.005 },
  { key: 'interfaceConductivity', label: 'interface conductivity', unit: 'W/mK', min: 0.01, max: 1000 },
  { key: 'convectionResistance', label: 'convection', unit: 'K/W', min: 0, max: 1000 },
  { key: 'ambient', label: 'ambient', unit: '°C', min: -100, max: 150 },
];

const DEFAULT_AREA = 0.015 ** 2;

/** Thinned silicon of 15 mm a side, under thermal grease and a heat sink with a fan, in a room. */
export function defaultDie({ nx, ny }: ArraySize, area = DEFAULT_AREA): Die {
  return {
    tilePitch: Math.sqrt(area / (nx * ny)),
    dieThickness: 150e-6,
    dieConductivity: 130,
    interfaceThickness: 100e-6,
    interfaceConductivity: 2,
    convectionResistance: 1,
    ambient: 25,
  };
}

function parseObject({ name: file, text }: TextFile): Map<string, unknown> {
  if (text.length > MAX_DIE_CHARACTERS) throw new InputError('this is too long to be die data', { file });
  return new Map(Object.entries(inFile(file, () => parseJson(text)) ?? {}));
}

/** Reads die data from JSON. Any field may be left out, and other keys are ignored. */
export function readDie(file: TextFile): Partial<Die> {
  const entries = parseObject(file);
  const die: Partial<Die> = {};
  for (const { key, unit, min, max } of DIE_FIELDS) {
    const value = entries.get(key);
    if (value === undefined) continue;
    if (typeof value !== 'number' || value < min || value > max) {
      const line = lineOfValue(file.text, [key]);
      const found = typeof value === 'number' ? value : typeof value === 'string' ? quote(value) : 'no number';
      const reason = `${key} must be a number from ${min} to ${max}, in ${unit}; it is ${found}`;
      throw new InputError(reason, { file: file.name, line });
    }
    die[key] = value;
  }
  if (Object.keys(die).length > 0) return die;
  throw new InputError(`die data needs some of ${DIE_FIELDS.map(({ key }) => key).join(', ')}`, { file: file.name });
}
