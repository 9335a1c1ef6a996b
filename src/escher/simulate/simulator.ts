import type { Layout } from '../layout/layout.ts';
import { cellScope } from '../model/scope.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';
import type { Design } from '../model/design.ts';
import { cellsOf } from '../model/geometry.ts';
import type { Formula } from './behaviour.ts';
import { kernelOf, type Kernel, type Values } from './kernel.ts';
import { scheduleOf, type Gate, type Schedule } from './schedule.ts';
import { DEFAULT_WORD_WIDTH, type Value } from './value.ts';

export interface Settled {
  /** By output lane. */
  outputs: Value[];
  /** By flat net. */
  nets: Values;
  /** What the registers hold after the next tick. */
  next: Value[];
}

export interface Simulator {
  schedule: Schedule;
  wordWidth: number;
  /** Takes a value for each input lane, and one for each register; registers start at 0. */
  run(inputs: readonly Value[], state?: readonly Value[]): Settled;
}

/** Calls `make` once for each formula of each node, however many gates share it. */
export function perFormula<T>(
  design: Design,
  make: (gate: Gate, formula: Formula, scope: Map<string, number>) => T,
): (gate: Gate, formula: Formula) => T {
  const cells = cellsOf(design);
  const made = new Map<NestingNode, Map<Formula, T>>();
  return (gate, formula) => {
    const { node } = gate.part;
    const ofNode = made.get(node) ?? new Map<Formula, T>();
    const item =
      ofNode.get(formula) ?? make(gate, formula, cellScope(cells.get(node.cell) ?? { params: [] }, node.args));
    made.set(node, ofNode.set(formula, item));
    return item;
  };
}

export function simulatorOf(design: Design, layout: Layout, wordWidth = DEFAULT_WORD_WIDTH): Simulator {
  const schedule = scheduleOf(design, layout);
  const { netCount, registers } = schedule;
  const compiled = perFormula(design, ({ part }, formula, scope) =>
    kernelOf(formula, part.behaviour, scope, wordWidth),
  );
  const steps: { kernel: Kernel; signals: Int32Array; target: number }[] = [];
  const add = (gate: Gate, target: number): void => {
    if (gate.formula) steps.push({ kernel: compiled(gate, gate.formula), signals: gate.part.signals, target });
  };
  for (const gate of schedule.gates) add(gate, gate.target);
  // The next state has slots of its own, so that all registers tick at once.
  for (const gate of registers) add(gate, gate.target + registers.length);
  const contested = schedule.faults.find(({ kind }) => kind === 'conflict')?.nets ?? [];

  const run = (inputs: readonly Value[], state: readonly Value[] = []): Settled => {
    const slots = netCount + 2 * registers.length;
    const nets = { re: new Float64Array(slots).fill(NaN, 0, netCount), im: new Float64Array(slots) };
    const set = (slot: number, { re, im }: Value): void => void ([nets.re[slot], nets.im[slot]] = [re, im]);
    const get = (slot: number): Value => ({ re: nets.re[slot], im: nets.im[slot] });
    schedule.inputs.forEach(({ net }, lane) => set(net, inputs[lane]));
    registers.forEach(({ target }, i) => state[i] && set(target, state[i]));
    for (const net of contested) nets.re[net] = NaN;
    for (const { kernel, signals, target } of steps) kernel(nets, signals, target);
    const next = registers.map(({ target }) => get(target + registers.length));
    return { outputs: schedule.outputs.map(({ net }) => get(net)), nets, next };
  };
  return { schedule, wordWidth, run };
}
