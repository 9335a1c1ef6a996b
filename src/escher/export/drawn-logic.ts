import {
  CHIP_LIMITS,
  TooLarge,
  type DrawnFamily,
  type DrawnLogic,
  type DrawnPart,
  type DrawnPort,
} from '../../common/logic/drawn-logic.ts';
import { checkedLayout } from '../check/checked-layout.ts';
import { walkLayout } from '../layout/flatten.ts';
import type { Layout } from '../layout/layout.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import type { BasicCell, Call, Design } from '../model/design.ts';
import { cellScope } from '../model/scope.ts';
import { behaviourOf } from '../simulate/behaviour.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import type { NestingNode } from '../unwind/nesting-node.ts';
import { DEFAULT_WORD_WIDTH } from '../simulate/value.ts';
import { logicNetlistOf } from './blif/logic-netlist.ts';
import { bitsOf, templateOf } from './blif/template.ts';
import { signaturesOf } from './verilog/ports/signature.ts';

function gatesIn(cell: BasicCell, { args }: NestingNode, wordWidth: number): number {
  const behaviour = behaviourOf(cell);
  let count = behaviour.registers.reduce((sum, { type }) => sum + bitsOf(type, wordWidth), 0);
  for (const formula of [...behaviour.registers, ...behaviour.outputs.flatMap((output) => output.formula ?? [])]) {
    const template = templateOf(formula, behaviour, cellScope(cell, args), wordWidth);
    for (const { inputs } of template?.gates.values() ?? []) count += inputs.length - 1;
  }
  return count;
}

/** Counts over the nesting graph, so that a circuit of any size is refused at once. */
function checkSize(design: Design, call: Call, wordWidth: number): void {
  const { nodes, ok } = buildCircuit(design, call);
  if (!ok) return;
  const top = nodes.at(-1)!.info;
  function check(amount: number, things: keyof typeof CHIP_LIMITS): void {
    if (amount > CHIP_LIMITS[things]) throw new TooLarge(top.label, amount, things);
  }
  check(top.cellCount, 'basic cells');
  const gates = new Map<NestingNode, number>();
  for (const { info: node, cell } of nodes) {
    const inside = node.instances.reduce((sum, instance) => sum + (gates.get(instance.node) ?? 0), 0);
    gates.set(node, cell.kind === 'basic' ? gatesIn(cell, node, wordWidth) : inside);
  }
  check(gates.get(top) ?? 0, 'gates');
  check(
    top.ports.reduce((sum, { lanes, type }) => sum + lanes * bitsOf(type, wordWidth), 0),
    'bits in its ports',
  );
}

function partsOf(layout: Layout): DrawnPart[] {
  const parts: DrawnPart[] = [];
  walkLayout(layout, ({ block: { node }, path, x, y, width, height }) => {
    if (node.kind === 'basic')
      parts.push({ path: path || node.cellName, cell: node.cellName, x: x + width / 2, y: y + height / 2 });
    return node.cellCount > 0;
  });
  return parts;
}

/** A call as the silicon engine takes it. Its ports are named as in the Verilog export. Throws InputError. */
export function drawnLogicOf(
  design: Design,
  call: Call,
  wordWidth = DEFAULT_WORD_WIDTH,
  warn?: (text: string) => void,
): DrawnLogic {
  checkSize(design, call, wordWidth);
  // The placer needs only to know what was drawn beside what, so the layout is not compacted.
  const layout = warn ? checkedLayout(design, call, false, warn) : wholeLayout(design, call, false).layout;
  const netlist = logicNetlistOf(design, layout, wordWidth, 'a chip of logic gates');
  const { node } = layout.top;
  const { cell, module, ports: portNames, clock, names } = signaturesOf(design, [node.cell]).get(node.cell)!;
  // The netlist has the bits of its ports in their order, after its clock.
  const bits = { in: netlist.inputs.slice(Number(netlist.latches.length > 0)), out: [...netlist.outputs] };
  const ports = node.ports.map(({ name, dir, type, lanes, indexed }): DrawnPort => ({
    name: portNames[cell.ports.findIndex((port) => port.name === name)],
    dir,
    vector: indexed || type === 'word',
    bits: bits[dir].splice(0, lanes * bitsOf(type, wordWidth)),
  }));
  return {
    label: node.label,
    about: cell.about ?? '',
    // SPICE wants a letter first.
    top: [module.replace(/^_/, 'chip_'), ...(node.args.length > 0 ? node.args : ['chip'])].join('_'),
    ports: ports.filter((port) => port.bits.length > 0),
    clocking: clock === undefined ? undefined : { clock, reset: names.take('rst_n') },
    netlist,
    parts: partsOf(layout),
  };
}

/** Only the call itself gives warnings. */
export function drawnFamilyOf(
  design: Design,
  { cell, args }: Call,
  wordWidth = DEFAULT_WORD_WIDTH,
  warn?: (text: string) => void,
): DrawnFamily {
  const at: DrawnFamily['at'] = (sizes, width) =>
    drawnLogicOf(design, { cell, args: sizes }, width, sizes === args && width === wordWidth ? warn : undefined);
  return { args, wordWidth, at };
}
