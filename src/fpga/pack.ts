import { InputError } from '../common/errors.ts';
import { counted } from '../common/format.ts';
import {
  drivenNets,
  faninOf,
  nameSource,
  withoutDanglingLogic,
  type Cover,
  type LogicNetlist,
} from '../common/logic/netlist.ts';
import { asWord } from '../common/logic/write-blif.ts';
import { linkCircuit, type BlockSpec, type Circuit } from './circuit.ts';
import { UNUSED_PIN } from './formats/net.ts';
import { MAX_MAPPED_LITERALS } from './limits.ts';
import { fitsLuts, mapToLuts } from './mapping/map.ts';

export interface Packed {
  circuit: Circuit;
  /** What had to be changed on the way, for the user. */
  notes: string[];
  /** Those of the notes that tell of a guess or a doubt. */
  warnings?: string[];
}

export interface PackOptions {
  /** Map to 4-LUTs even if every gate already fits one, which merges small gates. */
  remap?: boolean;
}

type Fresh = (wish: string) => string;

function countReaders({ outputs, covers, latches }: LogicNetlist): Map<string, number> {
  const readers = new Map<string, number>();
  for (const net of [...new Set(outputs), ...[...covers, ...latches].flatMap(faninOf)]) {
    readers.set(net, (readers.get(net) ?? 0) + 1);
  }
  return readers;
}

/** T-VPack's rule: a latch joins the LUT that drives it if it is that LUT's only reader. */
function logicBlocks(netlist: LogicNetlist, readers: Map<string, number>, implicitClock: string): BlockSpec[] {
  const luts = new Map(netlist.covers.map((cover) => [cover.output, cover]));
  const registered = netlist.latches.map(({ input, output, clock, line }): BlockSpec => {
    const lut = readers.get(input) === 1 ? luts.get(input) : undefined;
    if (lut) luts.delete(input);
    const inputs = lut ? [...new Set(lut.inputs)] : [input];
    return { name: output, kind: 'logic', inputs, output, clock: clock?.net ?? implicitClock, line };
  });
  const plain = [...luts.values()].map(({ inputs, output, line }): BlockSpec => ({
    name: output,
    kind: 'logic',
    inputs: [...new Set(inputs)],
    output,
    line,
  }));
  return [...registered, ...plain];
}

/** A global net cannot feed a LUT, so a clock that is also data reaches its flip-flops through a buffer. */
function bufferDataClocks(blocks: BlockSpec[], fresh: Fresh): BlockSpec[] {
  const data = new Set(blocks.flatMap((block) => block.inputs));
  const buffered = new Map<string, string>();
  for (const block of blocks) {
    if (block.clock === undefined || !data.has(block.clock)) continue;
    if (!buffered.has(block.clock)) buffered.set(block.clock, fresh(asWord(`${block.clock}_global`)));
    block.clock = buffered.get(block.clock);
  }
  return [...buffered].map(([clock, name]) => ({ name, kind: 'logic', inputs: [clock], output: name }));
}

/** New names for the nets whose own a .net file cannot hold. */
function replacements(nets: string[], fresh: Fresh): Map<string, string> {
  const unfit = nets.filter((net) => net === UNUSED_PIN || asWord(net) !== net);
  return new Map(unfit.map((net) => [net, fresh(asWord(net))]));
}

function packLuts(netlist: LogicNetlist): Packed {
  const nets = drivenNets(netlist);
  const fresh = nameSource(nets);
  const readers = countReaders(netlist);
  const implicitClock = netlist.latches.some((latch) => !latch.clock) ? [fresh('clock')] : [];
  const inputs = netlist.inputs.filter((net) => readers.has(net));
  const logic = logicBlocks(netlist, readers, implicitClock[0]);
  const buffers = bufferDataClocks(logic, fresh);
  const renamed = replacements(nets, fresh);
  const word = (net: string): string => renamed.get(net) ?? net;

  const specs: BlockSpec[] = [
    ...[...inputs, ...implicitClock].map((net): BlockSpec => ({ name: net, kind: 'input', inputs: [], output: net })),
    ...[...new Set(netlist.outputs)].map((net): BlockSpec => ({
      name: fresh(`out:${word(net)}`),
      kind: 'output',
      inputs: [net],
    })),
    ...logic,
    ...buffers,
  ].map(({ name, inputs, output, clock, ...rest }) => ({
    ...rest,
    name: word(name),
    inputs: inputs.map(word),
    output: output === undefined ? undefined : word(output),
    clock: clock === undefined ? undefined : word(clock),
  }));

  const unused = netlist.inputs.length - inputs.length;
  const notes = [
    unused > 0 && `Dropped ${counted(unused, 'unused input')}.`,
    implicitClock.length > 0 && `Added the pad ${implicitClock[0]} for the flip-flops that name no clock.`,
    buffers.length > 0 && `Buffered ${counted(buffers.length, 'clock')} that LUTs also read.`,
    renamed.size > 0 && `Changed ${counted(renamed.size, 'name')} that a .net file cannot hold.`,
  ].filter((note) => note !== false);
  return { circuit: linkCircuit(netlist.name, specs, new Set(specs.flatMap((block) => block.clock ?? []))), notes };
}

/** Constants and second names of nets are no gates. Yosys writes both, whether or not anything reads them. */
function countGates({ covers, latches }: LogicNetlist): number {
  const isAlias = ({ rows, value }: Cover): boolean => rows.length === 1 && rows[0] === String(value);
  return latches.length + covers.filter((cover) => cover.inputs.length > 0 && !isAlias(cover)).length;
}

/** Factoring a huge cover takes gigabytes before the mapper can tell that it has too many gates. */
function mapped(netlist: LogicNetlist): LogicNetlist {
  let literals = 0;
  for (const { rows, line } of netlist.covers) {
    for (const row of rows) literals += row.replaceAll('-', '').length;
    if (literals <= MAX_MAPPED_LITERALS) continue;
    throw new InputError(`the rows hold over ${counted(MAX_MAPPED_LITERALS, 'literal')}, the limit for mapping`, {
      line,
    });
  }
  return withoutDanglingLogic(mapToLuts(netlist));
}

/** Turns logic into blocks. A netlist that already fits 4-LUTs keeps its LUTs and its names. */
export function packNetlist(netlist: LogicNetlist, { remap = false }: PackOptions = {}): Packed {
  const live = withoutDanglingLogic(netlist);
  const luts = remap || !fitsLuts(live) ? mapped(live) : live;
  const { circuit, notes } = packLuts(luts);
  const dangling = countGates(netlist) - countGates(live);
  if (luts !== live)
    notes.unshift(`Mapped ${counted(live.covers.length, 'gate')} to ${counted(luts.covers.length, '4-LUT')}.`);
  if (dangling > 0) notes.unshift(`Dropped ${counted(dangling, 'gate')} that no output depends on.`);
  return { circuit, notes };
}
