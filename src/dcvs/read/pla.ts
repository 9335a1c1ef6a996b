import { InputError, quote } from '../../common/errors.ts';
import { statementsOf, type Statement } from '../../common/logic/blif-lines.ts';
import { checkCount } from '../functions.ts';
import { MAX_COVER_SYMBOLS, MAX_INPUTS, MAX_OUTPUTS } from '../limits.ts';
import type { Cube, CubeTable } from './cubes.ts';

const TYPES = ['f', 'fd', 'fr', 'fdr', 'r', 'dr'];
const MULTI_VALUED = ['.mv', '.label', '.symbolic', '.symbolic-output', '.kiss', '.s', '.r'];
const SYNONYMS: Record<string, string> = { '2': '-', '3': '~', '4': '1' };

interface Ports {
  count?: number;
  names?: string[];
  line?: number;
}

/** ABC's names for unnamed columns, so that it can match our output to the same file. */
function defaultName(prefix: string, index: number, count: number): string {
  return prefix + String(index).padStart(String(count - 1).length, '0');
}

class PlaReader {
  private readonly warn: (text: string) => void;
  private readonly inputs: Ports = {};
  private readonly outputs: Ports = {};
  private readonly cubes: Cube[] = [];
  private type = 'fd';
  private promised?: number;
  /** A list of names that the next line may continue. */
  private naming?: Ports;
  /** The symbols of an unfinished cube, and where it starts. */
  private pending = '';
  private pendingLine = 0;

  constructor(warn: (text: string) => void) {
    this.warn = warn;
  }

  read(text: string): CubeTable {
    for (const statement of statementsOf(text)) {
      const { words } = statement;
      if (/^\.e(nd)?$/i.test(words[0])) break;
      if (words[0].startsWith('.')) this.directive(statement);
      else if (this.continuesNames(words)) this.naming!.names = this.naming!.names!.concat(words);
      // Anything before .i is a title.
      else if (this.inputs.count !== undefined) this.symbols(statement);
      else if (/^[01-]+$/.test(words.join('')))
        throw new InputError('a cube stands before .i and .o', { line: statement.line });
    }
    this.checkNoCubeIsOpen();
    const { cubes, type, promised } = this;
    if (promised !== undefined && promised !== cubes.length)
      this.warn(`.p promises ${promised} cubes, but there are ${cubes.length}`);
    return { inputs: this.names(this.inputs, '.i', 'x'), outputs: this.names(this.outputs, '.o', 'z'), cubes, type };
  }

  private continuesNames(words: string[]): boolean {
    const { count = 0, names = [] } = this.naming ?? {};
    return names.length < count && !/^[0-4~|-]+$/.test(words.join(''));
  }

  private directive({ words: [word, ...operands], line }: Statement): void {
    const keyword = word.toLowerCase();
    this.checkNoCubeIsOpen();
    this.naming = undefined;
    if (keyword === '.i' || keyword === '.o') {
      const [ports, limit, what] =
        keyword === '.i' ? [this.inputs, MAX_INPUTS, 'inputs'] : [this.outputs, MAX_OUTPUTS, 'outputs'];
      if (!/^\d+$/.test(operands[0] ?? '')) throw new InputError(`${keyword} needs the number of ${what}`, { line });
      checkCount(Number(operands[0]), limit, what, line);
      ports.count ??= Number(operands[0]);
      if (ports.count !== Number(operands[0])) this.warn(`line ${line}: ignored a second ${keyword} that differs`);
    } else if (keyword === '.ilb' || keyword === '.ob') {
      this.naming = Object.assign(keyword === '.ilb' ? this.inputs : this.outputs, { names: operands, line });
    } else if (keyword === '.type') {
      this.type = operands[0]?.toLowerCase();
      if (!TYPES.includes(this.type)) throw new InputError(`.type takes ${TYPES.join(', ')}`, { line });
    } else if (keyword === '.p') {
      if (/^\d+$/.test(operands[0] ?? '')) this.promised = Number(operands[0]);
    } else if (MULTI_VALUED.includes(keyword)) {
      throw new InputError(`${keyword} is for multi-valued or sequential logic; only binary functions are read`, {
        line,
      });
    } else this.warn(`line ${line}: ignored ${quote(word)}`);
  }

  private symbols({ words, line }: Statement): void {
    const { count: inputs = 0 } = this.inputs;
    const { count: outputs } = this.outputs;
    if (!outputs) throw new InputError('a cube stands before a .o of 1 or more', { line });
    const width = inputs + outputs;
    const given = words.join('').replaceAll('|', '');
    const bad = /[^0-4~-]/u.exec(given)?.[0];
    if (bad) throw new InputError(`${quote(bad)} is not a symbol of a cube; expected 0, 1, - or ~`, { line });
    if (!this.pending) this.pendingLine = line;
    const symbols = this.pending + given;
    // A cube may run over lines, and a line may hold several, but one that ends in mid-line has lost or gained a symbol.
    if (symbols.length > width && symbols.length % width !== 0) throw this.wrongLength();
    checkCount(this.cubes.length * width + symbols.length, MAX_COVER_SYMBOLS, 'symbols in the cubes', line);
    this.pending = symbols.length < width ? symbols : '';
    for (let at = 0; at + width <= symbols.length; at += width) {
      const cube = symbols.slice(at, at + width);
      const misplaced = /[34~]/.exec(cube.slice(0, inputs))?.[0];
      if (misplaced) throw new InputError(`${quote(misplaced)} stands among the inputs; expected 0, 1 or -`, { line });
      const plain = cube.replace(/[234]/g, (symbol) => SYNONYMS[symbol]);
      this.cubes.push({ inputs: plain.slice(0, inputs), outputs: plain.slice(inputs), line: this.pendingLine });
    }
  }

  private wrongLength(): InputError {
    const reason = `a cube needs ${this.inputs.count} input symbols and ${this.outputs.count} output symbols`;
    return new InputError(reason, { line: this.pendingLine });
  }

  private checkNoCubeIsOpen(): void {
    if (this.pending) throw this.wrongLength();
  }

  private names({ count, names, line }: Ports, keyword: string, prefix: string): string[] {
    if (count === undefined) throw new InputError(`the file has no ${keyword} line, which a PLA needs`);
    if (names && names.length > count)
      throw new InputError(`there are ${names.length} names, but ${keyword} is ${count}`, { line });
    if (names && names.length < count)
      this.warn(`line ${line}: ${names.length} names for ${count} columns; the rest are numbered`);
    return Array.from({ length: count }, (_, index) => names?.[index] ?? defaultName(prefix, index, count));
  }
}

/** Reads espresso's format for two-level binary functions. */
export function readPla(text: string, warn: (text: string) => void): CubeTable {
  return new PlaReader(warn).read(text);
}
