import { create } from 'zustand';
import type { LogicNetlist } from '../../../common/logic/netlist.ts';
import type { TextFile } from '../../../common/text.ts';
import { defaultArchitecture, type Architecture } from '../../../fpga/architecture.ts';
import { DEFAULT_GAMBIT, type GambitOptions } from '../../../fpga/gambit/gambit.ts';
import type { Level } from '../../../fpga/gambit/level.ts';
import type { Packed } from '../../../fpga/pack.ts';
import type { View } from '../../../fpga/picture/drawings.ts';
import type { Placement } from '../../../fpga/placement.ts';
import type { FpgaOptions, FpgaResult, Method } from '../../../fpga/result.ts';
import { placeAndRoute } from '../../../fpga/run.ts';
import type { tasks } from '../../../fpga/tasks.ts';
import { DEFAULT_DELAYS, type Delays } from '../../../fpga/timing.ts';
import type { Shown } from '../../store/unwound.ts';
import { Runner, workerPool, type MethodInfo } from '../kit/index.ts';
import { useFpgaResult, type Drawn } from './handoff.ts';

export const METHODS: MethodInfo<Method>[] = [
  {
    value: 'gambit',
    label: 'Gambit',
    about: 'The paper: partition recursively, and colour the nets with tracks on the way down.',
  },
  {
    value: 'best',
    label: 'Best',
    about: "Anneal, then let nets bid for wires while blocks move at the router's prices.",
  },
];

/** What results are kept under. `baseline` is the placement that a given one was made from. */
export const RESULT_LABELS = { baseline: 'Before', spiffy: 'Spiffy', gambit: 'Gambit', best: 'Best' };
export type ResultKey = keyof typeof RESULT_LABELS;

export const LONGEST_DELAY = 1e6;

export type Source = { file: TextFile; top?: string } | { netlist: LogicNetlist };

export interface Input extends Packed {
  name: string;
  /** Set if the circuit can be packed again, with or without mapping. */
  source?: Source;
  remap?: boolean;
  /** Set if it is a design whose words were cut into bits. */
  words?: { shown: Shown; width: number };
  /** Set if it is the design in the editor, with the instance that drives each net. */
  drawn?: Drawn & { owners?: ReadonlyMap<string, string> };
  placement?: Placement;
  baseline?: Placement;
}

export interface FpgaState {
  input?: Input;
  /** The circuit file that was opened last. It is kept when it is refused, so that another top model can be tried. */
  opened?: { file: TextFile; place?: TextFile; top?: string };
  method: Method;
  seed: number;
  /** Unset, they are as small as can be. */
  size?: { nx: number; ny: number };
  width?: number;
  layers: number;
  /** Whether `best` routes the input's placement as it is. */
  keepPlacement: boolean;
  timingDriven: boolean;
  effort: number;
  delays: Delays;
  gambit: GambitOptions;
  view: View;
  showCriticalPath: boolean;
  sideBySide: boolean;
  /** The highlighted nets. */
  selected: number[];
  step?: number;
}

export const useFpga = create<FpgaState>(() => ({
  method: 'best',
  seed: 1,
  layers: 1,
  keepPlacement: false,
  timingDriven: false,
  effort: 1,
  delays: DEFAULT_DELAYS,
  gambit: DEFAULT_GAMBIT,
  view: 'routing',
  showCriticalPath: false,
  sideBySide: false,
  selected: [],
}));

/** A run's latest state short of a result. */
export type Preview = { placement: Placement } | { level: Level; architecture: Architecture };

export const runner = new Runner<typeof tasks, FpgaResult, Preview>(workerPool('fpga'));

export function keyOf({ method, gambit }: FpgaState): ResultKey {
  return method === 'gambit' && gambit.spiffy ? 'spiffy' : method;
}

/** The chosen method's result. */
export function useResult(): FpgaResult | undefined {
  const key = useFpga(keyOf);
  return runner.useState((state) => state.results.get(key)?.value);
}

export function keptPlacement({ input, method, keepPlacement }: FpgaState): Placement | undefined {
  return method === 'best' && keepPlacement ? input?.placement : undefined;
}

export function architectureOf(state: FpgaState, { circuit }: Input): Architecture {
  const { size, layers } = state;
  return keptPlacement(state)?.architecture ?? (size ? { ...size, layers } : defaultArchitecture(circuit, layers));
}

/** Makes a legal result the one that other panels may take. */
export function offer({ name, circuit, drawn }: Input, result?: FpgaResult): void {
  if (!result || result.failure || result.placement.architecture.layers > 1) return;
  const { placement, width, wirelength, delay } = result;
  useFpgaResult.setState({ result: { name, circuit, drawn, placement, width, routed: { wirelength, delay } } });
}

function start(
  key: ResultKey,
  input: Input,
  options: FpgaOptions & { architecture: Architecture },
): Promise<FpgaResult | undefined> {
  const { circuit } = input;
  function offered(result?: FpgaResult): FpgaResult | undefined {
    if (key !== 'baseline') offer(input, result);
    return result;
  }
  return runner.start(key, (pool, report) =>
    placeAndRoute(circuit, options, pool, ({ text, fraction, best, placement, level }) => {
      const moving = placement && !options.placement ? { placement } : undefined;
      report({
        text,
        fraction,
        best: offered(best),
        preview: level ? { level, architecture: options.architecture } : moving,
      });
    }).then(offered),
  );
}

export async function run(): Promise<void> {
  const state = useFpga.getState();
  const { input, method, seed, width, timingDriven, effort, delays, gambit } = state;
  if (!input) return;
  const placement = keptPlacement(state);
  const options = {
    method,
    seed,
    width,
    timingDriven,
    effort,
    delays,
    gambit,
    placement,
    architecture: architectureOf(state, input),
  };
  useFpga.setState({ step: undefined });
  const result = await start(keyOf(state), input, options);
  if (result?.failure) useFpga.setState({ view: 'congestion' });
  if (result && placement && input.baseline) await start('baseline', input, { ...options, placement: input.baseline });
}

export function toggleNet(net: number): void {
  useFpga.setState(({ selected }) => ({
    selected: selected.includes(net) ? selected.filter((other) => other !== net) : [...selected, net],
  }));
}
