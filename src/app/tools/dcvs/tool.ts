import * as z from 'zod/mini';
import { writeBlif } from '../../../common/logic/write-blif.ts';
import { MAX_DRAWN_BLOCKS } from '../../../dcvs/limits.ts';
import { framed } from '../../../dcvs/picture/marks.ts';
import { schematicScene } from '../../../dcvs/picture/schematic.ts';
import { treePicture } from '../../../dcvs/picture/tree.ts';
import { between, readShared, sharedFile, sharedSeed, type SceneStep, type Tool } from '../kit/index.ts';
import { closingSteps, DcvsPicture, stepsOf } from './DcvsPicture.tsx';
import { DcvsSide } from './DcvsSide.tsx';
import { EXAMPLES, openFiles, openUnwound } from './inputs.ts';
import { blockProbeLayers, useInputProbe } from './probe.ts';
import { METHODS, run, runner, shownKey, useDcvs, type DcvsState } from './store.ts';

const shared = z.object({
  file: z.extend(sharedFile, { top: z.optional(z.string()), inputs: z.optional(z.string()) }),
  method: z.enum(METHODS.map(({ value }) => value)),
  view: z.enum(['tree', 'rotations', 'schematic']),
  dontCares: z.boolean(),
  effort: between(0.2, 5),
  seed: sharedSeed,
});

function steps(): SceneStep[] {
  const { output, high, ...state } = useDcvs.getState();
  const result = runner.useState.getState().results.get(shownKey(state))?.value;
  const gate = result?.gates[output];
  if (!result || !gate || gate.tree.blocks.length > MAX_DRAWN_BLOCKS) return [];
  const lesson = stepsOf(result, output);
  const tree = treePicture(gate.tree, result.inputs, { captions: [gate.output] });
  const schematic = schematicScene(gate, result.inputs, high);
  return (lesson.length > 0 ? lesson : closingSteps(gate)).map((step): SceneStep => {
    if (!('view' in step)) return { ...step, scene: () => framed(step.scene()) };
    const { scene, outlines } = step.view === 'tree' ? tree : { ...schematic, scene: schematic };
    return { ...step, scene: () => scene, probed: (probe) => blockProbeLayers(probe, gate.tree, outlines) };
  });
}

const backToMethod = (): void => useDcvs.setState({ byHand: false });

export const dcvsTool: Tool<DcvsState> = {
  id: 'dcvs',
  name: 'Differential cascode voltage switch logic',
  about:
    'A DCVS gate computes a Boolean function and its complement with one tree of transistors. The order of the inputs decides how large that tree is, and this finds the smallest.',
  Side: DcvsSide,
  Picture: DcvsPicture,
  store: useDcvs,
  ...{ runner, openFiles, run, shownKey, steps },
  begin: EXAMPLES[0].open,
  resume: () => useDcvs.setState({ dragged: undefined }),
  useProbe: () => useInputProbe().probe,
  originOf: ({ source }) => source?.origin,
  takeDesign: (shown) => void openUnwound(shown),
  undoOf: ({ byHand }) => (byHand ? backToMethod : undefined),
  saveState() {
    const { file, input, method, view, dontCares, effort, seed } = useDcvs.getState();
    const text = file ?? (input && { name: `${input.name}.blif`, text: writeBlif(input.netlist) });
    return text && { file: text, method, view, dontCares, effort, seed };
  },
  restoreState(state) {
    const { file, ...settings } = readShared(shared, state);
    useDcvs.setState(settings);
    return openFiles([file]);
  },
};
