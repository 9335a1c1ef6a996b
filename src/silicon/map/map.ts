import type { DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { sortedCovers, withoutDanglingLogic, type Cover, type Latch } from '../../common/logic/netlist.ts';
import {
  ALWAYS,
  INPUT_TABLES,
  isBuffer,
  isInverter,
  MAX_INPUTS,
  missingCell,
  type Cell,
  type Library,
} from '../model/library.ts';
import type { Gate, Netlist, Port } from '../model/netlist.ts';
import { distinctPorts } from '../model/port-names.ts';
import { cover, type Covering } from './cover.ts';
import { FALSE, Graph, TRUE, type Literal } from './graph.ts';
import { choiceOf, matchesOf } from './matches.ts';

interface Register {
  latch: Latch;
  part: number;
  next: Literal;
}

export interface Mapped {
  netlist: Netlist;
  /** For each latch that is left, the net that its flip-flop drives. */
  stateNets: Map<string, number>;
}

function addCover(graph: Graph, { rows, value }: Cover, inputs: Literal[]): Literal {
  const sumOf = <T>(
    term: (i: number, flip: number) => T,
    and: (a: T, b: T) => T,
    or: (a: T, b: T) => T,
    zero: T,
    one: T,
  ): T =>
    rows
      .map((row) => [...row].reduce((all, bit, i) => (bit === '-' ? all : and(all, term(i, Number(bit === '0')))), one))
      .reduce((a, b) => or(a, b), zero);
  const literal =
    inputs.length <= MAX_INPUTS
      ? graph.table(
          sumOf(
            (i, flip) => INPUT_TABLES[i] ^ -flip,
            (a, b) => a & b,
            (a, b) => a | b,
            0,
            ALWAYS,
          ),
          inputs,
        )
      : sumOf(
          (i, flip) => inputs[i] ^ flip,
          (a, b) => graph.and(a, b),
          (a, b) => graph.or(a, b),
          FALSE,
          TRUE,
        );
  return literal ^ value ^ 1;
}

/** For each node, how many parts or roots read it: the mapper's first guess at how far its cell will be shared. */
function fanOutsOf(graph: Graph, roots: Literal[]): number[] {
  const readers = graph.forms.map(() => new Set<number>());
  roots.forEach((root, i) => readers[root >> 1].add(-2 - i));
  graph.forms.forEach((forms, node) => {
    for (const [a, b] of forms) for (const fanin of [a, b]) readers[fanin >> 1].add(graph.parts[node]);
  });
  return readers.map(({ size }) => size);
}

/** Turns chosen cells into gates on numbered nets. */
class Assembler {
  readonly gates: Gate[] = [];
  netCount = 0;
  private readonly nets = new Map<Literal, number>();
  private readonly logic: DrawnLogic;
  private readonly library: Library;

  constructor(logic: DrawnLogic, library: Library) {
    this.logic = logic;
    this.library = library;
  }

  netOf(literal: Literal): number {
    if (!this.nets.has(literal)) this.nets.set(literal, literal > TRUE ? this.netCount++ : this.tie(literal));
    return this.nets.get(literal)!;
  }

  add(cell: Cell, inputs: number[], output: number, part: number): number {
    const { x, y } = this.logic.parts[part] ?? { x: NaN, y: NaN };
    this.gates.push({ cell, inputs, output, part, purpose: undefined, x, y: -y });
    return output;
  }

  tie(value: Literal): number {
    const cell = this.library.gates.find(({ inputs, truth }) => inputs.length === 0 && (truth & 1) === value);
    if (!cell) throw missingCell(this.library.warnings, `tie for the constant ${value}, such as conb_1`, /conb|tie/);
    return this.add(cell, [], this.netCount++, -1);
  }

  addCovering(covering: Covering, parts: number[]): void {
    // An inverter on a port has no part of its own, and joins the first that reads it.
    const readers = new Map<Literal, number>();
    covering.forEach((match, literal) =>
      match?.inputs.forEach((input) => readers.has(input) || readers.set(input, parts[literal >> 1])),
    );
    covering.forEach((match, literal) => {
      if (!match) return;
      const part = parts[literal >> 1] >= 0 ? parts[literal >> 1] : (readers.get(literal) ?? -1);
      this.add(
        match.choice.cell,
        match.inputs.map((input) => this.netOf(input)),
        this.netOf(literal),
        part,
      );
    });
  }

  /** Each bit of a port has a net to itself, so one that repeats another gets a buffer, and a constant its own tie. */
  outputNet(literal: Literal, taken: Set<number>, part: number): number {
    if (literal <= TRUE) return this.tie(literal);
    const net = this.netOf(literal);
    if (taken.has(net)) return this.add(this.library.gates.find(isBuffer)!, [net], this.netCount++, part);
    taken.add(net);
    return net;
  }
}

/** Puts a gate that belongs to no part beside one that it is wired to. */
function seatStrays({ gates, netCount }: Netlist): void {
  const seats = new Array<Gate | undefined>(netCount);
  for (const gate of gates) if (gate.part >= 0) for (const net of [gate.output, ...gate.inputs]) seats[net] ??= gate;
  for (const gate of gates) {
    if (gate.part >= 0) continue;
    const { x, y } = [gate.output, ...gate.inputs].map((net) => seats[net]).find(Boolean) ?? { x: 0, y: 0 };
    Object.assign(gate, { x, y });
  }
}

/**
 * Maps each drawn part onto the library's cells by itself. Only constants, and the polarity of a wire, pass from part to
 * part. While the reset is low, each flip-flop takes its register's first value at the clock's edge.
 */
export function mapToCells(logic: DrawnLogic, library: Library): Mapped {
  const source = withoutDanglingLogic(logic.netlist);
  const partOf = new Map(logic.parts.map(({ path }, i) => [path, i]));
  const graph = new Graph();
  const literals = new Map(
    [...source.inputs, ...source.latches.map(({ output }) => output)].map((net) => [net, graph.input()]),
  );
  const literalOf = (net: string): Literal => literals.get(net)!;
  const [clock, running] = [graph.input(), graph.input()];
  for (const each of sortedCovers(source)) {
    graph.part = partOf.get(each.owner ?? '') ?? -1;
    literals.set(each.output, addCover(graph, each, each.inputs.map(literalOf)));
  }
  const registers = source.latches.map((latch): Register => {
    const part = (graph.part = partOf.get(latch.owner ?? '') ?? -1);
    const first = Number(latch.init === 1);
    return { latch, part, next: graph.and(literalOf(latch.input) ^ first, running) ^ first };
  });

  const matches = matchesOf(graph, library.gates);
  if (
    graph.forms.some((forms, node) => forms.length > 0 && matches[2 * node].length + matches[2 * node + 1].length === 0)
  ) {
    throw missingCell(library.warnings, 'gate of two inputs, such as nand2_1', /nand|nor/);
  }
  const [flipFlop] = library.flipFlops;
  if (registers.length > 0 && !flipFlop) throw missingCell(library.warnings, 'flip-flop, such as dfxtp_1', /df/);
  const roots = [...source.outputs.map(literalOf), ...registers.map(({ next }) => next)].filter((root) => root > TRUE);
  const covering = cover(matches, roots, choiceOf(library.gates.find(isInverter)!), fanOutsOf(graph, roots));

  const assembler = new Assembler(logic, library);
  const single = (name: string, literal: Literal): Port => ({
    name,
    dir: 'in',
    vector: false,
    nets: [assembler.netOf(literal)],
  });
  const control = logic.clocking ? [single(logic.clocking.clock, clock), single(logic.clocking.reset, running)] : [];
  const inputBits = logic.ports.flatMap(({ dir, bits }) => (dir === 'in' ? bits : []));
  const taken = new Set(inputBits.map((bit) => assembler.netOf(literalOf(bit))));
  assembler.addCovering(covering, graph.parts);
  const stateNets = new Map(registers.map(({ latch }) => [latch.output, assembler.netOf(literalOf(latch.output))]));
  for (const { latch, part, next } of registers) {
    assembler.add(flipFlop, [assembler.netOf(next), assembler.netOf(clock)], stateNets.get(latch.output)!, part);
  }
  const ports = logic.ports.map(({ name, dir, vector, bits }): Port => {
    const netOf = (literal: Literal): number =>
      dir === 'in' ? assembler.netOf(literal) : assembler.outputNet(literal, taken, graph.parts[literal >> 1]);
    return { name, dir, vector, nets: bits.map(literalOf).map(netOf) };
  });
  const { gates, netCount } = assembler;
  const netlist = {
    top: logic.top,
    ports: distinctPorts([...control, ...ports]),
    gates,
    netCount,
    clock: registers.length > 0 ? control[0].nets[0] : undefined,
  };
  seatStrays(netlist);
  return { netlist, stateNets };
}
