import en from 'zod/v4/locales/en.js';
import { inFile, InputError } from '../../common/errors.ts';
import { lineOfValue, parseJson } from '../../common/json.ts';
import type { TextFile } from '../../common/text.ts';
import type { Design } from './design.ts';
import { integrityFault } from './integrity.ts';
import { designSchema } from './schema.ts';
import { migrated, oldestForm } from './versions.ts';

export const DESIGN_FORMAT = 'escher-design';

/** Checks a parsed design file, wherever it was stored, and brings it to the current version. `text` gives a fault its line. */
export function designFromJson(json: unknown, text?: string): Design {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format === 'escher-layout') throw new InputError('this is an unwound layout, not a design');
  if (format !== DESIGN_FORMAT)
    throw new InputError(`this is not an Escher design: "format" is not "${DESIGN_FORMAT}"`);
  // Only the first fault is shown, and listing those of a million items would take gigabytes.
  const context = { error: en().localeError, abortEarly: true };
  const parsed = designSchema.safeParse(migrated(json, version), context);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`)).join('');
    throw new InputError(`${place.slice(1)}: ${message}`, { line: text ? lineOfValue(text, path) : undefined });
  }
  const fault = integrityFault(parsed.data);
  if (fault) throw new InputError(fault);
  return parsed.data;
}

export function designToJson(design: Design): object {
  const { version, stored } = oldestForm(design);
  return { format: DESIGN_FORMAT, version, ...stored };
}

export function readDesign({ name, text }: TextFile): Design {
  return inFile(name, () => designFromJson(parseJson(text), text));
}

const LINE_WIDTH = 160;

/** JSON with each small object on a line of its own, so that a change to a design is a small diff. */
function print(value: unknown, indent: string): string {
  const flat = JSON.stringify(value);
  if (typeof value !== 'object' || value === null || indent.length + flat.length <= LINE_WIDTH) return flat;
  const inner = `${indent}  `;
  if (Array.isArray(value)) return `[\n${value.map((item) => inner + print(item, inner)).join(',\n')}\n${indent}]`;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{\n${fields.map(([key, field]) => `${inner}${JSON.stringify(key)}: ${print(field, inner)}`).join(',\n')}\n${indent}}`;
}

export function writeDesign(design: Design): string {
  return `${print(designToJson(design), '')}\n`;
}
