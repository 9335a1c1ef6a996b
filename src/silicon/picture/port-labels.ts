// The names of the ports, round the die. Names that would touch stand at different distances from its edge.

import { centreOf, type Bounds } from '../../common/geometry/bounds.ts';
import type { TextShape } from '../../common/scene.ts';
import type { Chip } from '../model/chip.ts';
import { netsOf } from '../model/netlist.ts';

interface Label {
  text: string;
  /** The edge, as an index of `Bounds`, and how far along it the port is, in µm. */
  side: number;
  along: number;
}

/** The height of the letters: as a share of the die's longer side, and in µm at the least. */
const SIZE = { share: 1 / 55, least: 0.3, step: 0.8 };
/** For letters of height 1: their width, and the room that names may take beside the die and above it. */
const LETTER = 0.62;
const ROOM = [11, 4];

function firstSize({ die }: Chip['plan']): number {
  return Math.max(SIZE.least, (SIZE.share * Math.max(die[2], die[3])) / 1000);
}

/** The die with room for the names, in µm. */
export function labelledBounds(plan: Chip['plan']): Bounds {
  const [across, up] = ROOM.map((room) => room * firstSize(plan));
  return [-across, -up, plan.die[2] / 1000 + across, plan.die[3] / 1000 + up];
}

/** How far from its edge each name starts. The labels are in their order along the edges. */
function offsetsOf(labels: Label[], size: number): number[] {
  const widthOf = (text: string): number => (LETTER * text.length + 0.5) * size;
  const widest = labels.reduce((most, { text }) => Math.max(most, widthOf(text)), 0);
  const ends: number[][] = [[], [], [], []];
  return labels.map(({ text, side, along }) => {
    const [length, depth] = side % 2 ? [widthOf(text), 1.25 * size] : [size, widest];
    const free = ends[side].findIndex((end) => end <= along - length / 2);
    const line = free < 0 ? ends[side].length : free;
    ends[side][line] = along + length / 2;
    return line * depth;
  });
}

export function portLabels({ netlist, wires, plan }: Chip): TextShape[] {
  const labels = netsOf(netlist)
    .flatMap(({ port }, net): Label[] => {
      const box = wires[net].pin?.box;
      if (!port || !box) return [];
      const side = box.findIndex((at, i) => at === plan.die[i]);
      return [{ text: port.name, side, along: centreOf(box)[1 - (side % 2)] / 1000 }];
    })
    .sort((a, b) => a.along - b.along);
  let size = firstSize(plan);
  const sticksOut = (offset: number, i: number): boolean => {
    const { text, side } = labels[i];
    return offset + size * (side % 2 ? 1.4 : LETTER * text.length + 0.4) > ROOM[side % 2] * firstSize(plan);
  };
  while (size > SIZE.least && offsetsOf(labels, size).some(sticksOut)) size *= SIZE.step;
  return offsetsOf(labels, size).map((offset, i): TextShape => {
    const { text, side, along } = labels[i];
    const out = plan.die[side] / 1000 + (side < 2 ? -1 : 1) * (offset + (side % 2 ? 0.9 : 0.4) * size);
    const [x, y] = side % 2 ? [along, out] : [out, along];
    return { kind: 'text', x, y, text, size, anchor: (['end', 'middle', 'start', 'middle'] as const)[side] };
  });
}
