import { counted } from '../../common/format.ts';
import type { Scene } from '../../common/scene.ts';
import { MAX_DRAWN_BLOCKS, MAX_FULL_TREE_INPUTS, MAX_LESSON_INPUTS } from '../limits.ts';
import { conjugate, fullTreeOf, reduceTree, rotationsOf, type FullTree } from '../paper/full-tree.ts';
import { paperControls, withPaperLevels } from '../paper/rotations.ts';
import type { Gate } from '../result.ts';
import { fullTreeScene } from './full-tree.ts';
import { gallery, orderText } from './marks.ts';
import { matricesScene } from './matrices.ts';
import { treePicture } from './tree.ts';

export interface LessonStep {
  title: string;
  caption: string;
  scene(): Scene;
}

function reductionSteps(tree: FullTree, inputs: readonly string[]): LessonStep[] {
  let left = tree.leaves.length - 1;
  return reduceTree(tree).fates.flatMap((fates, below) =>
    ([1, 2] as const).flatMap((rule): LessonStep[] => {
      const removed = fates.filter((fate) => fate.rule === rule).length;
      if (removed === 0) return [];
      left -= removed;
      const law =
        rule === 1 ? 'A block with equal inputs becomes a wire' : 'Blocks with the same control and inputs merge';
      const caption = `${law}: that removes ${removed} on the level of ${inputs[tree.controls[below]]} and leaves ${counted(left, 'block')}.`;
      const scene = (): Scene => fullTreeScene(tree, inputs, { kind: 'reduced', level: below + 1, rule });
      return [{ title: `Rule ${rule} on level ${below + 1}`, caption, scene }];
    }),
  );
}

function wholeStep(tree: FullTree, inputs: readonly string[], title: string, caption: string): LessonStep {
  return { title, caption, scene: () => fullTreeScene(tree, inputs, { kind: 'whole' }) };
}

/** The smallest rotation as it shrinks, unless it is the first, which has been shown. */
function winnerSteps(first: FullTree, inputs: readonly string[]): LessonStep[] {
  const rotations = rotationsOf(first);
  const counts = rotations.map((rotation) => reduceTree(rotation).diagram.blocks.length);
  const index = counts.indexOf(Math.min(...counts));
  if (index === 0) return [];
  const tree = rotations[index];
  const caption = `Column ${index + 1} of the input matrix gives the leaves for the order ${orderText(tree.controls, inputs)}, and the same two rules do better on it.`;
  return [wholeStep(tree, inputs, 'A better rotation', caption), ...reductionSteps(tree, inputs)];
}

function conjugationSteps(first: FullTree, inputs: readonly string[]): LessonStep[] {
  const steps: LessonStep[] = [];
  for (let level = 2, tree = first; level <= first.controls.length; level++) {
    const [moving, other] = tree.controls.slice(level - 2).map((input) => inputs[input]);
    const conjugated = (tree = conjugate(tree, level));
    const end = level === first.controls.length ? `, and with ${moving} at the root this is the next rotation` : '';
    steps.push({
      title: `Rule 3 on level ${level}`,
      caption: `${level === 2 ? 'Back in' : 'In'} the full tree, ${moving} and ${other} trade levels and the two middle subtrees trade places; the function stays the same${end}.`,
      scene: () => fullTreeScene(conjugated, inputs, { kind: 'conjugated', level }),
    });
  }
  return steps;
}

function rotationSteps(tree: FullTree, inputs: readonly string[]): LessonStep[] {
  const reduced = rotationsOf(tree).map((rotation) => reduceTree(rotation).diagram);
  const counts = reduced.map(({ blocks }) => blocks.length);
  if (counts.reduce((sum, count) => sum + count) > MAX_DRAWN_BLOCKS) return [];
  const least = Math.min(...counts);
  const caption = `Reduced, the rotations have ${counts.join(', ')} blocks; the paper keeps the smallest, with ${counted(2 * least, 'nFET')}.`;
  const scene = (): Scene => {
    const scenes = reduced.map((diagram, index) => {
      const captions = [counted(counts[index], 'block'), orderText(diagram.order.toReversed(), inputs)];
      return treePicture(diagram, inputs, { captions, highlighted: index === counts.indexOf(least) }).scene;
    });
    return gallery('The rotations side by side', scenes);
  };
  return [{ title: 'Rotations', caption, scene }];
}

function paperTree({ tree }: Gate, inputs: readonly string[], mostLevels: number): FullTree | undefined {
  const controls = paperControls(withPaperLevels(tree, inputs.length));
  return controls.length > 0 && controls.length <= mostLevels ? fullTreeOf(tree, controls) : undefined;
}

/** The rotations of a gate's function side by side, if they are few and small enough to draw. */
export function rotationsStep(gate: Gate, inputs: readonly string[]): LessonStep | undefined {
  const tree = paperTree(gate, inputs, MAX_FULL_TREE_INPUTS);
  return tree && rotationSteps(tree, inputs).at(0);
}

/** The paper's method on a gate's function, step by step. Empty if its full tree is too large to draw. */
export function lessonOf(gate: Gate, inputs: readonly string[]): LessonStep[] {
  const tree = paperTree(gate, inputs, MAX_LESSON_INPUTS);
  if (!tree) return [];
  const matrices: LessonStep = {
    title: 'Matrices',
    caption:
      'Each column is a rotation: the control matrix lists its levels, and with the states it gives the input matrix, the minterm at each leaf.',
    scene: () => matricesScene(tree, inputs),
  };
  const blocks = counted(tree.leaves.length - 1, 'block');
  const opening = `The truth table forms the leaves, and ${blocks} of two nFETs each choose one path from a leaf to ground.`;
  return [
    wholeStep(tree, inputs, 'Full tree', opening),
    ...reductionSteps(tree, inputs),
    ...conjugationSteps(tree, inputs),
    matrices,
    ...winnerSteps(tree, inputs),
    ...rotationSteps(tree, inputs),
  ];
}
