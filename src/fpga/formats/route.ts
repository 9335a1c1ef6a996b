import { describeArray } from '../architecture.ts';
import { isRouted, NONE, type Circuit } from '../circuit.ts';
import { Fabric, SEGMENT_KINDS } from '../fabric.ts';
import type { RoutedChip } from '../routing.ts';
import { OUTPUT_PIN } from './net.ts';
import { writtenSlots } from './place.ts';

const [INPUT_CLASS, OUTPUT_CLASS, CLOCK_CLASS, PAD_CLASS] = [0, 1, 2, -1];

/** Writes VPR 4's routing file. On a stack, each coordinate also has a layer, and CHANZ joins a layer to the next. */
export function writeRoute(
  circuit: Circuit,
  { placement, routing }: Pick<RoutedChip, 'placement' | 'routing'>,
): string {
  const { architecture, x, y, layer } = placement;
  const { segment, track, parent, tip } = routing;
  const fabric = new Fabric(architecture);
  const slot = writtenSlots(placement);
  const isLogic = (block: number): boolean => circuit.blocks[block].kind === 'logic';
  const node = (kind: string, at: number[], label: string): string =>
    `${kind.padStart(6)} (${at.slice(0, architecture.layers > 1 ? 3 : 2).join()})  ${label}`;
  const onBlock = (kind: string, block: number, label: string): string =>
    node(kind, [x[block], y[block], layer[block]], isLogic(block) ? label : `Pad: ${slot[block]}`);
  const onWire = (wire: number): string =>
    node(SEGMENT_KINDS[fabric.kindOf(segment[wire])], fabric.positionOf(segment[wire]), `Track: ${track[wire]}`);

  const lines = [`Array size: ${describeArray(architecture)} logic blocks.`, '', 'Routing:'];
  const written = new Uint8Array(segment.length);
  let connection = 0;
  circuit.nets.forEach((net, index) => {
    const { name, driver, sinks } = net;
    if (net.global) {
      lines.push('', `Net ${index} (${name}): global net connecting:`, '');
      [driver, ...sinks].forEach((block, pin) => {
        const pinClass = !isLogic(block) ? PAD_CLASS : pin === 0 ? OUTPUT_CLASS : CLOCK_CLASS;
        lines.push(
          `Block ${circuit.blocks[block].name} (#${block}) at (${x[block]}, ${y[block]}), Pin class ${pinClass}.`,
        );
      });
    }
    if (!isRouted(net)) return;
    lines.push('', `Net ${index} (${name})`, '', onBlock('SOURCE', driver, `Class: ${OUTPUT_CLASS}`));
    for (const sink of sinks) {
      const last = tip[connection++];
      const branch: number[] = [];
      let from = last;
      for (; from !== NONE && !written[from]; from = parent[from]) branch.push(from);
      lines.push(from === NONE ? onBlock('OPIN', driver, `Pin: ${OUTPUT_PIN}`) : onWire(from));
      for (const wire of branch.reverse()) {
        lines.push(onWire(wire));
        written[wire] = 1;
      }
      lines.push(
        onBlock('IPIN', sink, `Pin: ${fabric.sideOf(placement, sink, segment[last])}`),
        onBlock('SINK', sink, `Class: ${INPUT_CLASS}`),
      );
    }
  });
  return `${lines.join('\n')}\n`;
}
