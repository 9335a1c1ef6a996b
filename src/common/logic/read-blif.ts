import { inFile, InputError, listNames, quote } from '../errors.ts';
import { extensionOf, type TextFile } from '../text.ts';
import { flatten, IMPLICIT_CONSTANTS } from './blif-flatten.ts';
import { readModels, type Model } from './blif-models.ts';
import { drivenNets, faninOf, nameSource, sortedCovers, withoutDanglingLogic, type LogicNetlist } from './netlist.ts';

/** A file's name without its folder and extension. */
export function stemOf(name: string): string {
  const base = name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  return base.slice(0, base.length - extensionOf(base).length) || 'circuit';
}

/** The names of a file's models, found without reading it, for a user to choose the top among. */
export function modelNames(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(/^[ \t]*\.model[ \t]+([^\s#]+)/gim), ([, name]) => name))];
}

/** BLIF puts the top first. Where another model uses that one, the unused one that holds most is the likeliest. */
function topOf(models: Model[], chosen: string | undefined, warn: (text: string) => void): Model {
  if (models.length === 0) throw new InputError('the file holds no BLIF model');
  const names = (list: Model[]): string => listNames(list.map(({ name }) => name));
  if (chosen !== undefined) {
    const top = models.find(({ name }) => name === chosen);
    if (!top) throw new InputError(`there is no model ${quote(chosen)}; the file has ${names(models)}`);
    return top;
  }
  const used = new Set(models.flatMap((model) => model.instances.map((instance) => instance.model)));
  const roots = models.filter((model) => !used.has(model.name) && !model.blackBox);
  if (roots.length < 2) return roots[0] ?? models[0];
  const size = ({ covers, latches, instances }: Model): number => covers.length + latches.length + instances.length;
  const isMore = (a: Model, b: Model): boolean =>
    (Math.sign(a.instances.length) - Math.sign(b.instances.length) || size(a) - size(b)) > 0;
  const top = roots[0] === models[0] ? roots[0] : roots.reduce((most, root) => (isMore(root, most) ? root : most));
  warn(
    `each of ${names(roots)} could be the top model, and ${quote(top.name)} was taken; choose the top model (--top NAME) to take another`,
  );
  return top;
}

/** Yosys lists an inout port among both the inputs and the outputs. What drives it gets an output of its own. */
function splitInouts(netlist: LogicNetlist, warn: (text: string) => void): void {
  const [inputs, outputs] = [new Set(netlist.inputs), new Set(netlist.outputs)];
  const drivers = [...netlist.covers, ...netlist.latches].filter(
    ({ output }) => inputs.has(output) && outputs.has(output),
  );
  if (drivers.length === 0) return;
  const fresh = nameSource(drivenNets(netlist));
  const renamed = new Map(drivers.map(({ output }) => [output, fresh(`${output}_out`)]));
  for (const driver of drivers) driver.output = renamed.get(driver.output)!;
  netlist.outputs = netlist.outputs.map((net) => renamed.get(net) ?? net);
  const [ports, halves] = [renamed.keys(), renamed.values()].map((names) => listNames([...names]));
  warn(`each inout port became two: the logic reads the input ${ports}, and drives the output ${halves}`);
}

function checked(model: Model, models: Model[], warn: (text: string) => void): LogicNetlist {
  let netlist = flatten(model, models, warn);
  splitInouts(netlist, warn);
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
 * net and no combinational loop. Covers keep the file's order, and dangling logic stays. `chosen` names the top model.
 */
export function readBlif(file: TextFile, warn: (text: string) => void = () => {}, chosen?: string): LogicNetlist {
  return inFile(file.name, () => {
    const models = readModels(file.text, stemOf(file.name), warn);
    const top = topOf(models, chosen, warn);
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
