import { create } from 'zustand';
import { EXAMPLES } from '../../../wafer/examples.ts';
import type { Network, Parameters } from '../../../wafer/network.ts';
import type { Colouring } from '../../../wafer/picture.ts';
import { DEFAULT_SECONDS, placeNetwork, type Method, type WaferResult } from '../../../wafer/run.ts';
import { formatExact, scoreOf } from '../../../wafer/score.ts';
import type { Placement } from '../../../wafer/shape.ts';
import type { WaferTasks } from '../../../wafer/tasks.ts';
import { NO_HISTORY, type History } from '../../store/history.ts';
import { Runner, workerPool, type MethodInfo } from '../kit/index.ts';

export const METHODS: MethodInfo<Method>[] = [
  { value: 'poker', label: 'CU.POKer', about: "The contest's winner: optimal shapes, in rows along the data path." },
  { value: 'anneal', label: 'Anneal', about: 'A baseline: simulated annealing on twin binary sequences.' },
  { value: 'slicing', label: 'Slicing', about: 'A baseline: the graph is halved, and the halves are merged again.' },
  { value: 'best', label: 'Best', about: 'Runs of kernels in any direction, sized for few adapters, on two cores.' },
];

/** Where a result comes from. */
export type Source = Method | 'file' | 'edited';

export const SOURCES: MethodInfo<Source>[] = [
  ...METHODS,
  { value: 'file', label: 'File', about: 'The .paint that you opened.' },
  { value: 'edited', label: 'Edited', about: 'Your changes.' },
];

export interface WaferState {
  network: Network;
  /** The parameters that the network's file did not set, until the user changes one. */
  unset?: (keyof Parameters)[];
  method: Method;
  seconds: number;
  seed: number;
  /** The result in the picture. */
  shown: Source;
  sideBySide: boolean;
  colouring: Colouring;
  step?: number;
  selected?: number;
  /** The time under which the selected kernel's shapes are offered; by default, that of the slowest kernel. */
  target?: number;
  /** The placements before each edit. */
  edits: History<Placement>;
}

export const useWafer = create<WaferState>(() => ({
  network: EXAMPLES[0].build(),
  method: 'best',
  seconds: DEFAULT_SECONDS,
  seed: 1,
  shown: 'best',
  sideBySide: false,
  colouring: 'time',
  edits: NO_HISTORY,
}));

export const runner = new Runner<WaferTasks, WaferResult>(workerPool('wafer'));

export function labelOf(source: Source): string {
  return SOURCES.find(({ value }) => value === source)!.label;
}

export function useResult(source: Source): WaferResult | undefined {
  return runner.useState((state) => state.results.get(source)?.value);
}

export function shownResult(): WaferResult | undefined {
  return runner.useState.getState().results.get(useWafer.getState().shown)?.value;
}

export function show(shown: Source): void {
  useWafer.setState({ shown, step: undefined, target: undefined });
}

export function chooseMethod(method: Method): void {
  useWafer.setState({ method });
  if (runner.useState.getState().results.has(method)) show(method);
}

export function isMethod(source: string): source is Method {
  return METHODS.some(({ value }) => value === source);
}

export function run(method = useWafer.getState().method): void {
  const { network, seconds, seed } = useWafer.getState();
  show(method);
  void runner.start(method, (pool, report) =>
    placeNetwork(network, { method, seconds, seed }, pool, ({ used, best }) => {
      report({ text: best ? `Score ${formatExact(best.score.total)}` : 'Sizing the kernels', fraction: used, best });
    }),
  );
}

/** Scores and shows a placement that no search made. */
export function putPlacement(source: 'file' | 'edited', placement: Placement): void {
  const score = scoreOf(useWafer.getState().network, placement);
  runner.put(source, { placement, score, history: [], phases: [] });
  useWafer.setState({ shown: source, step: undefined });
}

export function setNetwork(network: Network, unset?: WaferState['unset']): void {
  runner.clear();
  const { method } = useWafer.getState();
  useWafer.setState({
    network,
    unset,
    shown: method,
    step: undefined,
    selected: undefined,
    target: undefined,
    edits: NO_HISTORY,
  });
}

/** The searches' results no longer hold, but the placement in view stays, scored under the new rules. */
export function setParameter(name: keyof Parameters, value: number): void {
  const { network, selected, edits } = useWafer.getState();
  if (network.parameters[name] === value) return;
  const kept = shownResult();
  setNetwork({ ...network, parameters: { ...network.parameters, [name]: value } });
  useWafer.setState({ selected, edits });
  if (kept) putPlacement('edited', kept.placement);
}
