import { inFile } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { checkLineCount } from '../../common/lines.ts';
import type { LogicNetlist } from '../../common/logic/netlist.ts';
import { readBlif, stemOf } from '../../common/logic/read-blif.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { checkNetlist } from '../functions.ts';
import { MAX_LINES } from '../limits.ts';
import { netlistOfCubes } from './cubes.ts';
import { readExpression } from './expression.ts';
import { readPla } from './pla.ts';
import { looksLikeTable } from './table-lines.ts';
import { readTruthTable } from './truth-table.ts';
import { refuseForeign, WAYS_TO_LOGIC, WAYS_TO_TABLE, type Reader } from '../../common/foreign-formats.ts';
import { isEqn, readEqn } from './eqn.ts';

const MOST_WARNINGS = 20;

const READER: Reader = {
  reads: 'PLA, BLIF, .eqn, truth tables and equations',
  own: ['BLIF', 'PLA'],
  advice: { ...WAYS_TO_LOGIC, ...WAYS_TO_TABLE },
};

/** The user's answers, where a file leaves something open. */
export interface ReadChoices {
  /** The top model of a BLIF file. */
  top?: string;
  /** The inputs of a truth table: their number, or their names between commas. */
  inputs?: string;
}

export function formatOf({ name, text }: TextFile): 'pla' | 'blif' | 'eqn' | 'table' | 'expression' {
  const extension = extensionOf(name);
  if (/^[ \t]*\.[io][ \t]+\d/im.test(text)) return 'pla';
  if (extension === '.blif' || /^[ \t]*\.(inputs|outputs|names|model)\b/im.test(text)) return 'blif';
  if (extension === '.pla') return 'pla';
  if (isEqn(text)) return 'eqn';
  return extension === '.csv' || extension === '.tsv' || looksLikeTable(text) ? 'table' : 'expression';
}

function read(file: TextFile, warn: (text: string) => void, { top, inputs }: ReadChoices): LogicNetlist {
  const [{ text }, name, format] = [file, stemOf(file.name), formatOf(file)];
  if (top !== undefined && format !== 'blif') warn('only BLIF has a top model to choose');
  if (inputs !== undefined && format !== 'table') warn('only a truth table has inputs to set');
  if (format === 'blif') return readBlif(file, warn, top);
  if (format === 'eqn') return readEqn(name, text);
  if (format === 'expression') return readExpression(name, text, warn);
  return netlistOfCubes(name, format === 'pla' ? readPla(text, warn) : readTruthTable(text, warn, inputs), warn);
}

/** Reads a combinational function from a PLA, BLIF, a truth table or equations. The content tells which. */
export function readFunction(
  file: TextFile,
  warn: (text: string) => void = () => {},
  choices: ReadChoices = {},
): LogicNetlist {
  return inFile(file.name, () => {
    checkLineCount(file.text, MAX_LINES);
    refuseForeign(file, READER);
    let warnings = 0;
    const netlist = read(file, (text) => ++warnings <= MOST_WARNINGS && warn(text), choices);
    if (warnings > MOST_WARNINGS) warn(`and ${counted(warnings - MOST_WARNINGS, 'more warning')}`);
    checkNetlist(netlist);
    return netlist;
  });
}
