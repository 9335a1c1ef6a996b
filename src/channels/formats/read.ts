import { inFile, InputError } from '../../common/errors.ts';
import { readFlp } from '../../common/flp.ts';
import { boundsOf } from '../../common/geometry/bounds.ts';
import { checkLineCount } from '../../common/lines.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { readBookshelf } from './bookshelf.ts';
import { boundsOfModules, boxModule, findFault, listModules, type Fault, type Floorplan } from '../floorplan.ts';
import { MAX_MODULES } from '../limits.ts';
import { readJsonFloorplan } from './json.ts';

export const EXTENSIONS = ['.json', '.flp', '.blocks', '.pl', '.nets'] as const;
export type Format = (typeof EXTENSIONS)[number];

/** By its extension, or else by what it holds. A Bookshelf file's first line does not tell. */
export function formatOf({ name, text }: TextFile): Format {
  const named = EXTENSIONS.find((extension) => extension === extensionOf(name));
  if (named) return named;
  const head = text.slice(0, 10_000).trimStart();
  if (head.startsWith('{')) return '.json';
  if (/\s(hardrectilinear|softrectangular)\s/i.test(head)) return '.blocks';
  if (/NetDegree\s*:/i.test(head)) return '.nets';
  const lines = head.split('\n').map((line) => line.trim().split(/\s+/));
  const numbers = (words: string[]): number => words.slice(1, 5).filter((word) => /^[-+.]*\d/.test(word)).length;
  const first = lines.find((words) => !words[0].startsWith('#') && numbers(words) >= 2);
  if (first) return numbers(first) === 4 ? '.flp' : '.pl';
  throw new InputError(`this is not a floorplan; expected one of ${EXTENSIONS.join(' ')}`, { file: name });
}

/** Sums of decimal metres miss each other by rounding errors, so each edge is rounded to a micrometre. */
function readHotSpot(file: TextFile): Floorplan {
  checkLineCount(file.text, MAX_MODULES);
  const modules = readFlp(file).map(({ name, left, bottom, width, height }) => {
    const [x0, y0, x1, y1] = [left, bottom, left + width, bottom + height].map((metres) => Math.round(metres * 1e6));
    return boxModule(name, [x0, y0, x1, y1]);
  });
  return { boundary: boundsOfModules(modules), modules, nets: [], unit: 'µm' };
}

/** Placers start with every block on one spot. Two blocks that merely overlap are not taken for that. */
function unplacedFault(floorplan: Floorplan): Fault | undefined {
  const boxes = floorplan.modules.map((module) => boundsOf(module.points));
  const pileUp = (axis: number): boolean =>
    boxes.reduce((most, box) => Math.max(most, box[axis]), -Infinity) <
    boxes.reduce((least, box) => Math.min(least, box[axis + 2]), Infinity);
  const sameCorner = boxes.every((box) => box[0] === boxes[0][0] && box[1] === boxes[0][1]);
  if (boxes.length < (sameCorner ? 2 : 3) || !pileUp(0) || !pileUp(1)) return undefined;
  const modules = boxes.map((_, index) => index);
  return {
    reason: `the floorplan is unplaced: modules ${listModules(floorplan, modules)} all lie on one another`,
    modules,
  };
}

function sortFiles(files: readonly TextFile[]): Map<Format, TextFile> {
  const byFormat = new Map<Format, TextFile>();
  for (const file of files) {
    const kind = formatOf(file);
    const whole = kind === '.json' || kind === '.flp';
    if (byFormat.has(kind) || (whole && files.length > 1)) {
      const reason = 'give one floorplan at a time: a .json, a .flp, or a .pl with its .blocks and .nets';
      throw new InputError(reason, { file: file.name });
    }
    byFormat.set(kind, file);
  }
  return byFormat;
}

export interface OpenedFloorplan {
  /** The file that places the modules. */
  file: string;
  floorplan: Floorplan;
  /** If the file asks for one. */
  k?: number;
  /** If set, the floorplan can be drawn but not decomposed. */
  fault?: Fault;
}

/** Reads one floorplan. Modules at fault are reported and not thrown, so that a picture can point at them. */
export function openFloorplan(files: readonly TextFile[]): OpenedFloorplan {
  const byFormat = sortFiles(files);
  const [json, flp, pl] = [byFormat.get('.json'), byFormat.get('.flp'), byFormat.get('.pl')];
  const main = json ?? flp ?? pl;
  if (!main) throw new InputError('the blocks have no positions; give the .pl file too', { file: files[0]?.name });
  return inFile(main.name, () => {
    if (json) {
      const { floorplan, k } = readJsonFloorplan(json);
      return { file: main.name, floorplan, k, fault: findFault(floorplan) };
    }
    const floorplan = flp ? readHotSpot(flp) : readBookshelf(main, byFormat.get('.blocks'), byFormat.get('.nets'));
    return { file: main.name, floorplan, fault: findFault(floorplan) ?? unplacedFault(floorplan) };
  });
}

export function soundFloorplan({ file, floorplan, fault }: OpenedFloorplan): Floorplan {
  if (fault) throw new InputError(fault.reason, { file });
  return floorplan;
}

/** Reads a JSON floorplan, a HotSpot .flp, or a Bookshelf .pl with its .blocks and .nets. */
export function readFloorplan(files: readonly TextFile[]): Floorplan {
  return soundFloorplan(openFloorplan(files));
}
