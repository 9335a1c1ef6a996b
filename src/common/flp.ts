import { InputError, listNames, quote } from './errors.ts';
import { formatNumber } from './format.ts';
import { parseQuantity } from './table.ts';
import type { TextFile } from './text.ts';

export const MAX_FLP_LINES = 500_000;

/** A rectangle of a HotSpot floorplan, in metres as the file gives them, y up. */
export interface FlpUnit {
  name: string;
  width: number;
  height: number;
  left: number;
  bottom: number;
  line: number;
}

const FIELDS = ['width', 'height', 'left edge', 'bottom edge', 'specific heat', 'resistivity'];

function readUnit([name, ...words]: string[], file: string, line: number): FlpUnit {
  if (words.length !== 4 && words.length !== 6) {
    const cause = `expected a name, a width, a height, a left edge and a bottom edge, but found ${words.length + 1} fields`;
    throw new InputError(cause, { file, line });
  }
  const [width, height, left, bottom] = words.map((word, i) => {
    const quantity = parseQuantity(word);
    if (quantity && quantity.unit === '') return quantity.value;
    throw new InputError(`the ${FIELDS[i]} of ${quote(name)} is ${quote(word)}, not a plain number`, { file, line });
  });
  if (width < 0 || height < 0) throw new InputError(`${quote(name)} has a negative size`, { file, line });
  return { name, width, height, left, bottom, line };
}

/** Reads a HotSpot .flp, less any units of no area. Its connectivity lines (`name name density`) and material columns are checked and left out. */
export function readFlp({ name: file, text }: TextFile, warn: (text: string) => void = () => {}): FlpUnit[] {
  const lines = text.split('\n', MAX_FLP_LINES + 1);
  if (lines.length > MAX_FLP_LINES) {
    throw new InputError(`the floorplan has over ${MAX_FLP_LINES.toLocaleString('en-US')} lines`, { file });
  }
  const units = new Map<string, FlpUnit>();
  const links: { ends: string[]; line: number }[] = [];
  lines.forEach((content, index) => {
    const line = index + 1;
    const words = content.split('#', 1)[0].trim().split(/\s+/, 100);
    if (words[0] === '') return;
    if (words.length === 3) return void links.push({ ends: words.slice(0, 2), line });
    const unit = readUnit(words, file, line);
    const first = units.get(unit.name);
    if (first) throw new InputError(`${quote(unit.name)} is already defined on line ${first.line}`, { file, line });
    units.set(unit.name, unit);
  });
  for (const { ends, line } of links) {
    const unknown = ends.find((end) => !units.has(end));
    if (unknown === undefined) continue;
    throw new InputError(`three fields make a connection, but ${quote(unknown)} is not a unit`, { file, line });
  }
  const hasArea = ({ width, height }: FlpUnit): boolean => width > 0 && height > 0;
  const kept = [...units.values()].filter(hasArea);
  if (kept.length === 0) throw new InputError(`the floorplan has no ${units.size > 0 ? 'area' : 'units'}`, { file });
  const empty = [...units.values()].filter((unit) => !hasArea(unit)).map(({ name }) => name);
  if (empty.length > 0) warn(`left out for having no area: ${listNames(empty)}`);
  return kept;
}

/** Wider than a whole wafer, in metres. */
const ABSURD_SIDE = 0.5;

/** Says so if a floorplan of this size in metres can be no chip. */
export function absurdSize(width: number, height: number): string | undefined {
  if (Math.max(width, height) < ABSURD_SIDE) return undefined;
  return `a HotSpot .flp is in metres, which makes this chip ${formatNumber(width)} x ${formatNumber(height)} m`;
}
