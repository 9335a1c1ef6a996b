import * as z from 'zod/mini';
import { writeFloorplanJson } from '../../../channels/formats/write.ts';
import { analysisScene } from '../../../channels/picture/scene.ts';
import { stepCount } from '../../../channels/picture/steps.ts';
import { readShared, sharedFile, type SceneStep, type Tool } from '../kit/index.ts';
import { ChannelsPicture, sweepStep } from './ChannelsPicture.tsx';
import { ChannelsSide } from './ChannelsSide.tsx';
import { moduleProbeLayers, useModuleProbe } from './probe.ts';
import { openFiles, openUnwound } from './inputs.ts';
import {
  ANALYSIS,
  analysisIn,
  chosenOf,
  METHODS,
  reanalyse,
  runner,
  useChannels,
  type ChannelsState,
} from './store.ts';
import { undoEdit } from './tools.ts';

/** A sweep may stop thousands of times; a presentation shows so many of its stops. */
const MOST_SLIDES = 40;

const shared = z.object({
  file: sharedFile,
  /** JSON has no infinity. */
  k: z.nullable(z.int().check(z.gte(0))),
  first: z.enum(['horizontal', 'vertical']),
  shrink: z.number().check(z.gte(0)),
  method: z.enum(METHODS.map(({ value }) => value)),
  shading: z.enum(['plain', 'aspect', 'congestion']),
});

function steps(): SceneStep[] {
  const analysis = analysisIn(runner.useState.getState());
  if (!analysis) return [];
  const { method, shading, showGraph } = useChannels.getState();
  const [count, result] = [stepCount(analysis), chosenOf(analysis, method)];
  const shown = Math.min(count, MOST_SLIDES);
  const sweep = Array.from({ length: shown }, (_, i) => {
    const { scene, ...words } = sweepStep(analysis, Math.round((i * (count - 1)) / Math.max(1, shown - 1)));
    return { ...words, scene: () => scene };
  });
  const caption = `The free space is cut into ${result.figures.channels} channels.`;
  return [
    ...sweep,
    {
      title: 'The result',
      caption,
      scene: () => analysisScene(analysis, result, { shading, graph: showGraph }),
      probed: (probe) => moduleProbeLayers(probe, analysis),
    },
  ];
}

export const channelsTool: Tool<ChannelsState> = {
  id: 'channels',
  name: 'Channel decomposition',
  about:
    "Wires must run in the space between a chip's modules. This cuts that space into rectangles, called channels, and joins them in a graph that a router can search.",
  Side: ChannelsSide,
  Picture: ChannelsPicture,
  store: useChannels,
  ...{ runner, openFiles, steps },
  begin: reanalyse,
  resume: () => runner.useState.getState().results.get(ANALYSIS)?.complete || reanalyse(),
  run: reanalyse,
  useProbe: useModuleProbe,
  shownKey: () => ANALYSIS,
  settingsOf: ({ k, first, shrink }) => [String(k), first, shrink],
  originOf: ({ input }) => input.source?.origin,
  takeDesign: (shown) => void openUnwound(shown, useChannels.getState().input.source?.depth),
  undoOf: ({ undo }) => (undo.length > 0 ? undoEdit : undefined),
  saveState(): z.infer<typeof shared> {
    const { input, floorplan, k, first, shrink, method, shading } = useChannels.getState();
    const file = { name: input.name, text: writeFloorplanJson(floorplan) };
    return { file, k: k < Infinity ? k : null, first, shrink, method, shading };
  },
  restoreState(state) {
    const { file, k, ...settings } = readShared(shared, state);
    return openFiles([{ ...file, name: 'shared.json' }], { ...settings, k: k ?? Infinity }, file.name);
  },
};
