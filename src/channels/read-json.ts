import { InputError, quote } from '../common/errors.ts';
import type { TextFile } from '../common/text.ts';
import { checkCount, type Layout, type Module, type Net, type Pin } from './layout.ts';
import { MAX_CORNERS, MAX_MODULES, MAX_PINS } from './limits.ts';

type Fields = Record<string, unknown>;

/** Parsing costs memory for each list and object, so they are counted first. */
const MAX_CONTAINERS = MAX_CORNERS + MAX_MODULES + 3 * MAX_PINS;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});

function isNumbers<T extends readonly number[]>(value: unknown, length: T['length']): value is T {
  return Array.isArray(value) && value.length === length && value.every(Number.isFinite);
}

const isPoint = (value: unknown): value is [number, number] => isNumbers(value, 2);

function parse(text: string): unknown {
  let containers = 0;
  for (let i = 0; i < text.length; i++) if ((text.charCodeAt(i) | 32) === 123) containers++; // [ or {
  checkCount(containers, MAX_CONTAINERS, 'lists and objects');
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw new InputError(`this is not valid JSON (${message.replace(/\s+/g, ' ')})`, { line });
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

export function readJsonLayout({ text }: TextFile): { layout: Layout; k?: number } {
  const { boundary, modules, names, nets = [], k, unit } = fieldsOf(parse(text));
  if (!isNumbers<Layout['boundary']>(boundary, 4))
    throw new InputError('"boundary" must be four numbers: [x0, y0, x1, y1]');
  if (!Array.isArray(modules)) throw new InputError('"modules" must be a list of polygons');
  if (!Array.isArray(nets)) throw new InputError('"nets" must be a list');
  if (k !== undefined && k !== null && parseK(k) === undefined) {
    throw new InputError('"k" must be a whole number of 0 or more, or "inf"');
  }
  checkCount(modules.length, MAX_MODULES, 'modules');
  const nameOf = (i: number): string => (Array.isArray(names) && typeof names[i] === 'string' ? names[i] : `#${i}`);
  const layout: Layout = {
    boundary,
    modules: modules.map((polygon, i) => readModule(polygon, nameOf(i))),
    nets: nets.map((net, i) => readNet(net, i, modules.length)),
    unit: typeof unit === 'string' ? unit : undefined,
  };
  const pins = layout.nets.reduce((sum, net) => sum + net.pins.length, 0);
  checkCount(pins, MAX_PINS, 'pins');
  return { layout, k: parseK(k) };
}
