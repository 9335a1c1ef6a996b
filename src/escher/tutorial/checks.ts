import { callLabel } from '../model/call.ts';
import type { Address } from '../edit/sheet.ts';
import type { Case, Cell, Design, PinEnd, Side, Subcell } from '../model/design.ts';
import { shapeOf } from '../model/geometry.ts';
import type { DrawnNet } from '../model/nets.ts';
import { Attempt, caseAt, endOn, generalCase } from './attempt.ts';
import { parityFault } from './behaviour.ts';
import { lessonCell, SIZES, TASKS, type Hint, type Task } from './lesson.ts';

/** True if the step is done. Otherwise a hint, or false if nothing has been tried that could be hinted at. */
type Check = (drawn: Attempt) => Hint | boolean;

const EDGES: Record<Side, string> = { north: 'top', west: 'left', south: 'bottom', east: 'right' };

function checkCell({ cell }: Attempt): Hint | boolean {
  if (cell.params.length === 1) return true;
  const has = cell.params.length === 0 ? 'no parameter' : `${cell.params.length} parameters`;
  const text = `${cell.name} has ${has}, and needs one: the number of bits. Double-click it in the cell list, and type ${callLabel(cell.name, ['n'])}.`;
  return { wrong: true, text };
}

function checkHalves(drawn: Attempt): Hint | boolean {
  const { halves, cell, param } = drawn;
  for (const { id, args, group } of halves) {
    if (group) return drawn.wrong('This is a group, which the lesson has no need of. Undo it, or delete it.', id);
    const value = drawn.notHalf(args.length === 1 ? args[0] : '');
    const mend = `Double-click its text, and type ${param}/2.`;
    if (value) return drawn.wrong(`The argument of ${callLabel(cell.name, args)} is ${value}. ${mend}`, id);
  }
  if (halves.length > 2) return drawn.wrong('Two halves are enough. Select this one and press Delete.', halves[2].id);
  return halves.length === 1 ? drawn.missing('That is one half. Now the other, beside it.') : halves.length === 2;
}

/** Any cell will do that behaves as an XOR. */
function checkGate(drawn: Attempt): Hint | boolean {
  const { gates, design, sheet } = drawn;
  for (const { id, source, group } of gates) {
    const gate = sheet.cells.get(source) as Cell;
    const mend = 'Select it, press Delete, and take XOR instead.';
    if (group) return drawn.wrong('One gate is enough, and this is a group. Undo it, or delete it.', id);
    if (gate.kind !== 'basic' || gate.params.length > 0) return drawn.wrong(`${gate.name} is no XOR. ${mend}`, id);
    const fault = parityFault(design, gate, [], 2);
    if (fault) return drawn.wrong(`${fault.text} ${mend}`, id);
  }
  if (gates.length > 1) return drawn.wrong('One gate is enough. Select this one and press Delete.', gates[1].id);
  return gates.length === 1;
}

/** The side of a pin as its own cell has it, however the subcell is turned. */
function sideOf({ sheet }: Attempt, end: PinEnd): Side {
  const subcell = sheet.subcell(end.subcell);
  const { pins } = subcell ? shapeOf(subcell, sheet.cells) : sheet.drawing;
  return pins.find(({ id }) => id === end.pin)?.side as Side;
}

/** A half is a copy of the cell, so its pins are on the same sides as the cell's. */
function sideFault(drawn: Attempt, net: DrawnNet, half: Subcell, outer: Side, flow: string): Hint | undefined {
  const inner = sideOf(drawn, endOn(net, half) as PinEnd);
  const text = `A half is a copy of ${drawn.cell.name}, whose ${flow} at the ${EDGES[outer]} edge; but this wire meets the half at its ${EDGES[inner]}. Delete it, and draw it again.`;
  return inner === outer ? undefined : drawn.wrong(text, net.wires[0].id);
}

function busFault(drawn: Attempt, net: DrawnNet, half: Subcell): Hint | undefined {
  const [{ id }] = [...net.marks, ...net.wires];
  if (drawn.halves.every((each) => endOn(net, each)))
    return drawn.wrong('Both halves get the same bits from this bus. Give each a bus of its own.', id);
  if (net.terminals.length > 2) return drawn.wrong('This bus should go to one half and nowhere else.', id);
  const mend = `Double-click it, and type ${drawn.param}/2.`;
  const side = sideFault(drawn, net, half, sideOf(drawn, endOn(net) as PinEnd), 'bits come in');
  if (side) return side;
  if (net.marks.length === 0) return drawn.wrong(`This is a single wire, and a half takes many bits. ${mend}`, id);
  const value = drawn.notHalf(net.marks[0].width ?? '');
  return value ? drawn.wrong(`The width of this bus is ${value}. ${mend}`, id) : undefined;
}

function checkInputs(drawn: Attempt): Hint | boolean {
  const { halves } = drawn;
  const feeds = halves.map((half) => drawn.netsOn(half).filter((net) => endOn(net)));
  for (const [i, [net, extra]] of feeds.entries()) {
    if (extra) return drawn.wrong('A half needs only one bus from the edge. Delete this wire.', extra.wires[0].id);
    const fault = net && busFault(drawn, net, halves[i]);
    if (fault) return fault;
  }
  const unfed = halves.filter((_, i) => feeds[i].length === 0);
  if (unfed.length === 0) return true;
  return drawn.looseEnd() ?? (unfed.length === 1 && drawn.missing('Good. Now the other half.', unfed[0].id));
}

function checkOutputs(drawn: Attempt): Hint | boolean {
  const { halves, sheet } = drawn;
  const [gate] = drawn.gates;
  const ports = (sheet.cells.get(gate.source) as Cell).ports.map((port) => {
    return { ...port, net: sheet.netAt({ subcell: gate.id, pin: port.id }) };
  });
  const loose = drawn.looseEnd();
  if (loose) return loose;
  const result = ports.find(({ dir }) => dir === 'out')?.net;
  const outlet = result && endOn(result);
  for (const { name, dir, net } of ports) {
    if (!net) continue;
    const [{ id }] = [...net.marks, ...net.wires];
    const half = halves.find((each) => endOn(net, each));
    const fits = net.terminals.length === 2 && (dir === 'in' ? half : endOn(net));
    const should =
      dir === 'in' ? 'is an input, and should hear from one half' : 'is the output, and should go to the edge';
    if (!fits) return drawn.wrong(`Pin ${name} of the gate ${should} alone. Delete this wire, and draw it again.`, id);
    if (net.marks.some(({ width }) => width?.trim() !== '1'))
      return drawn.wrong('A parity is one bit, so this should be no bus. Double-click it, and empty its width.', id);
    const side = half && outlet && sideFault(drawn, net, half, sideOf(drawn, outlet), 'answer leaves');
    if (side) return side;
  }
  const [heard, unheard] = [true, false].map((wanted) =>
    halves.filter((half) => ports.some(({ net }) => net && endOn(net, half)) === wanted),
  );
  const open = ports.filter(({ net }) => !net);
  if (heard.length === 1 && open.every(({ dir }) => dir === 'out'))
    return drawn.wrong('Both inputs of the gate come from one half. One should come from this half.', unheard[0].id);
  if (open.length === 0 || open.length === ports.length) return open.length === 0;
  return drawn.missing(`Still to wire: ${open.map(({ name }) => `pin ${name}`).join(' and ')} of the gate.`);
}

function checkCase(drawn: Attempt): Hint | boolean {
  const { cell, item, param } = drawn;
  const fault = (at: Case, text: string): Hint => ({ wrong: true, text, site: { cell: cell.id, case: at.id } });
  const retype = `Double-click its tab, and type ${param} == 1.`;
  const others = cell.cases.filter((other) => other !== item);
  if (SIZES.some((size) => caseAt({ ...cell, cases: [item] }, size) !== item))
    return fault(
      item,
      'The drawing with the halves serves all other sizes. Double-click its tab, and empty its guard.',
    );
  for (const size of SIZES) {
    const rival = caseAt(cell, size) as Case;
    if (rival !== item) return fault(rival, `The new case is picked at ${param} = ${size} too. ${retype}`);
  }
  if (others.length === 0) return false;
  const base = caseAt({ ...cell, cases: others }, 1);
  if (!base) return fault(others[0], `The guard ${others[0].guard} does not hold at ${param} = 1. ${retype}`);
  const order = 'The first guard that holds wins. Right-click the tab of the new case, and try it earlier.';
  return caseAt(cell, 1) === base || fault(base, order);
}

function checkBase({ design, cell }: Attempt): Hint | boolean {
  const base = new Attempt(design, cell, caseAt(cell, 1) as Case);
  const { subcells, wires } = base.sheet.drawing;
  const complex = subcells.find((subcell) => subcell.group ?? base.sheet.compositeSource(subcell));
  if (complex) return base.wrong('The base case needs nothing but a wire. Select this and press Delete.', complex.id);
  if (subcells.length + wires.length === 0) return false;
  let fault = base.looseEnd();
  for (const size of [1, ...SIZES]) fault ??= parityFault(design, cell, [size], size);
  return fault ?? true;
}

const CHECKS: Record<Task, Check> = {
  cell: checkCell,
  halves: checkHalves,
  gate: checkGate,
  inputs: checkInputs,
  outputs: checkOutputs,
  case: checkCase,
  base: checkBase,
};

export interface Next {
  task: Task;
  /** The drawing that it is done in, if it is done in one. */
  address?: Address;
  hint?: Hint;
}

/** The first step that the design does not show as done. Undefined if it holds a working parity circuit. */
export function nextTask(design: Design): Next | undefined {
  const cell = lessonCell(design);
  if (!cell) {
    const text = 'A basic cell cannot hold subcells. Make the cell with the + beside Cells, not the one beside Basic.';
    return { task: 'cell', hint: design.cells.length > 0 ? { wrong: true, text } : undefined };
  }
  const drawn = new Attempt(design, cell, generalCase(cell));
  for (const task of TASKS) {
    const verdict = CHECKS[task](drawn);
    if (verdict === true) continue;
    const address = { cell: cell.id, case: task === 'base' ? caseAt(cell, 1)?.id : drawn.item.id };
    return { task, address: task === 'case' ? undefined : address, hint: verdict || undefined };
  }
  return undefined;
}
