import { inFile } from '../common/errors.ts';
import { readBlif, stemOf } from '../common/logic/read-blif.ts';
import { extensionOf, type TextFile } from '../common/text.ts';
import { readNet } from './formats/net.ts';
import { packNetlist, type Packed, type PackOptions } from './pack.ts';

export function isNetFile({ name, text }: TextFile): boolean {
  if (/^[ \t]*pinlist:/m.test(text)) return true;
  return extensionOf(name) === '.net' && !/^[ \t]*\.(model|names)\s/m.test(text);
}

/** Reads BLIF or a classic .net, whichever the text is. The circuit is named after the file. */
export function readCircuit(file: TextFile, options?: PackOptions): Packed {
  if (isNetFile(file)) return { circuit: readNet(file), notes: [] };
  const warnings: string[] = [];
  const netlist = { ...readBlif(file, (warning) => warnings.push(warning)), name: stemOf(file.name) };
  const { circuit, notes } = inFile(file.name, () => packNetlist(netlist, options));
  return { circuit, notes: [...warnings.map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`), ...notes] };
}
