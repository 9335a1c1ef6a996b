import { categoryColour, type Colour } from '../../common/colour.ts';
import type { Legend, PathShape, Scene, Shape } from '../../common/scene.ts';
import { reduceTree, type FullTree } from '../paper/full-tree.ts';
import { ground, label, leaf, line, multiplexer, nameWidth, shortName, sideMarks, SIDES_LEGEND } from './marks.ts';

const LEAF_PITCH = 22;
const BLOCK = { width: 38, height: 20 };
const RULE_COLOURS: Record<1 | 2, Colour> = { 1: 'danger', 2: 'good' };
const EXCHANGED = [categoryColour(3), categoryColour(2)];

/** Levels count from 1 at the leaves. */
export type FullTreeStage =
  | { kind: 'whole' }
  /** Everything up to this rule on this level is done, and what it removed is marked. */
  | { kind: 'reduced'; level: number; rule: 1 | 2 }
  /** The subtrees that rule 3 has just exchanged at this level are marked. */
  | { kind: 'conjugated'; level: number };

/** A block by its level and its place from the left; level 0 is the leaves. */
type Place = [level: number, position: number];

function legendOf(stage: FullTreeStage): Legend[] {
  if (stage.kind === 'whole') return [SIDES_LEGEND];
  if (stage.kind === 'conjugated')
    return [
      {
        title: 'Exchanged subtrees:',
        keys: EXCHANGED.map((colour, i) => ({ label: `moved ${i ? 'right' : 'left'}`, colour })),
      },
    ];
  return [
    {
      keys: [{ label: stage.rule === 1 ? 'became a wire' : 'merged with its twin', colour: RULE_COLOURS[stage.rule] }],
    },
  ];
}

/** The paper's full tree. Blocks keep their places as the rules remove them, so that the eye can follow. */
export function fullTreeScene(tree: FullTree, inputs: readonly string[], stage: FullTreeStage): Scene {
  const { controls, leaves } = tree;
  const { fates } = reduceTree(tree);
  const levelPitch = Math.max(54, leaves.length * 2.2);
  const xOf = ([level, position]: Place): number => (position + 0.5) * 2 ** level * LEAF_PITCH;
  const yOf = ([level]: Place): number => level * levelPitch;
  /** How many rules ago a block was removed: 0 by the present one, negative if it still stands. */
  const age = ([level, position]: Place): number => {
    const rule = fates[level - 1]?.[position].rule;
    return rule && stage.kind === 'reduced' ? 2 * (stage.level - level) + stage.rule - rule : -1;
  };
  function standIn(place: Place): Place {
    const [level, position] = place;
    if (age(place) < 0) return place;
    const { rule, link } = fates[level - 1][position];
    return rule === 1
      ? standIn([level - 1, 2 * position])
      : [level, fates[level - 1].findIndex((fate) => fate.link === link)];
  }

  const wires: Shape[] = [];
  const bodies: Shape[] = [];
  const texts: Shape[] = [];
  const usedLeaves = new Set<number>();
  function wire(x: number, y: number, child: Place): void {
    const end = standIn(child);
    const [toX, toY, turn] = [xOf(end), yOf(end), y - (levelPitch - BLOCK.height) / 2];
    if (end[0] === 0) usedLeaves.add(end[1]);
    const fresh = stage.kind === 'reduced' && age(child) === 0 && { stroke: RULE_COLOURS[stage.rule], width: 2 };
    wires.push(line([x, y, x, turn, toX, turn, toX, toY], { curved: true, ...fresh }));
  }
  fates.forEach((row, below) =>
    row.forEach(({ rule }, position) => {
      const place: Place = [below + 1, position];
      const [x, y, name] = [xOf(place), yOf(place), inputs[controls[below]]];
      const body = (rest: Partial<PathShape>): number =>
        bodies.push(multiplexer(x, y, BLOCK.width, BLOCK.height, rest));
      if (age(place) > 0) return body({ stroke: 'faint', dashed: true });
      if (age(place) === 0) return body({ stroke: RULE_COLOURS[rule!], dashed: true, tip: `Removed by rule ${rule}` });
      body({ fill: 'surface', stroke: 'ink', tip: `Block on ${name}\nLevel ${below + 1}` });
      texts.push(...sideMarks(x, y, BLOCK.width, BLOCK.height));
      if (name.length <= 3) texts.push(label(x, y - BLOCK.height / 2, name));
      for (const side of [0, 1]) wire(x + (side - 0.5) * LEAF_PITCH, y - BLOCK.height, [below, 2 * position + side]);
    }),
  );
  const root: Place = [controls.length, 0];
  const floor = yOf(root) + 14;
  wire(xOf(root), floor, root);
  leaves.forEach((value, position) =>
    bodies.push(leaf(xOf([0, position]), 0, value, { opacity: usedLeaves.has(position) ? 1 : 0.25 })),
  );
  controls.forEach((input, below) => {
    texts.push(
      label(-10, yOf([below + 1, 0]) - BLOCK.height / 2, shortName(inputs[input]), { anchor: 'end', bold: true }),
    );
  });

  const shades: Shape[] = [];
  for (let position = 0; stage.kind === 'conjugated' && position < leaves.length >> (stage.level - 2); position++) {
    const [fill, w] = [EXCHANGED[(position % 4) - 1], 2 ** (stage.level - 2) * LEAF_PITCH];
    if (fill)
      shades.push({ kind: 'rect', x: position * w + 1, y: -13, w: w - 2, h: yOf([stage.level - 2, 0]) + 26, fill });
  }
  return {
    title: `The full tree of ${controls.length} levels`,
    bounds: [-nameWidth(controls.map((input) => inputs[input])) - 16, -16, leaves.length * LEAF_PITCH + 4, floor + 24],
    layers: [
      { shapes: shades, opacity: 0.3 },
      { shapes: [...wires, ...ground(xOf(root), floor)], stroke: 'muted', width: 1.3 },
      { shapes: bodies, width: 1.3 },
      { shapes: texts },
    ],
    legends: legendOf(stage),
  };
}
