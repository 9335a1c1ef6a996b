import { InputError, listNames, quote } from '../../common/errors.ts';
import type { XY } from '../../common/geometry/bounds.ts';
import { checkLineCount } from '../../common/lines.ts';
import type { TextFile } from '../../common/text.ts';
import { MAX_CORNERS, MAX_MODULES, MAX_PINS } from '../limits.ts';

/** One line that holds data, in words. Brackets, colons, equals signs and commas between words only separate. */
class Line {
  constructor(
    readonly words: string[],
    readonly place: { file: string; line: number },
  ) {}

  fault(reason: string): InputError {
    return new InputError(reason, this.place);
  }

  number(index: number, what: string): number {
    const word = this.words.at(index);
    if (word === undefined) throw this.fault(`${what} is missing`);
    const value = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(word) ? Number(word) : NaN;
    if (!Number.isFinite(value)) throw this.fault(`${what} is ${quote(word)}, not a number`);
    return value;
  }
}

function wordsOf(content: string): string[] {
  const header = /^(Num[a-z]+|NetDegree)\s*:/i.exec(content);
  // A name may hold any punctuation, so it ends only at a blank.
  const first = header?.[1] ?? content.split(/\s/, 1)[0];
  // A comma separates only inside brackets; elsewhere it may be a decimal comma, which must not pass for two numbers.
  const rest = content.slice(first.length).replace(/\([^()]*\)/g, (pair) => pair.replace(',', ' '));
  return [first, ...rest.split(/[\s():=]+|(?<=\s),/, 2 * MAX_CORNERS).filter(Boolean)];
}

/** The lines of data. The counts in the header go to `declared`, under their lower-case names. */
function* dataLines(
  { name: file, text }: TextFile,
  limit: number,
  declared = new Map<string, Line>(),
): Generator<Line> {
  checkLineCount(text, limit, file);
  for (const [index, raw] of text.split('\n').entries()) {
    const content = raw.split(/(?:^|\s)#/, 1)[0].trim();
    if (content === '' || /^\w+\s+(blocks|nodes|pl|nets)\s+\d\.\d+$/i.test(content)) continue;
    const line = new Line(wordsOf(content), { file, line: index + 1 });
    if (/^Num[a-z]+\s*:/i.test(content)) declared.set(line.words[0].toLowerCase(), line);
    else yield line;
  }
}

/** A file that was cut short would otherwise pass for a smaller circuit. */
function checkDeclared(header: Line | undefined, found: number): void {
  if (header && header.number(1, header.words[0]) !== found) {
    throw header.fault(`${header.words[0]} is ${header.words[1]}, but the file has ${found}`);
  }
}

function define<T extends { line: Line }>(entries: Map<string, T>, entry: T): void {
  const [name] = entry.line.words;
  const first = entries.get(name)?.line.place.line;
  if (first) throw entry.line.fault(`${quote(name)} is already on line ${first}`);
  entries.set(name, entry);
}

export interface ListedModule {
  kind: 'hard' | 'soft' | 'terminal';
  /** Of a hard block. */
  points: number[];
  line: Line;
}

function readBlock(line: Line): ListedModule {
  const [name, kind = ''] = line.words;
  if (kind.toLowerCase() === 'terminal') return { kind: 'terminal', points: [], line };
  if (kind.toLowerCase() === 'softrectangular') return { kind: 'soft', points: [], line };
  if (kind.toLowerCase() !== 'hardrectilinear') {
    throw line.fault(`expected hardrectilinear, softrectangular or terminal after ${quote(name)}`);
  }
  const corners = line.number(2, `the number of corners of ${quote(name)}`);
  const points = line.words.slice(3).map((_, i) => line.number(3 + i, `a coordinate of ${quote(name)}`));
  if (points.length !== 2 * corners)
    throw line.fault(`${quote(name)} lists ${points.length / 2} corners, not ${corners}`);
  if (corners < 4 || !Number.isInteger(corners)) throw line.fault(`${quote(name)} needs at least 4 corners`);
  return { kind: 'hard', points, line };
}

export function readBlocks(file: TextFile): Map<string, ListedModule> {
  const [blocks, declared] = [new Map<string, ListedModule>(), new Map<string, Line>()];
  for (const line of dataLines(file, MAX_MODULES, declared)) define(blocks, readBlock(line));
  const count = (kind: ListedModule['kind']): number =>
    [...blocks.values()].filter((block) => block.kind === kind).length;
  checkDeclared(declared.get('numhardrectilinearblocks'), count('hard'));
  checkDeclared(declared.get('numsoftrectangularblocks'), count('soft'));
  if (blocks.size === 0) throw new InputError('the file lists no blocks', { file: file.name });
  return blocks;
}

/** A terminal is a pad or a fixed macro. Pads are by custom 1 x 1 at most, and `terminal_NI` blocks nothing. */
function readNode(line: Line): ListedModule {
  const [name, , , mark] = line.words;
  const [width, height] = ['width', 'height'].map((side, i) =>
    /^terminal/i.test(line.words[1] ?? '') ? 0 : line.number(i + 1, `the ${side} of ${quote(name)}`),
  );
  if (width < 0 || height < 0) throw line.fault(`${quote(name)} has a negative size`);
  if (mark !== undefined && !/^terminal(_NI)?$/i.test(mark))
    throw line.fault(`expected terminal or nothing, not ${quote(mark)}`);
  const isPad = mark !== undefined && (/_NI$/i.test(mark) || Math.max(width, height) <= 1);
  if (isPad || width * height === 0) return { kind: 'terminal', points: [], line };
  return { kind: 'hard', points: [0, 0, width, 0, width, height, 0, height], line };
}

export function readNodes(file: TextFile, warn: (text: string) => void): Map<string, ListedModule> {
  const [nodes, declared] = [new Map<string, ListedModule>(), new Map<string, Line>()];
  for (const line of dataLines(file, MAX_MODULES, declared)) define(nodes, readNode(line));
  checkDeclared(declared.get('numnodes'), nodes.size);
  if (nodes.size === 0) throw new InputError('the file lists no nodes', { file: file.name });
  const named = (kind: ListedModule['kind'], marked: boolean): string[] =>
    [...nodes]
      .filter(([, node]) => node.kind === kind && /^terminal/i.test(node.line.words.at(-1)!) === marked)
      .map(([name]) => name);
  const [macros, empty] = [named('hard', true), named('terminal', false)];
  if (macros.length > 0)
    warn(`terminals larger than 1 x 1 were taken as fixed modules: ${listNames(macros)}; mark a pad terminal_NI`);
  if (empty.length > 0) warn(`left out for having no area: ${listNames(empty)}`);
  return nodes;
}

export const ORIENTATIONS = ['N', 'S', 'E', 'W', 'FN', 'FS', 'FE', 'FW'] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

export interface Position {
  /** The lower left corner. */
  at: XY;
  /** The size as placed. */
  dims?: XY;
  orientation: Orientation;
  line: Line;
}

function readPosition(line: Line): Position {
  const name = quote(line.words[0]);
  const at: XY = [line.number(1, `the x of ${name}`), line.number(2, `the y of ${name}`)];
  const position: Position = { at, orientation: 'N', line };
  for (let i = 3; i < line.words.length; i++) {
    const word = line.words[i].toUpperCase();
    const orientation = ORIENTATIONS.find((known) => known === word);
    if (orientation) position.orientation = orientation;
    else if (word === 'DIMS')
      position.dims = [line.number(++i, `the width of ${name}`), line.number(++i, `the height of ${name}`)];
    else if (!/^\/?FIXED(_NI)?$/.test(word))
      throw line.fault(`${quote(line.words[i])} is neither DIMS nor an orientation`);
  }
  if (position.dims?.some((side) => side < 0)) throw line.fault(`${name} has a negative size`);
  return position;
}

export function readPositions(file: TextFile): Map<string, Position> {
  const positions = new Map<string, Position>();
  for (const line of dataLines(file, MAX_MODULES)) define(positions, readPosition(line));
  if (positions.size === 0) throw new InputError('the file lists no positions', { file: file.name });
  return positions;
}

export interface ListedPin {
  /** From the block's centre, before it is turned: in percent of its size if `relative`. */
  offset?: XY;
  relative: boolean;
  line: Line;
}

export interface ListedNet {
  name: string;
  pins: ListedPin[];
}

function readPin(line: Line): ListedPin {
  const from = /^[BIO]$/i.test(line.words[1] ?? '') ? 2 : 1;
  const words = line.words.slice(from);
  if (words.length === 0) return { relative: false, line };
  const numbers = new Line(
    words.map((word) => word.replace(/^%|%$/, '')),
    line.place,
  );
  const offset: XY = [numbers.number(0, "the pin's x offset"), numbers.number(1, "the pin's y offset")];
  return { offset, relative: words[0].includes('%'), line };
}

export function readNets(file: TextFile): ListedNet[] {
  const declared = new Map<string, Line>();
  const nets: (ListedNet & { header: Line })[] = [];
  for (const line of dataLines(file, MAX_PINS, declared)) {
    if (line.words[0].toLowerCase() === 'netdegree') {
      nets.push({ name: line.words[2] ?? `net ${nets.length + 1}`, pins: [], header: line });
    } else if (nets.length === 0) throw line.fault('expected "NetDegree : n" before the first pin');
    else nets[nets.length - 1].pins.push(readPin(line));
  }
  for (const net of nets) checkDeclared(net.header, net.pins.length);
  checkDeclared(declared.get('numnets'), nets.length);
  if (nets.length === 0) throw new InputError('the file lists no nets', { file: file.name });
  return nets;
}
