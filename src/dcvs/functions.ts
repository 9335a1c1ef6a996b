import { InputError, quote } from '../common/errors.ts';
import { formatNumber } from '../common/format.ts';
import { coverOf, drivenNets, nameSource, type LogicNetlist } from '../common/logic/netlist.ts';
import { buildForest } from './bdd/build.ts';
import { diagramOf } from './bdd/forest.ts';
import { withoutEmptyLevels, type Diagram } from './diagram.ts';
import type { Interval } from './interval.ts';
import { MAX_BLOCKS, MAX_COVER_SYMBOLS, MAX_INPUTS, MAX_OUTPUTS } from './limits.ts';

/** A netlist's outputs as diagrams, in an order that has not been searched yet. */
export interface Functions {
  /** All outputs in one diagram. */
  shared: Diagram;
  /** Each output as written. */
  separate: Diagram[];
  /** What each output may be. */
  intervals: Interval[];
}

export function checkCount(count: number, limit: number, what: string, line?: number): void {
  if (count <= limit) return;
  throw new InputError(`there are ${formatNumber(count)} ${what}; the limit is ${formatNumber(limit)}`, { line });
}

export function coverSymbols({ covers, dontCares }: LogicNetlist): number {
  const own = covers.reduce((sum, { rows, inputs }) => sum + rows.length * inputs.length, 0);
  return own + (dontCares ? coverSymbols(dontCares) : 0);
}

/** Refuses what cannot be a DCVS gate, or is past the limits. */
export function checkNetlist(netlist: LogicNetlist): void {
  const [latch] = netlist.latches;
  if (latch) {
    const reason = `${quote(latch.output)} is a latch, and a DCVS gate is combinational; give the logic alone`;
    throw new InputError(reason, { line: latch.line });
  }
  if (netlist.outputs.length === 0) throw new InputError('the function has no outputs');
  checkCount(netlist.inputs.length, MAX_INPUTS, 'inputs');
  checkCount(netlist.outputs.length, MAX_OUTPUTS, 'outputs');
  checkCount(coverSymbols(netlist), MAX_COVER_SYMBOLS, 'symbols in the covers');
}

/** One netlist with three outputs for each given: as written, where it must be 1, and where it may be. */
export function withBounds(netlist: LogicNetlist, useDontCares: boolean): LogicNetlist {
  const free = useDontCares ? netlist.dontCares : undefined;
  const fresh = nameSource(drivenNets(netlist));
  const renamed = new Map(free?.covers.map(({ output }) => [output, fresh(output)]));
  const rename = (net: string): string => renamed.get(net) ?? net;
  const covers = netlist.covers.concat(
    free?.covers.map((cover) => ({ ...cover, inputs: cover.inputs.map(rename), output: rename(cover.output) })) ?? [],
  );
  const hasFreedom = new Set(free?.outputs);
  const outputs = netlist.outputs.flatMap((output) => {
    if (!hasFreedom.has(output)) return [output, output, output];
    const pins = [output, rename(output)];
    const lower = coverOf(pins, fresh(output), ([on, either]) => on && !either);
    const upper = coverOf(pins, fresh(output), ([on, either]) => on || either);
    covers.push(lower, upper);
    return [output, lower.output, upper.output];
  });
  return { name: netlist.name, inputs: netlist.inputs, outputs, covers, latches: [] };
}

/** Builds the diagrams of a netlist that `withBounds` made. */
export function functionsOf(bounded: LogicNetlist): Functions {
  const { bdd, roots } = buildForest(bounded);
  const extract = (edges: number[]): Diagram => withoutEmptyLevels(diagramOf({ bdd, roots: edges }));
  const functions: Functions = { shared: extract(roots.filter((_, i) => i % 3 === 0)), separate: [], intervals: [] };
  for (let i = 0, blocks = 0; i < roots.length; i += 3) {
    const [written, lower, upper] = roots.slice(i, i + 3);
    const diagram = extract([written]);
    const [root] = diagram.roots;
    const interval = lower === upper ? { ...diagram, roots: [root, root] } : extract([lower, upper]);
    functions.separate.push(diagram);
    functions.intervals.push(interval);
    if ((blocks += interval.blocks.length) > MAX_BLOCKS) {
      throw new InputError(`the function is too large: its trees pass the limit of ${formatNumber(MAX_BLOCKS)} blocks`);
    }
  }
  return functions;
}
