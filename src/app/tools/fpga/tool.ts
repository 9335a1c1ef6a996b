import * as z from 'zod/mini';
import { writeNet } from '../../../fpga/formats/net.ts';
import { writePlace } from '../../../fpga/formats/place.ts';
import {
  MAX_EFFORT,
  MAX_LAYERS,
  MAX_PARTITIONS,
  MAX_PARTS_PER_SIDE,
  MAX_SIDE,
  MAX_WIDTH,
  MIN_EFFORT,
} from '../../../fpga/limits.ts';
import { routedDrawing } from '../../../fpga/picture/drawings.ts';
import { stepsOf } from '../../../fpga/picture/steps.ts';
import { between, readShared, sharedFile, sharedSeed, wholeBetween, type SceneStep, type Tool } from '../kit/index.ts';
import { blockProbeLayers } from './highlights.ts';
import { FpgaPicture, useBlockProbe } from './FpgaPicture.tsx';
import { FpgaSide } from './FpgaSide.tsx';
import { EXAMPLES, openDesign, openFiles } from './inputs.ts';
import { keyOf, LONGEST_DELAY, offer, run, runner, useFpga, type FpgaState } from './store.ts';

const [side, parts, delay] = [
  wholeBetween(1, MAX_SIDE),
  wholeBetween(2, MAX_PARTS_PER_SIDE),
  between(0, LONGEST_DELAY),
];

const shared = z.object({
  name: z.string(),
  files: z.array(sharedFile),
  settings: z.object({
    method: z.enum(['best', 'gambit']),
    seed: sharedSeed,
    size: z.optional(z.object({ nx: side, ny: side })),
    width: z.optional(wholeBetween(1, MAX_WIDTH)),
    layers: wholeBetween(1, MAX_LAYERS),
    keepPlacement: z.boolean(),
    timingDriven: z.boolean(),
    effort: between(MIN_EFFORT, MAX_EFFORT),
    delays: z.object({ lut: delay, clockToQ: delay, setup: delay, connection: delay, perTile: delay }),
    gambit: z
      .object({ p: parts, q: parts, colouring: z.enum(['interference', 'dsatur']), spiffy: z.boolean() })
      .check(z.refine(({ p, q }) => p * q <= MAX_PARTITIONS)),
    view: z.enum(['routing', 'placement', 'congestion', 'conflicts']),
  }),
});

function settingsOf(state: FpgaState, key: string): unknown {
  const { seed, size, width, layers, delays, keepPlacement, timingDriven, effort, gambit } = state;
  const own = key === 'gambit' || key === 'spiffy' ? { ...gambit, spiffy: key } : [keepPlacement, timingDriven, effort];
  return [seed, size, width, layers, delays, own];
}

function steps(): SceneStep[] {
  const result = runner.useState.getState().results.get(keyOf(useFpga.getState()))?.value;
  if (!result) return [];
  const { circuit, width, wirelength, failure } = result;
  const caption = failure ?? `The chip routes with ${width} tracks a channel, on ${wirelength} wires.`;
  return [
    ...stepsOf(result).map(({ draw, ...words }) => ({ ...words, scene: () => draw().scene })),
    {
      title: 'The result',
      caption,
      scene: () => routedDrawing(circuit, result, width, 'routing').scene,
      probed: (probe) => blockProbeLayers(probe, result),
    },
  ];
}

export const fpgaTool: Tool<FpgaState> = {
  id: 'fpga',
  name: 'FPGA placement and routing',
  about:
    'A field-programmable gate array is a grid of logic blocks with channels of wire between them. This puts a circuit on one and connects it, with as few tracks in a channel as it can.',
  Side: FpgaSide,
  Picture: FpgaPicture,
  store: useFpga,
  ...{ runner, openFiles, run, settingsOf, steps },
  begin: EXAMPLES[0].open,
  resume() {
    const state = useFpga.getState();
    if (state.input) offer(state.input, runner.useState.getState().results.get(keyOf(state))?.value);
  },
  useProbe: useBlockProbe,
  shownKey: keyOf,
  originOf: ({ input }) => input?.drawn?.origin,
  takeDesign: (shown) => void openDesign(shown),
  saveState() {
    const { input, ...state } = useFpga.getState();
    if (!input) return undefined;
    const { name, circuit, placement } = input;
    const place = placement ? [{ name: 'shared.place', text: writePlace(circuit, placement) }] : [];
    const files = [{ name: `${circuit.name}.net`, text: writeNet(circuit) }, ...place];
    return { name, files, settings: readShared(shared.shape.settings, state) };
  },
  restoreState(state) {
    const { name, files, settings } = readShared(shared, state);
    return openFiles(files, undefined, { name, settings });
  },
};
