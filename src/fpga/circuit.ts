import { InputError, quote } from '../common/errors.ts';
import { counted } from '../common/format.ts';
import { MAX_BLOCKS } from './limits.ts';

export const LUT_INPUTS = 4;
/** Stands for "no net" and "no block". */
export const NONE = -1;

export type BlockKind = 'input' | 'output' | 'logic';

/** A pad, or a 4-LUT with an optional flip-flop. Nets are indices into `Circuit.nets`. */
export interface PackedBlock {
  name: string;
  kind: BlockKind;
  /** Up to four nets on a logic block, one on an output pad. */
  inputs: number[];
  output: number;
  /** NONE unless the flip-flop is used. */
  clock: number;
}

/** Blocks are indices into `Circuit.blocks`. A block is among the sinks once for each pin, even if it is the driver. */
export interface Net {
  name: string;
  driver: number;
  sinks: number[];
  /** A clock: not routed, and counted in neither width nor wirelength. */
  global: boolean;
}

/** A packed netlist: plain data, which can be posted to a worker. */
export interface Circuit {
  name: string;
  blocks: PackedBlock[];
  nets: Net[];
}

/** A block whose nets are still names. */
export interface BlockSpec {
  name: string;
  kind: BlockKind;
  inputs: string[];
  output?: string;
  clock?: string;
  line?: number;
}

export function countLogicBlocks(circuit: Circuit): number {
  return circuit.blocks.reduce((count, block) => count + (block.kind === 'logic' ? 1 : 0), 0);
}

export function describeCircuit(circuit: Circuit): string {
  const logic = countLogicBlocks(circuit);
  return `${counted(logic, 'logic block')}, ${counted(circuit.blocks.length - logic, 'pad')}, ${counted(circuit.nets.length, 'net')}`;
}

export function checkBlockCount(count: number): void {
  if (count <= MAX_BLOCKS) return;
  throw new InputError(`the circuit has over ${MAX_BLOCKS.toLocaleString('en-US')} blocks, which is the limit`);
}

function drivenNets(specs: BlockSpec[], globals: ReadonlySet<string>): Map<string, Net> {
  const nets = new Map<string, Net>();
  const blockNames = new Set<string>();
  specs.forEach(({ name, output, line }, driver) => {
    if (blockNames.has(name)) throw new InputError(`there are two blocks called ${quote(name)}`, { line });
    blockNames.add(name);
    if (output === undefined) return;
    const rival = nets.get(output);
    if (rival) {
      const both = `${quote(specs[rival.driver].name)} and ${quote(name)}`;
      throw new InputError(`net ${quote(output)} is driven by both ${both}`, { line });
    }
    nets.set(output, { name: output, driver, sinks: [], global: globals.has(output) });
  });
  return nets;
}

/** Joins blocks by their nets' names, refusing whatever the chip could not hold. */
export function linkCircuit(name: string, specs: BlockSpec[], globals: ReadonlySet<string>): Circuit {
  if (specs.length === 0) throw new InputError('the circuit has no blocks');
  checkBlockCount(specs.length);
  const nets = [...drivenNets(specs, globals).values()];
  const indexOf = new Map(nets.map((net, index) => [net.name, index]));

  const blocks = specs.map(({ name, kind, inputs, output, clock, line }, block): PackedBlock => {
    function connect(netName: string, asClock: boolean): number {
      const index = indexOf.get(netName);
      const fault = (what: string): InputError =>
        new InputError(`net ${quote(netName)} on block ${quote(name)} ${what}`, { line });
      if (index === undefined) throw fault('has no driver');
      if (asClock && !nets[index].global) throw fault('is a clock, so it must be declared .global');
      if (kind === 'logic' && !asClock && nets[index].global) throw fault('is global, so it cannot feed a LUT');
      nets[index].sinks.push(block);
      return index;
    }
    return {
      name,
      kind,
      inputs: inputs.map((net) => connect(net, false)),
      output: output === undefined ? NONE : (indexOf.get(output) ?? NONE),
      clock: clock === undefined ? NONE : connect(clock, true),
    };
  });
  return { name, blocks, nets };
}

/** Whether the router has anything to do for a net. */
export function isRouted(net: Net): boolean {
  return !net.global && net.sinks.length > 0;
}
