import { create } from 'zustand';
import type { Method } from '../../../channels/decompose.ts';
import { smallProcessor } from '../../../channels/examples.ts';
import type { Fault, Floorplan, Net } from '../../../channels/floorplan.ts';
import type { Direction } from '../../../channels/sweep/region.ts';
import type { Shading } from '../../../channels/picture/scene.ts';
import type { Decomposition, Analysis, AnalysisRequest } from '../../../channels/analysis.ts';
import type { XY } from '../../../common/geometry/bounds.ts';
import type { Shown } from '../../store/unwound.ts';
import { Runner, workerPool, type MethodInfo, type Origin, type RunState } from '../kit/index.ts';
import type { Reply, tasks } from './tasks.ts';

export const METHODS: MethodInfo<Method>[] = [
  { value: 'cohoon', label: 'Cohoon', about: "The paper's two sweeps, with nothing merged." },
  { value: 'merge', label: 'Merge', about: 'The sweeps, then pairs of channels joined where that is squarer.' },
  { value: 'best', label: 'Best', about: 'The sweeps, then slivers shared out and corners recut toward squares.' },
];

export type Tool = 'move' | 'draw' | 'erase' | 'route';

export interface Input {
  name: string;
  floorplan: Floorplan;
  fault?: Fault;
  warnings?: string[];
  /** Set if it is the design in the editor. */
  source?: { shown: Shown; depth: number; origin: Origin };
}

/** What a result depends on. */
interface Settings {
  /** The input's layout, with the user's edits. */
  floorplan: Floorplan;
  k: number;
  first: Direction;
  shrink: number;
  method: Method;
  shading: Shading;
  /** What is routed alone: the index of a net, or the points picked so far. */
  routed?: number | XY[];
}

export interface ChannelsState extends Settings {
  input: Input;
  /** The layouts before each edit. */
  undo: Floorplan[];
  tool: Tool;
  showGraph: boolean;
  sideBySide: boolean;
  step?: number;
}

const example: Input = { name: 'Small processor', floorplan: smallProcessor() };

export const useChannels = create<ChannelsState>(() => ({
  input: example,
  floorplan: example.floorplan,
  undo: [],
  k: 1,
  first: 'horizontal',
  shrink: 0,
  method: 'best',
  shading: 'plain',
  tool: 'move',
  showGraph: true,
  sideBySide: false,
}));

export const runner = new Runner<typeof tasks, Analysis>(workerPool('app/tools/channels'));

/** One run makes every method's result, so there is one key. */
export const ANALYSIS = 'analysis';

export function analysisIn({ results }: RunState<Analysis>): Analysis | undefined {
  return results.get(ANALYSIS)?.value;
}

function routedNet({ routed, floorplan }: Settings): Net | undefined {
  if (typeof routed === 'number') return floorplan.nets[routed];
  return routed && { name: 'Two points', pins: routed.map((at) => ({ at })) };
}

/** Up to this many modules, the methods that were not chosen run too, for comparison. */
const COMPARED_MODULES = 300;

export function reanalyse(): void {
  const state = useChannels.getState();
  const { input, floorplan, k, first, shrink, method, shading } = state;
  if (input.fault) return;
  const compared = floorplan.modules.length <= COMPARED_MODULES && shading !== 'congestion';
  const methods = METHODS.map(({ value }) => value).filter((each) => compared || each === 'cohoon' || each === method);
  const allNets = shading === 'congestion';
  const request: AnalysisRequest = { floorplan, k, first, shrink, methods, net: routedNet(state), allNets };
  const whole = (reply?: Reply): Analysis | undefined => reply && { ...reply, floorplan: reply.floorplan ?? floorplan };
  runner.follow(ANALYSIS, async (pool, report) =>
    whole(
      await pool.start('analysis', request, (progress) => report({ ...progress, best: whole(progress.best) })).result,
    ),
  );
}

export function change(settings: Partial<ChannelsState>): void {
  useChannels.setState(settings);
  reanalyse();
}

export function methodLabel(method: Method): string {
  return METHODS.find(({ value }) => value === method)?.label ?? method;
}

/** The chosen method's result or, until that is ready, the paper's. */
export function chosenOf({ decompositions }: Analysis, method: Method): Decomposition {
  return decompositions.find((each) => each.method === method) ?? decompositions[0];
}
