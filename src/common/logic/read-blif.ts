import { inFile, InputError, quote } from '../errors.ts';
import { extensionOf, type TextFile } from '../text.ts';
import { flatten, IMPLICIT_CONSTANTS } from './blif-flatten.ts';
import { readModels, type Model } from './blif-models.ts';
import { drivenNets, faninOf, sortedCovers, withoutDanglingLogic, type LogicNetlist } from './netlist.ts';

/** A file's name without its folder and extension. */
export function stemOf(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  return base.slice(0, base.length - extensionOf(base).length) || 'circuit';
}

function checked(model: Model, models: Model[], warn: (text: string) => void): LogicNetlist {
  let netlist = flatten(model, models, warn);
  const driven = new Set(drivenNets(netlist));
  const read = [...netlist.covers, ...netlist.latches].flatMap(faninOf);
  const undriven = new Set(read.filter((net) => !driven.has(net)));
  for (const [output, rows] of IMPLICIT_CONSTANTS) {
    if (undriven.delete(output)) netlist.covers.push({ inputs: [], output, rows, value: 1 });
  }
  for (const [net, line] of model.outputs) {
    if (!driven.has(net)) throw new InputError(`nothing drives the output ${quote(net)}`, { line });
  }
  // Yosys leaves aliases of nets that it has optimised away. They are a fault only if an output depends on one.
  if (undriven.size > 0) netlist = withoutDanglingLogic(netlist);
  sortedCovers(netlist);
  if (undriven.size > 0) warn(`nothing drives ${quote([...undriven][0])}; logic that feeds no output was dropped`);
  return netlist;
}

/**
 * Reads BLIF as SIS, ABC and Yosys write it. Subcircuits and Yosys's cells are flattened; the result has one driver a
 * net and no combinational loop. Covers keep the file's order, and dangling logic stays.
 */
export function readBlif(file: TextFile, warn: (text: string) => void = () => {}): LogicNetlist {
  return inFile(file.name, () => {
    const models = readModels(file.text, stemOf(file.name), warn);
    const used = new Set(models.flatMap((model) => model.instances.map((instance) => instance.model)));
    const top = models.find((model) => !used.has(model.name) && !model.blackBox) ?? models[0];
    if (!top) throw new InputError('the file holds no BLIF model');
    if (top.outputs.size === 0) throw new InputError(`the model ${quote(top.name)} has no .outputs`);
    const netlist = checked(top, models, warn);
    const { dontCares } = top;
    if (!dontCares) return netlist;
    // The second network may leave out its ports.
    for (const input of top.inputs) dontCares.inputs.add(input);
    for (const { output, line = 0 } of dontCares.covers)
      if (top.outputs.has(output)) dontCares.outputs.set(output, line);
    const stray = [...dontCares.inputs].find((net) => !top.inputs.has(net));
    if (stray !== undefined) throw new InputError(`.exdc has the input ${quote(stray)}, which the model has not`);
    return { ...netlist, dontCares: { ...checked(dontCares, models, warn), inputs: netlist.inputs } };
  });
}
