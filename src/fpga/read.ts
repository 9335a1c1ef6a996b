import { inFile, InputError } from '../common/errors.ts';
import { readBlif, stemOf } from '../common/logic/read-blif.ts';
import { extensionOf, type TextFile } from '../common/text.ts';
import { readNet } from './formats/net.ts';
import { MAX_BLIF_GATES } from './limits.ts';
import { packNetlist, type Packed, type PackOptions } from './pack.ts';
import { refuseForeign, WAYS_TO_LOGIC } from '../common/foreign-formats.ts';
import { sentence } from '../common/format.ts';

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

export interface ReadOptions extends PackOptions {
  /** The BLIF model to read, if the file has several. */
  top?: string;
}

/** Reads BLIF or a classic .net, whichever the text is. The circuit is named after the file. */
export function readCircuit(file: TextFile, options: ReadOptions = {}): Packed {
  refuseForeign(file, { reads: "BLIF and T-VPack's classic .net", own: ['BLIF'], advice: WAYS_TO_LOGIC });
  if (isNetFile(file)) {
    if (options.top !== undefined) throw new InputError('a .net has no models to choose among', { file: file.name });
    return { circuit: readNet(file), notes: [] };
  }
  checkGateCount(file);
  const warnings: string[] = [];
  const netlist = readBlif(file, (warning) => warnings.push(sentence(warning)), options.top);
  const { circuit, notes } = inFile(file.name, () => packNetlist({ ...netlist, name: stemOf(file.name) }, options));
  return { circuit, notes: [...warnings, ...notes], warnings };
}
