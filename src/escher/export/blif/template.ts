import { coverOf } from '../../../common/logic/netlist.ts';
import type { Scope } from '../../expr/evaluate.ts';
import { Poly } from '../../expr/polynomial.ts';
import { fitted, measureAt } from '../../expr/span.ts';
import type { ValueType } from '../../model/design.ts';
import { wholeTermOf, type Behaviour, type Formula } from '../../simulate/behaviour.ts';
import { kernelOf } from '../../simulate/kernel.ts';
import { bitAt, Blaster } from './blast.ts';
import { FALSE, Gates, type Literal, type LogicGate } from './gates.ts';

/** The gates of one formula, which every copy of its cell repeats. */
export interface Template {
  /** What nodes 1, 2, ... stand for. */
  inputs: { signal: number; bit: number }[];
  /** The gates that the outputs need, by node, each after those that it reads. */
  gates: Map<number, LogicGate>;
  /** Lowest bit first. */
  outputs: Literal[];
}

/** A bit that depends on no more than this many bits is one cover, which keeps a gate a gate. */
const TABLE_INPUTS = 4;

export function bitsOf(type: ValueType, wordWidth: number): number {
  return type === 'word' ? wordWidth : 1;
}

function needed(nodes: Gates['nodes'], outputs: Literal[]): Map<number, LogicGate> {
  const live = new Set(outputs.map((literal) => literal >> 1));
  for (const node of live) for (const input of nodes[node]?.inputs ?? []) live.add(input >> 1);
  return new Map(nodes.flatMap((gate, node) => (gate && live.has(node) ? [[node, gate] as const] : [])));
}

function truthTable(formula: Formula, behaviour: Behaviour, scope: Scope, wordWidth: number): string[] {
  const kernel = kernelOf(formula, behaviour, scope, wordWidth);
  const target = behaviour.signalTypes.length;
  const values = { re: new Float64Array(target + 1), im: new Float64Array(target + 1) };
  const slots = Int32Array.from(behaviour.signalTypes.keys());
  return coverOf(formula.reads.map(String), '', (bits) => {
    formula.reads.forEach((signal, i) => (values.re[signal] = Number(bits[i])));
    kernel(values, slots, target);
    return values.re[target] === 1;
  }).rows;
}

/** Undefined if the formula needs real or complex numbers. */
export function templateOf(
  formula: Formula,
  behaviour: Behaviour,
  scope: Scope,
  wordWidth: number,
): Template | undefined {
  const term = wholeTermOf(formula, behaviour, [], scope);
  if (!term) return undefined;
  const { signalTypes } = behaviour;
  const inputs = formula.reads.flatMap((signal) =>
    Array.from({ length: bitsOf(signalTypes[signal], wordWidth) }, (_, bit) => ({ signal, bit })),
  );
  const literals = inputs.map((_, i) => 2 * (i + 1));
  const gates = new Gates(inputs.length);
  const signals = signalTypes.map((_, signal) => [...literals.filter((_, i) => inputs[i].signal === signal), FALSE]);
  const width = bitsOf(formula.type, wordWidth);
  const bits = new Blaster(gates, signals, wordWidth).bits(fitted(term, Poly.of(width), measureAt(wordWidth)));
  let outputs = Array.from({ length: width }, (_, i) => bitAt(bits, i));
  const small = inputs.length <= TABLE_INPUTS && inputs.length === formula.reads.length && outputs.length === 1;
  if (small && needed(gates.nodes, outputs).size > 1) {
    outputs = [gates.gate(literals, truthTable(formula, behaviour, scope, wordWidth))];
  }
  return { inputs, gates: needed(gates.nodes, outputs), outputs };
}
