import { InputError, listNames } from '../../common/errors.ts';
import { absurdSize, readFlp } from '../../common/flp.ts';
import { formatNumber } from '../../common/format.ts';
import { checkLineCount } from '../../common/lines.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { boundsOfModules, boxModule, type Floorplan } from '../floorplan.ts';
import { MAX_MODULES } from '../limits.ts';

const MICROMETRES = 1e6;
/** Edges this close, in µm, are one edge written or added up in two ways. */
const SAME_EDGE = 0.25;

/** Whole micrometres for edges in metres. Those that nearly meet are rounded as one, or a half would part them. */
function roundedEdges(metres: number[]): Map<number, number> {
  const rounded = new Map<number, number>();
  let first = -Infinity;
  for (const edge of Float64Array.from(metres).sort()) {
    if (edge * MICROMETRES - first > SAME_EDGE) first = edge * MICROMETRES;
    rounded.set(edge, Math.round(first));
  }
  return rounded;
}

/** Any names with four numbers look like a .flp, so one that is not named so must have the size of a chip. */
function checkSize([x0, y0, x1, y1]: Floorplan['boundary'], named: boolean, warn: (text: string) => void): void {
  const [width, height] = [x1 - x0, y1 - y0].map((side) => side / MICROMETRES);
  const absurd = absurdSize(width, height);
  if (absurd && !named)
    throw new InputError(`this has a name and four numbers on each line, but ${absurd}; if it is one, name it .flp`);
  if (absurd) warn(`${absurd}; if its unit is another, the channels hold but their lengths do not`);
  else if (!named) {
    const size = `${formatNumber(1000 * width)} x ${formatNumber(1000 * height)} mm`;
    warn(
      `this was taken for a HotSpot .flp (name, width, height, left, bottom, in metres) of ${size}; a file's extension says otherwise`,
    );
  }
}

export function readHotSpot(file: TextFile, warn: (text: string) => void): Floorplan {
  checkLineCount(file.text, MAX_MODULES);
  const units = readFlp(file, warn);
  const xs = roundedEdges(units.flatMap(({ left, width }) => [left, left + width]));
  const ys = roundedEdges(units.flatMap(({ bottom, height }) => [bottom, bottom + height]));
  const thin: string[] = [];
  const modules = units.flatMap(({ name, left, bottom, width, height }) => {
    const [x0, y0, x1, y1] = [xs.get(left)!, ys.get(bottom)!, xs.get(left + width)!, ys.get(bottom + height)!];
    if (x0 < x1 && y0 < y1) return boxModule(name, [x0, y0, x1, y1]);
    thin.push(name);
    return [];
  });
  if (modules.length === 0) throw new InputError('every unit is thinner than 1 µm; a HotSpot .flp is in metres');
  if (thin.length > 0) warn(`left out for being thinner than 1 µm: ${listNames(thin)}`);
  const boundary = boundsOfModules(modules);
  checkSize(boundary, extensionOf(file.name) === '.flp', warn);
  return { boundary, modules, nets: [], unit: 'µm' };
}
