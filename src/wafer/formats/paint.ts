import { inFile, InputError, quote } from '../../common/errors.ts';
import type { TextFile } from '../../common/text.ts';
import { MAX_ARGUMENT } from '../limits.ts';
import { canonicalName, isArgument, isKernelKind, type Kernel, type Network } from '../network.ts';
import { shapeOf, type Placement, type Site } from '../shape.ts';
import { countLines, numberIn, percentEscape, splitComments } from './source.ts';

const STATEMENT = /include\s+"[^"\n]*"|(\w+)\s*([=:])\s*(\w+)\s*\(([^()]*)\)/y;

/** What a .paint says of one kernel. */
interface Item {
  name: string;
  kind: string;
  numbers: number[];
  line: number;
  place?: { x: number; y: number; rotated: boolean };
}

interface Statement {
  id: string;
  defines: boolean;
  word: string;
  words: string[];
  line: number;
}

/** A name as one word of a .paint. */
function wordFor(name: string): string {
  return percentEscape(name, /[\s()'\p{Cc}]/gu);
}

function* statementsIn(code: string): Generator<Statement> {
  const blanks = /\s*/y;
  for (let at = 0, line = 1; ;) {
    blanks.lastIndex = at;
    const [gap] = blanks.exec(code)!;
    [at, line] = [at + gap.length, line + countLines(gap)];
    if (at === code.length) return;
    STATEMENT.lastIndex = at;
    const match = STATEMENT.exec(code);
    if (!match) throw new InputError(`${quote(code.slice(at, at + 80).split('\n')[0])} is not a statement`, { line });
    const [text, id, sign, word, body] = match;
    if (id) yield { id, defines: sign === '=', word, words: body.split(/\s+/).filter(Boolean), line };
    [at, line] = [at + text.length, line + countLines(text)];
  }
}

function annotate(item: Item, { word, words, line }: Statement): void {
  if (word === 'name' && words.length === 1) return void (item.name = words[0].replaceAll("'", ''));
  const [x, y] = words.map(numberIn);
  if (word !== 'place' || words.length !== 3 || !Number.isFinite(x + y) || !/^R(0|90|180|270)$/.test(words[2])) {
    throw new InputError(`expected name('NAME) or place(X Y R0), not ${quote(`${word}(${words.join(' ')})`)}`, {
      line,
    });
  }
  if (item.place) throw new InputError(`${quote(item.name)} is placed twice`, { line });
  item.place = { x, y, rotated: words[2] === 'R90' || words[2] === 'R270' };
}

function readItems(code: string): Item[] {
  const items = new Map<string, Item>();
  for (const statement of statementsIn(code)) {
    const { id, defines, word, words, line } = statement;
    const item = items.get(id);
    if (!defines) {
      if (!item) throw new InputError(`${quote(id)} is used before it is defined`, { line });
      annotate(item, statement);
    } else if (word !== 'union') {
      if (!isKernelKind(word))
        throw new InputError(`unknown kernel ${quote(word)}; there are conv, dblock and cblock`, { line });
      if (item) throw new InputError(`${quote(id)} is defined twice`, { line });
      items.set(id, { name: id, kind: word, numbers: words.map(numberIn), line });
    }
  }
  return [...items.values()];
}

function siteOf(kernel: Kernel, { kind, numbers, place, line }: Item): Site {
  const refuse = (reason: string): never => {
    throw new InputError(`${quote(kernel.name)} ${reason}`, { line });
  };
  if (kind !== kernel.kind || kernel.formals.some((formal, i) => formal !== numbers[i])) {
    refuse(`must start ${kernel.kind}( ${kernel.formals.join(' ')}, as in the graph; is this the right graph?`);
  }
  const [h, w, ...rest] = numbers.slice(kernel.formals.length);
  const count = kernel.convs.length;
  if (rest.length !== 2 * count || ![h, w, ...rest].every(isArgument)) {
    refuse(`needs ${2 + 2 * count} execution arguments, each a whole number from 1 to ${MAX_ARGUMENT}`);
  }
  const { x, y, rotated } = place ?? refuse('has no place()');
  return { x, y, shape: shapeOf(kernel, { h, w, c: rest.slice(0, count), k: rest.slice(count) }, rotated) };
}

/** The placement that a .paint gives a network's kernels. It need not be legal. */
export function readPaint(file: TextFile, { name: graph, kernels }: Network): Placement {
  return inFile(file.name, () => {
    const indices = new Map(kernels.map(({ name }, i) => [canonicalName(wordFor(name)), i]));
    const sites = new Map<number, Site>();
    for (const item of readItems(splitComments(file.text).code)) {
      const { name, line } = item;
      const index = indices.get(canonicalName(name));
      if (index === undefined) throw new InputError(`the graph ${quote(graph)} has no kernel ${quote(name)}`, { line });
      if (sites.has(index)) throw new InputError(`${quote(name)} appears twice`, { line });
      sites.set(index, siteOf(kernels[index], item));
    }
    const missing = kernels.find((_, i) => !sites.has(i));
    if (missing) throw new InputError(`kernel ${quote(missing.name)} of the graph is missing`);
    return kernels.map((_, i) => sites.get(i)!);
  });
}

export function writePaint({ kernels }: Network, placement: Placement): string {
  // A reader may ignore name(), so the contest's names are kept as identifiers too.
  const plain = kernels.every(({ name }) => /^k\d+$/.test(name));
  const ids = kernels.map(({ name }, i) => (plain ? name : `k${i + 1}`));
  const statements = kernels.flatMap(({ name, kind, formals }, i) => {
    const { x, y, shape } = placement[i];
    return [
      `${ids[i]} = ${kind}( ${[...formals, shape.h, shape.w, ...shape.c, ...shape.k].join(' ')} )`,
      `${ids[i]} : name('${wordFor(name)})`,
      `${ids[i]} : place(${x} ${y} ${shape.rotated ? 'R90' : 'R0'})`,
    ];
  });
  return ['include "common.paint"', ...statements, `kmap = union( ${ids.join(' ')} )`, ''].join('\n');
}
