import { InputError, quote } from '../errors.ts';
import type { Instance, Model } from './blif-models.ts';
import { MAX_BLIF_PARTS, MAX_BLIF_ROWS, MAX_SUBCIRCUIT_DEPTH } from './limits.ts';
import { missingCell } from './missing-cells.ts';
import { nameSource, type Cover, type Latch, type LogicNetlist } from './netlist.ts';
import { expandYosysCell } from './yosys-cells.ts';

type Library = Map<string, Model>;
type Rename = (net: string) => string;

/** The constants that Yosys uses without defining them when run with -impltf. */
export const IMPLICIT_CONSTANTS = new Map([
  ['$false', []],
  ['$undef', []],
  ['$true', ['']],
]);

interface Size {
  parts: number;
  rows: number;
}

/** Counts before anything is built, so that a small file that multiplies itself is refused at once. */
function checkSize(top: Model, library: Library): void {
  const sizes = new Map<Model, Size>();
  function sizeOf(model: Model, depth: number): Size {
    const known = sizes.get(model);
    if (known) return known;
    let parts = model.covers.length + model.latches.length;
    let rows = model.covers.reduce((sum, cover) => sum + cover.rows.length, 0);
    for (const { model: name, line } of model.instances) {
      const inner = library.get(name);
      if (depth >= MAX_SUBCIRCUIT_DEPTH) {
        throw new InputError(`${quote(name)} contains itself or nests over ${MAX_SUBCIRCUIT_DEPTH} deep`, { line });
      }
      const size = inner && sizeOf(inner, depth + 1);
      parts += 1 + (size?.parts ?? 0);
      rows += size?.rows ?? 0;
      if (parts > MAX_BLIF_PARTS) throw new InputError(`flattened, this passes ${MAX_BLIF_PARTS} gates`, { line });
      if (rows > MAX_BLIF_ROWS) throw new InputError(`flattened, this passes ${MAX_BLIF_ROWS} rows`, { line });
    }
    sizes.set(model, { parts, rows });
    return { parts, rows };
  }
  sizeOf(top, 0);
}

function* netsOf(model: Model): Generator<string> {
  yield* model.inputs;
  yield* model.outputs.keys();
  for (const cover of model.covers) yield* [...cover.inputs, cover.output];
  for (const latch of model.latches) yield* [latch.input, latch.output];
  for (const instance of model.instances) yield* instance.pins.values();
}

/** One flat netlist. The top model's nets keep their names; a subcircuit's own nets get its name in front. */
export function flatten(top: Model, models: Model[], warn: (text: string) => void): LogicNetlist {
  const library: Library = new Map(models.filter((model) => !model.blackBox).map((model) => [model.name, model]));
  checkSize(top, library);
  const fresh = nameSource(top.instances.length > 0 ? netsOf(top) : []);
  const covers: Cover[] = [];
  const latches: Latch[] = [];
  let asynchronous = 0;
  let copies = 0;

  function addParts(parts: Pick<Model, 'covers' | 'latches'>, rename: Rename, line?: number): void {
    for (const cover of parts.covers) {
      covers.push({ line, ...cover, inputs: cover.inputs.map(rename), output: rename(cover.output) });
    }
    for (const { input, output, clock, ...rest } of parts.latches) {
      const clocked = clock && { clock: { ...clock, net: rename(clock.net) } };
      latches.push({ line, ...rest, input: rename(input), output: rename(output), ...clocked });
    }
  }

  function addSubcircuit(model: Model, { pins, line }: Instance): void {
    const stray = [...pins.keys()].find((port) => !model.inputs.has(port) && !model.outputs.has(port));
    if (stray !== undefined) throw new InputError(`${quote(model.name)} has no port ${quote(stray)}`, { line });
    const prefix = `${model.name}_${++copies}/`;
    const defined = new Set(model.covers.map((cover) => cover.output));
    const names = new Map(pins);
    addModel(model, (net) => {
      if (IMPLICIT_CONSTANTS.has(net) && !defined.has(net)) return net;
      if (!names.has(net)) names.set(net, fresh(prefix + net));
      return names.get(net)!;
    });
  }

  function addModel(model: Model, rename: Rename): void {
    addParts(model, rename);
    for (const local of model.instances) {
      const instance = { ...local, pins: new Map([...local.pins].map(([port, net]) => [port, rename(net)])) };
      const inner = library.get(instance.model);
      if (inner) {
        addSubcircuit(inner, instance);
        continue;
      }
      const cell = expandYosysCell(instance, fresh);
      if (!cell)
        throw missingCell(
          instance,
          top,
          models.some(({ name }) => name === instance.model),
        );
      addParts(cell, (net) => net, instance.line);
      if (cell.asynchronous) asynchronous++;
    }
  }

  addModel(top, (net) => net);
  if (asynchronous > 0) warn(`${asynchronous} asynchronous sets or resets became logic around plain flip-flops`);
  const inputs = [...new Set([...top.inputs, ...top.clocks])];
  return { name: top.name, inputs, outputs: [...top.outputs.keys()], covers, latches };
}
