import type { LogicNetlist } from '../common/logic/netlist.ts';
import type { TextFile } from '../common/text.ts';
import { checkNetlist, functionsOf, withBounds } from './functions.ts';
import { readFunction, type ReadChoices } from './read/read.ts';
import type { DcvsResult } from './result.ts';
import { solveDcvs, type DcvsOptions, type DcvsProgress } from './solve.ts';
import { valueTableOf, type ValueTable } from './value-table.ts';
import { verifierOf } from './verify.ts';

/** A function, ready for the page to show. */
export interface Opened {
  netlist: LogicNetlist;
  warnings: string[];
  table?: ValueTable;
}

export const tasks = {
  open(source: (TextFile & ReadChoices) | LogicNetlist): Opened {
    const warnings: string[] = [];
    const netlist = 'text' in source ? readFunction(source, (warning) => warnings.push(warning), source) : source;
    checkNetlist(netlist);
    return { netlist, warnings, table: valueTableOf(netlist) };
  },

  /** Throws if the function's diagram passes a limit. */
  checkSize(netlist: LogicNetlist): void {
    functionsOf(withBounds(netlist, false));
  },

  solve(input: { netlist: LogicNetlist; options: DcvsOptions }, report: (progress: DcvsProgress) => void): DcvsResult {
    return solveDcvs(input.netlist, input.options, report);
  },

  /** Checks a result that was changed by hand. */
  verify({ netlist, result }: { netlist: LogicNetlist; result: DcvsResult }): DcvsResult {
    const verify = verifierOf(withBounds(netlist, result.usesDontCares));
    return { ...result, checkedExhaustively: verify(result.gates.map((gate) => gate.tree)) };
  },
};
