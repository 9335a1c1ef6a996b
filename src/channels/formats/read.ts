import { inFile, InputError, listNames } from '../../common/errors.ts';
import { refuseForeign } from '../../common/foreign-formats.ts';
import { boundsOf } from '../../common/geometry/bounds.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { readBookshelf } from './bookshelf.ts';
import { findFault, listModules, type Fault, type Floorplan } from '../floorplan.ts';
import { readBlocks, readNodes } from './bookshelf-files.ts';
import { readHotSpot } from './hotspot.ts';
import { readJsonFloorplan } from './json.ts';

/** Parts of a Bookshelf set that say nothing of where the modules are. */
const UNUSED = ['.aux', '.wts', '.scl', '.shapes', '.route'] as const;
export const EXTENSIONS = ['.json', '.flp', '.blocks', '.nodes', '.pl', '.nets', ...UNUSED] as const;
export type Format = (typeof EXTENSIONS)[number];

const READS = 'a JSON floorplan, a HotSpot .flp, or a Bookshelf .aux, or .pl with its .blocks or .nodes and its .nets';

/** By its extension, or else by what it holds. A Bookshelf file's first line does not tell. */
export function formatOf(file: TextFile): Format {
  const { name, text } = file;
  refuseForeign(file, { reads: READS });
  const named = EXTENSIONS.find((extension) => extension === extensionOf(name));
  if (named) return named;
  const head = text.slice(0, 10_000).trimStart();
  if (head.startsWith('{')) return '.json';
  if (/\s(hardrectilinear|softrectangular)\s/i.test(head)) return '.blocks';
  if (/NetDegree\s*:/i.test(head)) return '.nets';
  if (/NumNodes\s*:/i.test(head)) return '.nodes';
  if (/^\w+\s*:.*\.pl\b/m.test(head)) return '.aux';
  const lines = head.split('\n').map((line) => line.trim().split(/\s+/));
  const numbers = (words: string[]): number => words.slice(1, 5).filter((word) => /^[-+.]*\d/.test(word)).length;
  const first = lines.find((words) => !words[0].startsWith('#') && numbers(words) >= 2);
  if (first) return numbers(first) === 4 ? '.flp' : '.pl';
  throw new InputError(`this is not a floorplan; this tool reads ${READS}`, { file: name });
}

/** The files that a Bookshelf .aux lists and that matter here. */
export function filesOfAux({ name, text }: TextFile): string[] {
  const listed = /^[^#:\n]*:([^#\n]*)/m.exec(text)?.[1].trim().split(/\s+/) ?? [];
  const wanted = listed.filter((file) => ['.blocks', '.nodes', '.pl', '.nets'].includes(extensionOf(file)));
  if (wanted.length > 0) return wanted;
  throw new InputError('expected a line such as "RowBasedPlacement : a.nodes a.nets a.pl"', { file: name });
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
    if (
      byFormat.has(kind) ||
      (kind === '.nodes' && files.some((other) => formatOf(other) === '.blocks')) ||
      (whole && files.length > 1)
    ) {
      throw new InputError(`give one floorplan at a time: ${READS}`, { file: file.name });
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
  /** What was guessed or left out. */
  warnings: string[];
}

/** Reads one floorplan. Modules at fault are reported and not thrown, so that a picture can point at them. */
export function openFloorplan(files: readonly TextFile[]): OpenedFloorplan {
  const byFormat = sortFiles(files);
  const [json, flp, pl] = [byFormat.get('.json'), byFormat.get('.flp'), byFormat.get('.pl')];
  const main = json ?? flp ?? pl;
  const aux = byFormat.get('.aux');
  if (!main && aux)
    throw new InputError(`open the files that it lists with it: ${listNames(filesOfAux(aux))}`, { file: aux.name });
  if (!main) throw new InputError('the blocks have no positions; give the .pl file too', { file: files[0]?.name });
  const warnings: string[] = [];
  const warn = (text: string): void => void warnings.push(text);
  if (byFormat.has('.shapes')) warn('the .shapes file is not read, so each node is its whole rectangle');
  return inFile(main.name, () => {
    if (json) {
      const { floorplan, k } = readJsonFloorplan(json);
      return { file: main.name, floorplan, k, fault: findFault(floorplan), warnings };
    }
    const [blocks, nodes] = [byFormat.get('.blocks'), byFormat.get('.nodes')];
    const listed = blocks ? readBlocks(blocks) : nodes && readNodes(nodes, warn);
    const floorplan = flp ? readHotSpot(flp, warn) : readBookshelf(main, listed, byFormat.get('.nets'));
    return { file: main.name, floorplan, fault: findFault(floorplan) ?? unplacedFault(floorplan), warnings };
  });
}

export function soundFloorplan({ file, floorplan, fault }: OpenedFloorplan): Floorplan {
  if (fault) throw new InputError(fault.reason, { file });
  return floorplan;
}

/** Reads a JSON floorplan, a HotSpot .flp, or a Bookshelf .pl with its .blocks or .nodes and its .nets. */
export function readFloorplan(files: readonly TextFile[], warn: (text: string) => void = () => {}): Floorplan {
  const opened = openFloorplan(files);
  opened.warnings.forEach((warning) => warn(warning));
  return soundFloorplan(opened);
}
