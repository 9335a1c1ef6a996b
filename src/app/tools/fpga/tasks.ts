import { asWord, writeBlif } from '../../../common/logic/write-blif.ts';
import { textFile, type TextFile } from '../../../common/text.ts';
import { logicNetlistOfCall } from '../../../escher/export/blif/logic-netlist.ts';
import type { Call, Design } from '../../../escher/model/design.ts';

interface DesignRequest {
  design: Design;
  call: Call;
  wordWidth: number;
}

/** The BLIF that Export would write, so that the panel and the command agree, and the instance that drives each net. */
function fromDesign({ design, call, wordWidth }: DesignRequest): { file: TextFile; owners: Map<string, string> } {
  const netlist = logicNetlistOfCall(design, call, wordWidth);
  const owned = [...netlist.covers, ...netlist.latches].flatMap(({ output, owner }): [string, string][] =>
    owner ? [[asWord(output), owner]] : [],
  );
  return { file: textFile(`${netlist.name}.blif`, writeBlif(netlist)), owners: new Map(owned) };
}

export const tasks = { fromDesign };
