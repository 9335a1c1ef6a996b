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

const MOST_WARNINGS = 20;

function read(file: TextFile, warn: (text: string) => void): LogicNetlist {
  const { text } = file;
  const name = stemOf(file.name);
  const extension = extensionOf(file.name);
  if (/^[ \t]*\.[io][ \t]+\d/im.test(text)) return netlistOfCubes(name, readPla(text, warn), warn);
  if (extension === '.blif' || /^[ \t]*\.(inputs|outputs|names|model)\b/im.test(text)) return readBlif(file, warn);
  if (extension === '.pla') return netlistOfCubes(name, readPla(text, warn), warn);
  const isTable = extension === '.csv' || extension === '.tsv' || looksLikeTable(text);
  return isTable ? netlistOfCubes(name, readTruthTable(text, warn), warn) : readExpression(name, text, warn);
}

/** Reads a combinational function from a PLA, BLIF, a truth table or equations. The content tells which. */
export function readFunction(file: TextFile, warn: (text: string) => void = () => {}): LogicNetlist {
  return inFile(file.name, () => {
    checkLineCount(file.text, MAX_LINES);
    let warnings = 0;
    const netlist = read(file, (text) => ++warnings <= MOST_WARNINGS && warn(text));
    if (warnings > MOST_WARNINGS) warn(`and ${counted(warnings - MOST_WARNINGS, 'more warning')}`);
    checkNetlist(netlist);
    return netlist;
  });
}
