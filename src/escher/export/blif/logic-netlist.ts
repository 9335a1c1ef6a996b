import { InputError, quote } from '../../../common/errors.ts';
import { nameSource, type Cover, type LogicNetlist } from '../../../common/logic/netlist.ts';
import type { Layout } from '../../layout/layout.ts';
import type { LanePort } from '../../unwind/nesting-node.ts';
import type { Call, Design, Direction } from '../../model/design.ts';
import { byPort } from '../../simulate/lanes.ts';
import { scheduleOf, type Gate, type Schedule } from '../../simulate/schedule.ts';
import { perFormula } from '../../simulate/simulator.ts';
import { DEFAULT_WORD_WIDTH } from '../../simulate/value.ts';
import { wholeLayout } from '../../layout/whole-layout.ts';
import { checkGateCount, type Literal } from './gates.ts';
import { bitsOf, templateOf, type Template } from './template.ts';

const flip = (symbol: string): string => ({ 0: '1', 1: '0' })[symbol] ?? symbol;

function refuseComplex({ nodes, top }: Layout, medium: string): void {
  const holds = ({ ports }: { ports: LanePort[] }): boolean => ports.some(({ type }) => type === 'complex');
  const node = nodes.find((each) => each.kind === 'basic' && holds(each)) ?? (holds(top.node) ? top.node : undefined);
  if (node)
    throw new InputError(`the cell ${quote(node.cellName)} carries complex values, which ${medium} cannot hold`);
}

class Builder {
  readonly netlist: LogicNetlist;
  private readonly fresh = nameSource();
  /** The nets that hold the bits of each slot, lowest first. */
  private readonly slots = new Map<number, string[]>();
  private readonly wordWidth: number;
  private zero?: string;

  constructor(name: string, wordWidth: number) {
    this.netlist = { name, inputs: [], outputs: [], covers: [], latches: [] };
    this.wordWidth = wordWidth;
  }

  /** Bits are numbered as in the Verilog export: lane by lane, lowest bit first. */
  namePorts(ports: LanePort[], dir: Direction, schedule: Schedule): { net: number; names: string[] }[] {
    return byPort(ports, dir, dir === 'in' ? schedule.inputs : schedule.outputs).flatMap(([port, lanes]) => {
      const width = bitsOf(port.type, this.wordWidth);
      const name = (bit: number): string => this.fresh(port.lanes * width > 1 ? `${port.name}[${bit}]` : port.name);
      return lanes.map(({ net }, lane) => ({
        net,
        names: Array.from({ length: width }, (_, i) => name(lane * width + i)),
      }));
    });
  }

  /** Gives a slot that has no names yet `width` of them, taking those `wished` for first. */
  nameSlot(slot: number, width: number, base: string, wished: string[] = []): string[] {
    const names = Array.from({ length: width }, (_, i) => wished[i] ?? this.fresh(width > 1 ? `${base}[${i}]` : base));
    this.slots.set(slot, names);
    return names;
  }

  freshName(wish: string): string {
    return this.fresh(wish);
  }

  /** A bit read as a word has zeros above it. */
  bit(slot: number, bit: number): string {
    return this.slots.get(slot)?.[bit] ?? this.constantZero();
  }

  private constantZero(): string {
    if (this.zero === undefined)
      this.cover({ inputs: [], output: (this.zero = this.fresh('zero')), rows: [], value: 1 });
    return this.zero;
  }

  cover(cover: Cover): void {
    checkGateCount(this.netlist.covers.push(cover), this.netlist.name);
  }

  copy({ inputs, gates, outputs }: Template, { part }: Gate, targets: string[]): void {
    const nets = new Map(inputs.map(({ signal, bit }, i) => [i + 1, this.bit(part.signals[signal], bit)]));
    // A gate that is an output takes the output's name and polarity, which saves a buffer.
    const inverted = new Set<number>();
    const isInverted = (literal: Literal): boolean => Boolean(literal & 1) !== inverted.has(literal >> 1);
    const write = (literals: Literal[], rows: string[], output: string, value: 0 | 1): void =>
      this.cover({
        inputs: literals.map((literal) => nets.get(literal >> 1) ?? this.constantZero()),
        output,
        rows: rows.map((row) => literals.map((literal, i) => (isInverted(literal) ? flip(row[i]) : row[i])).join('')),
        value,
        owner: part.path,
      });
    for (const [node, gate] of gates) {
      const bit = outputs.findIndex((literal) => literal >> 1 === node);
      const output = targets[bit] ?? this.fresh(`${targets[0]}~${node}`);
      if (bit >= 0 && outputs[bit] & 1) inverted.add(node);
      write(gate.inputs, gate.rows, output, inverted.has(node) ? 0 : 1);
      nets.set(node, output);
    }
    outputs.forEach((literal, bit) => {
      if (literal >> 1 === 0) write([], literal ? [''] : [], targets[bit], 1);
      else if (nets.get(literal >> 1) !== targets[bit]) write([literal], ['1'], targets[bit], 1);
    });
  }
}

/** The flat circuit as gates and flip-flops, with each word cut into `wordWidth` bits. Throws InputError. */
export function logicNetlistOf(
  design: Design,
  layout: Layout,
  wordWidth = DEFAULT_WORD_WIDTH,
  medium = 'BLIF',
): LogicNetlist {
  refuseComplex(layout, medium);
  const schedule = scheduleOf(design, layout);
  const { cellName, args, label, ports } = layout.top.node;
  if (schedule.faults.length > 0)
    throw new InputError(`${label} is not a whole circuit: ${schedule.faults[0].message}`);
  const template = perFormula(design, ({ part }, formula, scope) => {
    const made = templateOf(formula, part.behaviour, scope, wordWidth);
    if (made) return made;
    throw new InputError(
      `the cell ${quote(part.node.cellName)} computes with real numbers, which ${medium} cannot hold`,
    );
  });
  const planned = (gates: Gate[]): [Gate, Template][] =>
    gates.flatMap((gate) => (gate.formula ? [[gate, template(gate, gate.formula)] as [Gate, Template]] : []));
  const [gates, registers] = [planned(schedule.gates), planned(schedule.registers)];
  checkGateCount(
    [...gates, ...registers].reduce((sum, [, each]) => sum + each.gates.size, 0),
    label,
  );

  const builder = new Builder([cellName, ...args].join('_'), wordWidth);
  const { netlist } = builder;
  const [inputs, outputs] = [builder.namePorts(ports, 'in', schedule), builder.namePorts(ports, 'out', schedule)];
  netlist.inputs = inputs.flatMap(({ net, names }) => builder.nameSlot(net, names.length, '', names));
  netlist.outputs = outputs.flatMap(({ names }) => names);
  const clock = { net: builder.freshName('clk'), trigger: 're' as const };
  if (registers.length > 0) netlist.inputs.unshift(clock.net);

  const held = registers.map(([{ target, part }, each]) =>
    builder.nameSlot(target, each.outputs.length, `${part.path}.held`),
  );
  const wished = new Map(outputs.map(({ net, names }) => [net, names]));
  for (const [gate, each] of gates) {
    const base = [gate.part.path, gate.port].filter(Boolean).join('.');
    builder.copy(each, gate, builder.nameSlot(gate.target, each.outputs.length, base, wished.get(gate.target)));
  }
  registers.forEach(([gate, each], i) => {
    const next = held[i].map((name) => builder.freshName(`${name}.next`));
    builder.copy(each, gate, next);
    netlist.latches.push(
      ...held[i].map((output, bit) => ({ input: next[bit], output, clock, init: 0 as const, owner: gate.part.path })),
    );
  });
  for (const { net, names } of outputs) {
    names.forEach((output, bit) => {
      const input = builder.bit(net, bit);
      if (input !== output) builder.cover({ inputs: [input], output, rows: ['1'], value: 1 });
    });
  }
  return netlist;
}

/** The same for any call, of a basic cell too, which it unwinds first. */
export function logicNetlistOfCall(design: Design, call: Call, wordWidth = DEFAULT_WORD_WIDTH): LogicNetlist {
  return logicNetlistOf(design, wholeLayout(design, call, false).layout, wordWidth);
}
