import { counted, formatNumber } from '../../common/format.ts';
import type { Figures } from '../layout/figures.ts';
import { cellScope } from '../model/scope.ts';
import type { Instance } from '../unwind/nesting-node.ts';
import { callLabel } from '../model/call.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';

/** The calls that one step opens, each with the number of its copies. */
export type Level = Map<CircuitNode, number>;

const MOST_NAMED = 3;

function listed(names: string[]): string {
  const rest = names.length - MOST_NAMED;
  const shown = rest > 1 ? [...names.slice(0, MOST_NAMED), `${formatNumber(rest)} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}

function guardOf({ cell, info }: CircuitNode): string {
  return (cell.kind === 'composite' && cell.cases.find(({ id }) => id === info.case)?.guard.trim()) || '';
}

export function drawingCaption(top: CircuitNode): string {
  const { cell, info } = top;
  if (info.kind === 'basic') return `${info.label} is a basic cell: it has a fixed size, and nothing in it to unwind.`;
  if (info.kind === 'broken')
    return `No case of ${cell.name} can be picked for ${info.label}, so it stays an empty box.`;
  if (cell.params.length === 0) return `${cell.name} has no parameters, so its drawing is taken as it stands.`;
  const values = listed(
    [...cellScope(cell, info.args)].flatMap(([name, value]) => (Number.isInteger(value) ? `${name} = ${value}` : [])),
  );
  const picked = guardOf(top) ? `the guard ${guardOf(top)} picks this drawing of` : 'this is the drawing of';
  return `With ${values}, ${picked} ${callLabel(cell.name, cell.params)}, and each expression in it has a value.`;
}

/** The first member of the largest group. */
export function largestGroup(nodes: CircuitNode[]): { node: CircuitNode; first: Instance } | undefined {
  const groups = nodes.flatMap((node) =>
    node.info.instances.filter(({ member, members }) => member === 0 && members > 1).map((first) => ({ node, first })),
  );
  return groups.sort((a, b) => b.first.members - a.first.members).at(0);
}

export function groupsCaption({ node, first }: { node: CircuitNode; first: Instance }): string {
  const group = `In ${node.info.label}, the group of ${first.node.cellName} has ${formatNumber(first.members)} members`;
  if (node.buses.some(({ net }) => net.roles.get(first.subcell) === 'every'))
    return `${group}, and a tap that uses the index gives each of them its own lanes.`;
  if (first.members === 2) return `${group}, the first and the last, so its * stands for none and vanishes.`;
  return `${group}: the first, the last, and ${formatNumber(first.members - 2)} in place of the *, wired as it was.`;
}

export function busesCaption(node: CircuitNode, widest: number): string {
  const taps = node.buses.some(({ net }) => net.taps.length > 0) ? ' Each tap joins the lanes that it selects.' : '';
  return `Each bus becomes as many wires as its width says: up to ${formatNumber(widest)} in ${node.info.label}.${taps}`;
}

function callsOf(level: Level): string {
  return listed([...level].map(([{ info }, copies]) => (copies > 1 ? `${formatNumber(copies)} × ` : '') + info.label));
}

function remarkOn(node: CircuitNode, copies: number): string {
  const { info, cell, children } = node;
  if (guardOf(node) && children.every((child) => child.cell !== cell))
    return `${info.label} takes the case ${guardOf(node)}, which does not call ${cell.name} again.`;
  if (copies > 1) return `${info.label} is laid out only once, and its copies share that layout.`;
  return 'Everything else moves aside, and keeps its order.';
}

export function growCaption(level: Level, subject: CircuitNode): string {
  const copies = level.get(subject) ?? 0;
  const grow = level.size === 1 && copies === 1 ? 'grows to hold its drawing' : 'grow to hold their drawings';
  return `${callsOf(level)} ${grow}. ${remarkOn(subject, copies)}`;
}

/** For so many levels taken in one step. */
export function repeatCaption(levels: number, deepest: Level): string {
  const where = levels === 1 ? 'one level further in, with' : `on ${counted(levels, 'more level')}, down to`;
  return `The same happens ${where} ${callsOf(deepest)}.`;
}

function change(before: number, after: number): string {
  if (before === after) return `stays at ${formatNumber(after)}`;
  return `${after < before ? 'falls' : 'rises'} from ${formatNumber(before)} to ${formatNumber(after)}`;
}

export function jogsCaption(before: Figures, after: Figures): string {
  const bends = `the number of bends ${change(before.bends, after.bends)}`;
  return `Subcells slide to line their pins up with their wires, where their order allows: ${bends}, and the wire length ${change(before.wireLength, after.wireLength)}.`;
}

export function compactCaption(before: Figures, after: Figures): string {
  const area = `the area ${change(before.area, after.area)}`;
  return `Margins go and wires share channels, while every connection stays: ${area}, and the wire length ${change(before.wireLength, after.wireLength)}.`;
}
