import * as z from 'zod/mini';
import { writeKgraph } from '../../../wafer/formats/kgraph.ts';
import { writePaint } from '../../../wafer/formats/paint.ts';
import { MAX_SECONDS } from '../../../wafer/limits.ts';
import { waferScene } from '../../../wafer/picture.ts';
import { METHODS } from '../../../wafer/run.ts';
import { formatExact, scoreOf } from '../../../wafer/score.ts';
import { between, readShared, sharedFile, sharedSeed, type Tool } from '../kit/index.ts';
import { undoEdit } from './edits.ts';
import { EXAMPLE_INPUTS, openFiles } from './inputs.ts';
import { isMethod, run, runner, shownResult, useWafer, type WaferState } from './store.ts';
import { WaferPicture } from './WaferPicture.tsx';
import { WaferSide } from './WaferSide.tsx';

const shared = z.object({
  graph: sharedFile,
  /** Of a placement that no run would make again. */
  paint: z.optional(sharedFile),
  settings: z.object({
    method: z.enum(METHODS),
    seconds: between(0.01, MAX_SECONDS),
    seed: sharedSeed,
    colouring: z.enum(['time', 'memory']),
  }),
});

export const waferTool: Tool<WaferState> = {
  id: 'wafer',
  name: 'Wafer-scale kernel placement',
  about:
    'A chip the size of a wafer runs a neural network with each layer, or kernel, on its own rectangle of processors. This shapes and places the rectangles so that the slowest is quick and the data has not far to go.',
  Side: WaferSide,
  Picture: WaferPicture,
  store: useWafer,
  ...{ runner, openFiles },
  begin: EXAMPLE_INPUTS[0].open,
  run() {
    const { shown } = useWafer.getState();
    run(isMethod(shown) ? shown : undefined);
  },
  shownKey: ({ shown }) => shown,
  settingsOf: ({ seconds, seed }, key) => isMethod(key) && [seconds, seed],
  undoOf: ({ edits }) => (edits.past.length > 0 ? undoEdit : undefined),
  saveState(): z.infer<typeof shared> {
    const { network, shown, method, seconds, seed, colouring } = useWafer.getState();
    const byHand = isMethod(shown) ? undefined : shownResult();
    return {
      graph: { name: `${network.name}.kgraph`, text: writeKgraph(network) },
      paint: byHand && { name: 'shared.paint', text: writePaint(network, byHand.placement) },
      settings: { method: isMethod(shown) ? shown : method, seconds, seed, colouring },
    };
  },
  async restoreState(state) {
    const { graph, paint, settings } = readShared(shared, state);
    openFiles(paint ? [graph, paint] : [graph]);
    useWafer.setState(settings);
    if (!paint) run();
  },
  steps() {
    const { network, colouring } = useWafer.getState();
    const result = shownResult();
    if (!result) return [];
    const last = { ...result, title: 'The result', caption: 'The score weighs time, wire and adapters.' };
    return [...result.phases, last].map(({ title, caption, placement }) => ({
      title,
      caption: placement.every((site) => site !== undefined)
        ? `${caption} Score: ${formatExact(scoreOf(network, placement).total)}; lower is better.`
        : caption,
      scene: () => waferScene(network, placement, { colouring }),
    }));
  },
};
