import { inFile, InputError } from '../common/errors.ts';
import { readBlif, stemOf } from '../common/logic/read-blif.ts';
import { extensionOf, type TextFile } from '../common/text.ts';
import { readNet } from './formats/net.ts';
import { MAX_BLIF_GATES } from './limits.ts';
import { packNetlist, type Packed, type PackOptions } from './pack.ts';

export function isNetFile({ name, text }: TextFile): boolean {
  if (/^[ \t]*pinlist:/m.test(text)) return true;
  return extensionOf(name) === '.net' && !/^[ \t]*\.(model|names)\s/m.test(text);
}

/** Counting is far quicker than reading, so a file that is too large is refused at once. */
function checkGateCount({ name, text }: TextFile): void {
  const gate = /^[ \t]*\.(?:names|latch|subckt|gate)\s/gm;
  for (let count = 1; gate.test(text); count++) {
    if (count <= MAX_BLIF_GATES) continue;
    const limit = MAX_BLIF_GATES.toLocaleString('en-US');
    throw new InputError(`the file has over ${limit} gates and flip-flops, which is the limit`, { file: name });
  }
}

/** Reads BLIF or a classic .net, whichever the text is. The circuit is named after the file. */
export function readCircuit(file: TextFile, options?: PackOptions): Packed {
  if (isNetFile(file)) return { circuit: readNet(file), notes: [] };
  checkGateCount(file);
  const warnings: string[] = [];
  const netlist = { ...readBlif(file, (warning) => warnings.push(warning)), name: stemOf(file.name) };
  const { circuit, notes } = inFile(file.name, () => packNetlist(netlist, options));
  return { circuit, notes: [...warnings.map((text) => `${text[0].toUpperCase()}${text.slice(1)}.`), ...notes] };
}
