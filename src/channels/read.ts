import { inFile, InputError } from '../common/errors.ts';
import { readFlp } from '../common/flp.ts';
import { checkLineCount } from '../common/lines.ts';
import { extensionOf, type TextFile } from '../common/text.ts';
import { readBookshelf } from './bookshelf.ts';
import { boundsOf, boundsOfModules, boxModule, findFault, listModules, type Fault, type Layout } from './layout.ts';
import { MAX_MODULES } from './limits.ts';
import { readJsonLayout } from './read-json.ts';

export const EXTENSIONS = ['.json', '.flp', '.blocks', '.pl', '.nets'] as const;
export type FileKind = (typeof EXTENSIONS)[number];

/** By its extension, or else by what it holds. A Bookshelf file's first line does not tell. */
export function kindOf({ name, text }: TextFile): FileKind {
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
function readHotSpot(file: TextFile): Layout {
  checkLineCount(file.text, MAX_MODULES);
  const modules = readFlp(file).map(({ name, left, bottom, width, height }) => {
    const [x0, y0, x1, y1] = [left, bottom, left + width, bottom + height].map((metres) => Math.round(metres * 1e6));
    return boxModule(name, [x0, y0, x1, y1]);
  });
  return { boundary: boundsOfModules(modules), modules, nets: [], unit: 'µm' };
}

/** Placers start with every block on one spot. Two blocks that merely overlap are not taken for that. */
function unplacedFault(layout: Layout): Fault | undefined {
  const boxes = layout.modules.map((module) => boundsOf(module.points));
  const pileUp = (axis: number): boolean =>
    boxes.reduce((most, box) => Math.max(most, box[axis]), -Infinity) <
    boxes.reduce((least, box) => Math.min(least, box[axis + 2]), Infinity);
  const sameCorner = boxes.every((box) => box[0] === boxes[0][0] && box[1] === boxes[0][1]);
  if (boxes.length < (sameCorner ? 2 : 3) || !pileUp(0) || !pileUp(1)) return undefined;
  const modules = boxes.map((_, index) => index);
  return {
    reason: `the floorplan is unplaced: modules ${listModules(layout, modules)} all lie on one another`,
    modules,
  };
}

function sortFiles(files: readonly TextFile[]): Map<FileKind, TextFile> {
  const byKind = new Map<FileKind, TextFile>();
  for (const file of files) {
    const kind = kindOf(file);
    const whole = kind === '.json' || kind === '.flp';
    if (byKind.has(kind) || (whole && files.length > 1)) {
      const reason = 'give one floorplan at a time: a .json, a .flp, or a .pl with its .blocks and .nets';
      throw new InputError(reason, { file: file.name });
    }
    byKind.set(kind, file);
  }
  return byKind;
}

export interface Floorplan {
  /** The file that places the modules. */
  file: string;
  layout: Layout;
  /** If the file asks for one. */
  k?: number;
  /** If set, the layout can be drawn but not decomposed. */
  fault?: Fault;
}

/** Reads one floorplan. Modules at fault are reported and not thrown, so that a picture can point at them. */
export function readFloorplan(files: readonly TextFile[]): Floorplan {
  const byKind = sortFiles(files);
  const [json, flp, pl] = [byKind.get('.json'), byKind.get('.flp'), byKind.get('.pl')];
  const main = json ?? flp ?? pl;
  if (!main) throw new InputError('the blocks have no positions; give the .pl file too', { file: files[0]?.name });
  return inFile(main.name, () => {
    if (json) {
      const { layout, k } = readJsonLayout(json);
      return { file: main.name, layout, k, fault: findFault(layout) };
    }
    const layout = flp ? readHotSpot(flp) : readBookshelf(main, byKind.get('.blocks'), byKind.get('.nets'));
    return { file: main.name, layout, fault: findFault(layout) ?? unplacedFault(layout) };
  });
}

export function soundLayout({ file, layout, fault }: Floorplan): Layout {
  if (fault) throw new InputError(fault.reason, { file });
  return layout;
}

/** Reads a JSON layout, a HotSpot .flp, or a Bookshelf .pl with its .blocks and .nets. */
export function readLayout(files: readonly TextFile[]): Layout {
  return soundLayout(readFloorplan(files));
}
