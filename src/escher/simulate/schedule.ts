import { InputError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { flatNetlist } from '../layout/flatten.ts';
import type { Layout } from '../layout/layout.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';
import { MAX_SIMULATED_CELLS } from '../limits.ts';
import type { CellId, Design } from '../model/design.ts';
import { behaviourOf, type Behaviour, type Formula } from './behaviour.ts';
import { lanesOf, type Lane } from './lanes.ts';

/** A basic cell of the flat circuit. */
export interface Part {
  node: NestingNode;
  path: string;
  behaviour: Behaviour;
  /** The slot of each signal: a flat net for an input, and one past the nets for a register. */
  signals: Int32Array;
}

/** One output of a part, or what one of its registers takes next. */
export interface Gate {
  part: Part;
  /** Absent if the behaviour is missing or wrong. */
  formula?: Formula;
  /** The signals that it waits for. */
  reads: number[];
  target: number;
  port?: string;
}

export interface Fault {
  kind: 'loop' | 'undriven' | 'conflict' | 'behaviour';
  message: string;
  /** The flat nets at fault. Their values, and all that follow from them, are unknown. */
  nets: number[];
  /** The basic cell whose behaviour is at fault. */
  cell?: CellId;
}

/** The order in which a flat circuit is computed. Slots are its nets, then its registers. */
export interface Schedule {
  netCount: number;
  inputs: Lane[];
  outputs: Lane[];
  /** Each after those that it reads. Gates in or after a loop, and those in conflict, are left out. */
  gates: Gate[];
  /** Register i is in slot `netCount + i`. */
  registers: Gate[];
  /** For each slot, the most cells on a path to it from an input, a constant or a register. */
  stages: Int32Array;
  depth: number;
  faults: Fault[];
}

function gatesOf(design: Design, { cells, netCount }: ReturnType<typeof flatNetlist>): [Gate[], Gate[]] {
  const behaviours = new Map(
    design.cells.flatMap((c) => (c.kind === 'basic' ? [[c.id, behaviourOf(c)] as const] : [])),
  );
  const gates: Gate[] = [];
  const registers: Gate[] = [];
  for (const { node, path, nets } of cells) {
    const behaviour = behaviours.get(node.cell);
    if (!behaviour) continue;
    const { inputs, outputs, signalTypes } = behaviour;
    const firstRegister = netCount + registers.length - inputs.length;
    const signals = new Int32Array(signalTypes.length);
    for (let i = 0; i < signals.length; i++) signals[i] = i < inputs.length ? nets[inputs[i].lane] : firstRegister + i;
    const part = { node, path, behaviour, signals };
    for (const { formula, lane, port } of outputs) {
      gates.push({ part, formula, reads: formula?.reads ?? [...inputs.keys()], target: nets[lane], port: port.name });
    }
    for (const formula of behaviour.registers) {
      registers.push({ part, formula, reads: formula.reads, target: netCount + registers.length });
    }
  }
  return [gates, registers];
}

/** Kahn's order. `stages` is filled in on the way. */
function sortGates(gates: Gate[], stages: Int32Array, netCount: number): Gate[] {
  const readers = new Array<number[] | undefined>(stages.length);
  for (const { target } of gates) readers[target] = [];
  const waiting = Int32Array.from(
    gates,
    ({ part, reads }, i) => reads.filter((signal) => readers[part.signals[signal]]?.push(i)).length,
  );
  const order = gates.filter((_, i) => waiting[i] === 0);
  for (const { part, reads, target } of order) {
    for (const signal of reads) {
      const slot = part.signals[signal];
      if (slot < netCount) stages[target] = Math.max(stages[target], stages[slot] + 1);
    }
    for (const reader of readers[target] ?? []) if (--waiting[reader] === 0) order.push(gates[reader]);
  }
  return order;
}

/** Of the gates that cannot be ordered, those that do not merely follow a loop. */
function inLoops(stuck: Gate[]): Gate[] {
  const drivers = new Map(stuck.map((gate) => [gate.target, { gate, readers: 0 }]));
  const before = ({ part, reads }: Gate): { gate: Gate; readers: number }[] =>
    reads.flatMap((signal) => drivers.get(part.signals[signal]) ?? []);
  for (const gate of stuck) for (const driver of before(gate)) driver.readers++;
  const tails = [...drivers.values()].filter(({ readers }) => readers === 0);
  for (const { gate } of tails) for (const driver of before(gate)) if (--driver.readers === 0) tails.push(driver);
  return [...drivers.values()].filter(({ readers }) => readers > 0).map(({ gate }) => gate);
}

const NAMES_SHOWN = 3;

/** A pin or a lane of the top cell, with its net. */
type Place = Pick<Lane, 'name' | 'net'>;

const outputOf = ({ part, port, target }: Gate): Place => ({ name: `${part.path}.${port}`, net: target });

function faultAt(kind: Fault['kind'], places: Place[], say: (names: string) => string): Fault[] {
  if (places.length === 0) return [];
  const shown = places.slice(0, NAMES_SHOWN).map(({ name }) => name);
  const rest = places.length > NAMES_SHOWN ? ` and ${formatNumber(places.length - NAMES_SHOWN)} more` : '';
  return [{ kind, message: say(shown.join(', ') + rest), nets: [...new Set(places.map(({ net }) => net))] }];
}

function behaviourFaults(gates: Gate[]): Fault[] {
  const faults = new Map<string, Fault>();
  for (const { part, port, target } of gates.filter((gate) => !gate.formula)) {
    const output = part.behaviour.outputs.find((each) => each.port.name === port && !each.formula);
    if (!output || output.formula) continue;
    const fault: Fault = faults.get(output.fault) ?? { kind: 'behaviour', message: output.fault, nets: [] };
    faults.set(output.fault, { ...fault, cell: part.node.cell });
    fault.nets.push(target);
  }
  return [...faults.values()];
}

function undrivenPins(gates: Gate[], drivers: Int32Array): Place[] {
  const places = new Map<string, Place>();
  for (const { part, reads } of gates) {
    for (const signal of reads) {
      if (drivers[part.signals[signal]] !== 0) continue;
      const name = `${part.path}.${part.behaviour.inputs[signal].port.name}`;
      places.set(name, { name, net: part.signals[signal] });
    }
  }
  return [...places.values()];
}

export function scheduleOf(design: Design, layout: Layout): Schedule {
  const { label, cellCount, ports } = layout.top.node;
  if (cellCount > MAX_SIMULATED_CELLS) {
    const limit = formatNumber(MAX_SIMULATED_CELLS);
    throw new InputError(`${label} has ${counted(cellCount, 'cell')}; the limit for simulation and BLIF is ${limit}`);
  }
  const flat = flatNetlist(layout);
  const { netCount } = flat;
  const [inputs, outputs] = [lanesOf(ports, flat.portNets, 'in'), lanesOf(ports, flat.portNets, 'out')];
  const [all, registers] = gatesOf(design, flat);
  const drivers = new Int32Array(netCount);
  for (const { net } of inputs) drivers[net]++;
  for (const { target } of all) drivers[target]++;

  const sound = all.filter(({ target }) => drivers[target] === 1);
  const stages = new Int32Array(netCount + registers.length);
  const gates = sortGates(sound, stages, netCount);
  const sorted = gates.length < sound.length ? new Set(gates) : undefined;
  const loops = sorted ? inLoops(sound.filter((gate) => !sorted.has(gate))) : [];
  const rivals = all.filter(({ target }) => drivers[target] > 1).map(outputOf);
  const faults = [
    ...behaviourFaults(all),
    ...faultAt('loop', loops.map(outputOf), (names) => `a loop with no register in it runs through ${names}`),
    ...faultAt(
      'conflict',
      [...inputs.filter(({ net }) => drivers[net] > 1), ...rivals].sort((a, b) => a.net - b.net),
      (names) => `a net has more than one driver: ${names}`,
    ),
    ...faultAt(
      'undriven',
      [...undrivenPins([...all, ...registers], drivers), ...outputs.filter(({ net }) => drivers[net] === 0)],
      (names) => `nothing drives ${names}`,
    ),
  ];
  return {
    netCount,
    inputs,
    outputs,
    gates,
    registers,
    stages,
    depth: stages.reduce((a, b) => Math.max(a, b), 0),
    faults,
  };
}

/** The most basic cells on a path between inputs, registers and outputs; undefined if there is a loop or it is too large. */
export function logicDepth(design: Design, layout: Layout): number | undefined {
  if (layout.top.node.cellCount > MAX_SIMULATED_CELLS) return undefined;
  const { depth, faults } = scheduleOf(design, layout);
  return faults.some(({ kind }) => kind === 'loop') ? undefined : depth;
}
