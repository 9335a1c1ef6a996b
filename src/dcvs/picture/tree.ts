import { counted } from '../../common/format.ts';
import { CHARACTER_WIDTH, type Scene, type Shape } from '../../common/scene.ts';
import { FIRST_BLOCK, type Diagram } from '../diagram.ts';
import { layOutTree } from './geometry.ts';
import { ground, label, leaf, LEAF_COLOURS, line, multiplexer, nameWidth, shortName } from './marks.ts';
import { sideMarks, SIDES_LEGEND, wiringShapes } from './marks.ts';

const HEIGHT = 22;
const LEAF_RISE = 13;
const CAPTION = { size: 16, pitch: 21 };
/** A larger tree is seen from afar, where bold wires would run together. */
const MOST_BLOCKS_IN_BOLD = 100;
const LEAF_KEYS = ['leaf 0, to the output', 'leaf 1, to its complement'].map((label, value) => ({
  label,
  colour: LEAF_COLOURS[value],
}));

export interface TreeOptions {
  /** Lines under the root. */
  captions?: string[];
  highlighted?: boolean;
  /** Adds a handle for each level. It and the level's blocks have the id `input:N`. */
  handles?: boolean;
  /** The input whose level is being dragged. */
  held?: number;
}

export interface TreePicture {
  scene: Scene;
  /** The y of the middle of each level, root first. */
  levelYs: number[];
  /** Of each block, with no colour. */
  outlines: Shape[];
}

/** A reduced tree as blocks, with its root on the ground as in the circuit. */
export function treePicture(diagram: Diagram, inputs: readonly string[], options: TreeOptions = {}): TreePicture {
  const { captions = [], highlighted, handles, held } = options;
  const { order, blocks, roots } = diagram;
  const width = Math.max(42, nameWidth(order.map((input) => inputs[input])) + 22);
  const reach = width / 4;
  const geometry = layOutTree(diagram, { pitch: width + 14, height: HEIGHT, reach, headroom: 2 * LEAF_RISE }, false);
  const { x: rootX } = geometry.sources[roots[0] - FIRST_BLOCK] ?? { x: geometry.width / 2 };
  const wires = [...geometry.nets.values()].flatMap((wiring) => wiringShapes(wiring, { stroke: 'muted' }));
  const bodies: Shape[] = roots[0] < FIRST_BLOCK ? [leaf(rootX, -7, roots[0])] : [];
  const texts: Shape[] = [];
  blocks.forEach(({ input, low, high }, block) => {
    const { x, y } = geometry.sources[block];
    const tip = `Block on ${inputs[input]}\nPasses its left input when ${inputs[input]} is 0, and its right when it is 1.`;
    const stroke = highlighted || input === held ? 'accent' : 'ink';
    bodies.push(
      multiplexer(x, y, width, HEIGHT, { fill: 'surface', stroke, tip, id: handles ? `input:${input}` : undefined }),
    );
    texts.push(label(x, y - HEIGHT / 2, shortName(inputs[input])), ...sideMarks(x, y, width, HEIGHT));
    [low, high].forEach((link, side) => {
      if (link >= FIRST_BLOCK) return;
      const pin = x + (2 * side - 1) * reach;
      wires.push(line([pin, y - HEIGHT, pin, y - HEIGHT - LEAF_RISE]));
      bodies.push(leaf(pin, y - HEIGHT - LEAF_RISE, link));
    });
  });
  const levelYs = geometry.levels.map((y) => y - HEIGHT / 2);
  const left = handles ? -width - 24 : 0;
  const bands = (handles ? order : []).flatMap((input, level): Shape[] => {
    const [id, y, h] = [`input:${input}`, geometry.levels[level] - HEIGHT - 3, HEIGHT + 6];
    const tip = `Level ${order.length - level}: ${inputs[input]}\nDrag it up or down to conjugate it with its neighbours.`;
    const fill = input === held ? 'accent' : 'solid';
    return [
      { kind: 'rect', x: left, y, w: geometry.width - left, h, fill, opacity: 0.16, id },
      { kind: 'rect', x: left, y, w: width + 14, h, fill, label: `↕ ${shortName(inputs[input])}`, id, tip },
    ];
  });
  const middle = geometry.width / 2;
  // The caption keeps its size at any zoom, so it stands further off from a tree that is seen from afar.
  const below = Math.max(42, geometry.width / 40, -geometry.top / 22);
  const style = { fill: highlighted ? 'accent' : 'ink', size: CAPTION.size } as const;
  captions.forEach((text, row) => {
    texts.push(
      label(middle, below + CAPTION.pitch * row, text, { ...style, bold: row === 0, fixed: captions.length === 1 }),
    );
  });
  const thickness = blocks.length > MOST_BLOCKS_IN_BOLD ? 0.5 : 1.4;
  const half = Math.max(middle, ...captions.map((text) => (text.length * CAPTION.size * CHARACTER_WIDTH) / 2));
  const scene: Scene = {
    title: `A pull-down tree of ${counted(blocks.length, 'block')}`,
    bounds: [
      Math.min(left, middle - half),
      Math.min(geometry.top, -24),
      middle + half,
      below - 8 + CAPTION.pitch * captions.length,
    ],
    layers: [
      { shapes: bands },
      { shapes: [...wires, ...ground(rootX, 0)], stroke: 'muted', width: thickness },
      { shapes: bodies, width: thickness },
      { shapes: texts },
    ],
    legends: [{ keys: LEAF_KEYS }, SIDES_LEGEND],
  };
  return { scene, levelYs, outlines: geometry.sources.map(({ x, y }) => multiplexer(x, y, width, HEIGHT)) };
}
