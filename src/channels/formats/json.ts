import { InputError, quote } from '../../common/errors.ts';
import { parseJson } from '../../common/json.ts';
import type { TextFile } from '../../common/text.ts';
import { checkCount, type Floorplan, type Module, type Net, type Pin } from '../floorplan.ts';
import { MAX_CORNERS, MAX_JSON_DEPTH, MAX_MODULES, MAX_PINS } from '../limits.ts';

type Fields = Record<string, unknown>;

const MAX_VALUES = 4 * MAX_CORNERS + 6 * MAX_PINS;
/** How deep the lists of a polygon and of a corner lie. */
const DEPTH = { module: 3, corner: 4 };

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});

function isNumbers<T extends readonly number[]>(value: unknown, length: T['length']): value is T {
  return Array.isArray(value) && value.length === length && value.every(Number.isFinite);
}

const isPoint = (value: unknown): value is [number, number] => isNumbers(value, 2);

/** Parsing takes time and memory for each value, so the limits are checked on the text, which can stop early. */
function checkSize(text: string): void {
  let [depth, values, modules, corners, inObject] = [0, 0, 0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const symbol = text[i];
    if (symbol === '"') while (++i < text.length && text[i] !== '"') i += Number(text[i] === '\\');
    else if (symbol === ']' || symbol === '}') depth--;
    else if (symbol === ',') checkCount(++values, MAX_VALUES, 'values or more');
    else if (symbol === '[' || symbol === '{') {
      checkCount(++depth, MAX_JSON_DEPTH, 'levels of nesting or more');
      checkCount(++values, MAX_VALUES, 'values or more');
      if (depth === DEPTH.module) inObject = symbol === '{';
      if (depth === DEPTH.module && !inObject) checkCount(++modules, MAX_MODULES, 'modules or more');
      if (depth === DEPTH.corner && !inObject) checkCount(++corners, MAX_CORNERS, 'corners or more');
    }
  }
}

/** A whole number or "inf", as a user or a file gives it; undefined for anything else. */
export function parseK(value: unknown): number | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  if (/^inf(inity)?$/i.test(String(value))) return Infinity;
  const k = String(value).trim() === '' ? NaN : Number(value);
  return Number.isInteger(k) && k >= 0 ? k : undefined;
}

function readModule(polygon: unknown, name: string): Module {
  if (!Array.isArray(polygon) || polygon.length < 4 || !polygon.every(isPoint)) {
    throw new InputError(`module ${quote(name)} must be a list of at least 4 points [x, y]`);
  }
  const points: number[] = [];
  for (const [x, y] of polygon) points.push(x, y);
  return { name, points };
}

function readNet(net: unknown, index: number, modules: number): Net {
  const { name: given, pins } = fieldsOf(net);
  const name = typeof given === 'string' ? given : `net ${index}`;
  const readPin = (pin: unknown): Pin => {
    const { at, module, offset } = fieldsOf(pin);
    if (isPoint(at)) return { at };
    const known = typeof module === 'number' && Number.isInteger(module) && module >= 0 && module < modules;
    if (known && (offset === undefined || isPoint(offset))) return { module, offset };
    throw new InputError(`a pin of ${quote(name)} must have "at": [x, y], or "module": the index of a module`);
  };
  if (!Array.isArray(pins)) throw new InputError(`${quote(name)} must have a list of "pins"`);
  return { name, pins: pins.map(readPin) };
}

export function readJsonFloorplan({ text }: TextFile): { floorplan: Floorplan; k?: number } {
  checkSize(text);
  const { boundary, modules, names, nets = [], k, unit } = fieldsOf(parseJson(text));
  if (!isNumbers<Floorplan['boundary']>(boundary, 4))
    throw new InputError('"boundary" must be four numbers: [x0, y0, x1, y1]');
  if (!Array.isArray(modules)) throw new InputError('"modules" must be a list of polygons');
  if (!Array.isArray(nets)) throw new InputError('"nets" must be a list');
  if (k !== undefined && k !== null && parseK(k) === undefined) {
    throw new InputError('"k" must be a whole number of 0 or more, or "inf"');
  }
  const nameOf = (i: number): string => (Array.isArray(names) && typeof names[i] === 'string' ? names[i] : `#${i}`);
  const floorplan: Floorplan = {
    boundary,
    modules: modules.map((polygon, i) => readModule(polygon, nameOf(i))),
    nets: nets.map((net, i) => readNet(net, i, modules.length)),
    unit: typeof unit === 'string' ? unit : undefined,
  };
  const pins = floorplan.nets.reduce((sum, net) => sum + net.pins.length, 0);
  checkCount(pins, MAX_PINS, 'pins');
  return { floorplan, k: parseK(k) };
}
