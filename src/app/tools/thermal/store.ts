import { create } from 'zustand';
import type { Chip } from '../../../thermal/chip.ts';
import type { Cooling, Method } from '../../../thermal/cool.ts';
import type { TradeOffPoint } from '../../../thermal/trade-off.ts';
import { METHOD_NAMES } from '../../../thermal/describe.ts';
import type { Die } from '../../../thermal/model/die.ts';
import type { Outcome } from '../../../thermal/pictures/result.ts';
import { DEFAULT_BUDGETS, type Budgets } from '../../../thermal/place/budgets.ts';
import { PAPER_SETTINGS, type TeshopSettings } from '../../../thermal/place/teshop.ts';
import type { ProfileChoices, ProfileFiles } from '../../../thermal/profile/profile.ts';
import { DEFAULT_SIMULATION, type Simulation } from '../../../thermal/simulate.ts';
import type { Analysis } from '../../../thermal/analysis.ts';
import type { ThermalTasks } from '../../../thermal/tasks.ts';
import type { PlacedCircuit } from '../fpga/handoff.ts';
import { Runner, workerPool, type MethodInfo } from '../kit/index.ts';
import type { TextFile } from '../../../common/text.ts';

export const METHODS: MethodInfo<Method>[] = [
  {
    value: 'teshop',
    label: METHOD_NAMES.teshop,
    about: "The paper's: swaps hot and cold blocks to even out a weight, which is not a temperature.",
  },
  {
    value: 'best',
    label: METHOD_NAMES.best,
    about: 'Recovers power from the profile, and anneals the predicted peak within hard budgets.',
  },
];

/** All that an analysis depends on. */
export interface Inputs {
  name?: string;
  chip?: Chip;
  origin?: 'example' | 'files' | 'fpga';
  /** The FPGA panel's result, or the placed design, that the chip was made from. It has been placed afresh if that left no room. */
  fromFpga?: PlacedCircuit;
  source: 'files' | 'simulated';
  files: Partial<ProfileFiles>;
  choices: ProfileChoices;
  simulation: Simulation;
  /** How many hotspots the simulation had before each stroke of the brush, for Undo. */
  strokes?: number[];
  die: Partial<Die>;
}

export type View = 'readings' | 'profile' | 'heat' | 'moves';

export interface ThermalState {
  /** What the user has given. It may be faulty, or wait for one more file. */
  inputs: Inputs;
  /** The last inputs that could be read. The picture and the results belong to these. */
  analysed?: { inputs: Inputs; analysis: Analysis };
  /** The circuit file that was opened last. It is kept when it is refused, so that another top model can be tried. */
  opened?: { file: TextFile; place?: TextFile; top?: string };
  method: Method;
  budgets: Budgets;
  /** Whether `best` holds the budgets as routed. */
  routed: boolean;
  teshop: TeshopSettings;
  teshopKeepsBudgets: boolean;
  effort: number;
  seed: number;
  /** The wirelength budget whose point of the curve is shown in place of the run's own result. */
  picked?: number;
  view: View;
  painting: boolean;
  sideBySide: boolean;
  step?: number;
}

export const useThermal = create<ThermalState>(() => ({
  inputs: { source: 'simulated', files: {}, choices: {}, simulation: DEFAULT_SIMULATION, die: {} },
  method: 'best',
  budgets: DEFAULT_BUDGETS,
  routed: true,
  teshop: PAPER_SETTINGS,
  teshopKeepsBudgets: false,
  effort: 1,
  seed: 1,
  view: 'profile',
  painting: false,
  sideBySide: false,
}));

export interface Result {
  cooling: Cooling;
  tradeOff: TradeOffPoint[];
}

/** The preview is the annealer's present state, and false once it has finished. */
export const runner = new Runner<ThermalTasks, Result, Outcome | false>(workerPool('thermal'));

export function chosenOf({ cooling, tradeOff }: Result, picked?: number): Cooling {
  return tradeOff.find(({ budget }) => budget === picked)?.cooling ?? cooling;
}

/** A method's result, or the point of its curve that the user picked. */
export function useCooling(method: Method): Cooling | undefined {
  const picked = useThermal((state) => state.picked);
  const result = runner.useState((state) => state.results.get(method)?.value);
  return result && chosenOf(result, picked);
}
