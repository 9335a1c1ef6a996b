import * as z from 'zod/mini';
import { writeNet } from '../../../fpga/formats/net.ts';
import { writePlace } from '../../../fpga/formats/place.ts';
import { EXAMPLES } from '../../../thermal/examples.ts';
import {
  MAX_BUDGET,
  MAX_EFFORT,
  MAX_HOTSPOTS,
  MAX_RADIUS,
  MAX_SENSORS_A_SIDE,
  MAX_WATTS,
} from '../../../thermal/limits.ts';
import { readDie } from '../../../thermal/model/die.ts';
import { stepsOf } from '../../../thermal/pictures/steps.ts';
import { TOP_ROWS } from '../../../thermal/profile/raw.ts';
import { UNITS } from '../../../thermal/profile/units.ts';
import { between, readShared, sharedFile, sharedSeed, wholeBetween, type SceneStep, type Tool } from '../kit/index.ts';
import { changeInputs, openExample, openFiles, reanalyse } from './inputs.ts';
import { undoStroke } from './paint.ts';
import { plateProbeLayers, useBlockProbe } from './probe.ts';
import { coolDesign, run } from './run.ts';
import { chosenOf, runner, useThermal, type ThermalState } from './store.ts';
import { ThermalPicture } from './ThermalPicture.tsx';
import { ThermalSide } from './ThermalSide.tsx';

const [share, budget, sensors] = [between(0, 1), between(0, MAX_BUDGET), wholeBetween(1, MAX_SENSORS_A_SIDE)];
const [file, index] = [z.optional(sharedFile), z.optional(z.int().check(z.gte(0)))];
const hotspot = z.object({
  x: between(-1, 2),
  y: between(-1, 2),
  radius: between(0.001, 1),
  strength: between(0, 1000),
});

const shared = z.object({
  circuit: sharedFile,
  place: sharedFile,
  top: z.optional(z.string()),
  die: file,
  inputs: z.object({
    name: z.optional(z.string()),
    source: z.enum(['files', 'simulated']),
    files: z.object({ profile: file, floorplan: file, calibration: file }),
    choices: z.object({
      unit: z.optional(z.enum(UNITS)),
      topRow: z.optional(z.enum(TOP_ROWS)),
      frame: index,
      columns: index,
      layer: index,
    }),
    simulation: z.object({
      base: z.enum(['activity', 'uniform']),
      watts: between(0.01, MAX_WATTS),
      hotspots: z.array(hotspot).check(z.maxLength(MAX_HOTSPOTS)),
      sensorColumns: sensors,
      sensorRows: sensors,
      noise: between(0, 100),
    }),
  }),
  settings: z.object({
    method: z.enum(['best', 'teshop']),
    budgets: z.object({ wirelength: budget, delay: budget }),
    routed: z.boolean(),
    teshop: z.object({
      ...{ radius: wholeBetween(0, MAX_RADIUS), delta: z.number().check(z.gte(0)), normalised: z.boolean() },
      ...{ epsilon: share, alpha: share, beta: share, gamma: share },
    }),
    teshopKeepsBudgets: z.boolean(),
    effort: between(0.01, MAX_EFFORT),
    seed: sharedSeed,
  }),
});

function saveState(): z.infer<typeof shared> | undefined {
  const { inputs, opened, ...state } = useThermal.getState();
  if (!inputs.chip) return undefined;
  const { circuit, placement } = inputs.chip.start;
  return {
    // The switching activity comes from the BLIF, and a .net has none.
    circuit: opened?.file ?? { name: `${circuit.name}.net`, text: writeNet(circuit) },
    top: opened?.top,
    place: { name: 'shared.place', text: writePlace(circuit, placement) },
    die: Object.keys(inputs.die).length > 0 ? { name: 'die.json', text: JSON.stringify(inputs.die) } : undefined,
    inputs: readShared(shared.shape.inputs, inputs),
    settings: readShared(shared.shape.settings, state),
  };
}

async function restoreState(state: unknown): Promise<void> {
  const { circuit, place, top, die, inputs, settings } = readShared(shared, state);
  useThermal.setState({ ...settings, opened: { file: circuit, place, top } });
  const analysed = await reanalyse(async (pool) => {
    const chip = await pool.start('load', { circuit, place, top }).result;
    return { ...inputs, chip, origin: 'files', fromFpga: undefined, strokes: [], die: die ? readDie(die) : {} };
  });
  if (analysed) run();
}

export const thermalTool: Tool<ThermalState> = {
  id: 'thermal',
  name: 'Thermal-hotspot placement',
  about:
    "Busy blocks that sit together make a hot spot on a chip. From an FPGA's placement and its temperatures, this moves blocks so that the peak falls while wire and delay hardly grow.",
  Side: ThermalSide,
  Picture: ThermalPicture,
  store: useThermal,
  ...{ runner, openFiles, saveState, restoreState },
  begin: () => void openExample(EXAMPLES[0]).then((analysed) => analysed && run({ tradeOff: false })),
  resume() {
    const { inputs, analysed } = useThermal.getState();
    if (inputs.chip && inputs !== analysed?.inputs) changeInputs({});
  },
  run: () => run(),
  useProbe: useBlockProbe,
  shownKey: ({ method }) => method,
  settingsOf: ({ effort, seed, budgets, routed, teshop, teshopKeepsBudgets }, key) => [
    ...[effort, seed],
    key === 'best' ? [budgets, routed] : [teshop, teshopKeepsBudgets && budgets],
  ],
  originOf: ({ inputs }) => inputs.fromFpga?.drawn?.origin,
  takeDesign: (shown) => void coolDesign(shown),
  undoOf: ({ inputs }) => (inputs.strokes?.length ? undoStroke : undefined),
  steps() {
    const { analysed, method, picked } = useThermal.getState();
    const result = runner.useState.getState().results.get(method)?.value;
    if (!analysed || !result) return [];
    const cooling = chosenOf(result, picked);
    const steps: SceneStep[] = stepsOf(analysed.analysis, cooling);
    const plates = [analysed.analysis.start.placement, cooling.placement];
    return steps.with(-1, { ...steps.at(-1)!, probed: (probe) => plateProbeLayers(probe, plates) });
  },
};
