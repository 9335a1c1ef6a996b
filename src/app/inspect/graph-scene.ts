import { counted, formatNumber } from '../../common/format.ts';
import type { Colour } from '../../common/colour.ts';
import type { Scene, Shape } from '../../common/scene.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { NestingNode } from '../../escher/unwind/nesting-node.ts';

/** One box of the picture: a node, or several of one cell that would only repeat each other. */
export interface GraphBox {
  nodes: NestingNode[];
  column: number;
  row: number;
  /** How many instances of each other box its nodes have. */
  calls: Map<GraphBox, number>;
}

/** A chain of self-calls, or a basic cell's variants, shares one box past this many nodes. */
const MOST_APART = 4;
const BOX = { width: 76, height: 34 };
const PITCH = { x: 90, y: 54 };

function callersOf(nodes: readonly NestingNode[]): Map<NestingNode, Set<NestingNode>> {
  const callers = new Map(nodes.map((node) => [node, new Set<NestingNode>()]));
  for (const node of nodes) for (const instance of node.instances) callers.get(instance.node)?.add(node);
  return callers;
}

/** For each node, the list of those that share its box. */
function bundle(topDown: readonly NestingNode[]): Map<NestingNode, NestingNode[]> {
  const callers = callersOf(topDown);
  const runs = new Map<NestingNode, NestingNode[]>();
  const variants = new Map<string, NestingNode[]>();
  // A link of a chain has one caller, of its own cell, and calls no other composite cell.
  const callerOfLink = (node: NestingNode): NestingNode | undefined => {
    const [caller, ...others] = callers.get(node) ?? [];
    const inner = new Set(node.instances.map((instance) => instance.node).filter(({ kind }) => kind === 'composite'));
    const alone =
      inner.size === 1 &&
      [...inner][0].cell === node.cell &&
      node.instances.filter((instance) => inner.has(instance.node)).length === 1;
    return alone && others.length === 0 && caller?.cell === node.cell ? caller : undefined;
  };
  for (const node of topDown) {
    const caller = callerOfLink(node);
    const run =
      (node.kind === 'basic' ? variants.get(node.cell) : caller && callerOfLink(caller) && runs.get(caller)) ?? [];
    if (node.kind === 'basic') variants.set(node.cell, run);
    run.push(node);
    runs.set(node, run);
  }
  return new Map([...runs].map(([node, run]) => [node, run.length > MOST_APART ? run : [node]]));
}

/** A column for each cell, and each box below all that call it. */
export function graphBoxes({ nodes }: Layout): GraphBox[] {
  const topDown = nodes.toReversed();
  const bundles = bundle(topDown);
  const boxes = new Map<NestingNode[], GraphBox>();
  function boxOf(node: NestingNode): GraphBox {
    const shared = bundles.get(node) as NestingNode[];
    return (
      boxes.get(shared) ??
      (boxes.set(shared, { nodes: shared, column: 0, row: 0, calls: new Map() }).get(shared) as GraphBox)
    );
  }
  const basicLast = topDown.toSorted((a, b) => Number(a.kind === 'basic') - Number(b.kind === 'basic'));
  const columns = new Map([...new Set(basicLast.map(({ cell }) => cell))].map((cell, i) => [cell, i]));
  const taken = new Set<string>();
  for (const node of basicLast) {
    const box = boxOf(node);
    if (node === box.nodes[0]) {
      box.column = columns.get(node.cell) ?? 0;
      while (taken.has(`${box.column} ${box.row}`)) box.row++;
      taken.add(`${box.column} ${box.row}`);
    }
    for (const callee of node.instances.map((instance) => boxOf(instance.node)).filter((other) => other !== box)) {
      box.calls.set(callee, (box.calls.get(callee) ?? 0) + 1);
      callee.row = Math.max(callee.row, box.row + 1);
    }
  }
  return [...boxes.values()];
}

export function edgeShape(from: GraphBox, to: GraphBox): Shape {
  const [x0, y0] = [from.column * PITCH.x + BOX.width / 2, from.row * PITCH.y + BOX.height];
  const [x1, y1] = [to.column * PITCH.x + BOX.width / 2, to.row * PITCH.y];
  // An edge down its own column swings round the boxes between.
  const swing = from.column === to.column && to.row > from.row + 1 ? -PITCH.x * 0.75 : 0;
  const lean = Math.sign(x1 - x0) * BOX.width * 0.22;
  const drop = Math.min((y1 - y0) * 0.6, PITCH.y);
  const points = [x0 + lean, y0, x0 + lean + swing, y0 + drop, x1 - lean + swing, y1 - drop, x1 - lean, y1];
  return { kind: 'path', points, curved: true, arrow: true };
}

function nameOf({ nodes }: GraphBox): string {
  return nodes.length > 1 ? `${nodes[0].cellName}(…)` : nodes[0].label;
}

function boxShapes(box: GraphBox, id: number, used: number, [fill, stroke]: readonly [Colour, Colour]): Shape[] {
  const { nodes, column, row, calls } = box;
  const [x, y, name] = [column * PITCH.x, row * PITCH.y, nameOf(box)];
  const heading =
    nodes.length > 1 ? `${counted(nodes.length, 'call')}, ${nodes[0].label} to ${nodes[nodes.length - 1].label}` : name;
  const holds = [...calls].slice(0, 8).map(([callee, count]) => `holds ${formatNumber(count)} × ${nameOf(callee)}`);
  const tip = [heading, `used ${counted(used, 'time')}`, ...holds].join('\n');
  const centre = x + BOX.width / 2;
  return [
    { kind: 'rect', x, y, w: BOX.width, h: BOX.height, fill, stroke, id: String(id), tip },
    {
      kind: 'text',
      x: centre,
      y: y + 11,
      text: name,
      size: Math.min(13, (BOX.width - 4) / (name.length * 0.62)),
      anchor: 'middle',
      bold: true,
    },
    { kind: 'text', x: centre, y: y + 25, text: `× ${formatNumber(used)}`, size: 12, anchor: 'middle' },
  ];
}

/** The subcell nesting graph, with how often the flat circuit uses each node. A shape's id is its box's index. */
export function graphScene(
  boxes: GraphBox[],
  uses: ReadonlyMap<NestingNode, number>,
  coloursOf: (node: NestingNode) => readonly [fill: Colour, stroke: Colour],
): Scene {
  const last = (key: 'row' | 'column'): number => boxes.reduce((most, box) => Math.max(most, box[key]), 0);
  const usesOf = ({ nodes }: GraphBox): number => nodes.reduce((sum, node) => sum + (uses.get(node) ?? 0), 0);
  return {
    title: 'The nesting graph',
    bounds: [0, 0, last('column') * PITCH.x + BOX.width, last('row') * PITCH.y + BOX.height],
    layers: [
      {
        stroke: 'muted',
        opacity: 0.7,
        shapes: boxes.flatMap((box) => [...box.calls.keys()].map((callee) => edgeShape(box, callee))),
      },
      { shapes: boxes.flatMap((box, id) => boxShapes(box, id, usesOf(box), coloursOf(box.nodes[0]))) },
    ],
  };
}
