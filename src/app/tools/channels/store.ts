import { create } from 'zustand';
import type { Method } from '../../../channels/decompose.ts';
import { smallProcessor } from '../../../channels/examples.ts';
import type { Fault, Layout, Net, Point } from '../../../channels/layout.ts';
import type { Direction } from '../../../channels/region.ts';
import type { Shading } from '../../../channels/scene.ts';
import type { Decomposition, Study, StudyRequest } from '../../../channels/study.ts';
import type { Shown } from '../../store/unwound.ts';
import { Runner, workerPool, type MethodInfo, type RunState } from '../kit/index.ts';
import type { Reply, tasks } from './tasks.ts';

export const METHODS: MethodInfo<Method>[] = [
  { value: 'cohoon', label: 'Cohoon', about: "The paper's two sweeps, with nothing merged." },
  { value: 'merge', label: 'Merge', about: 'The sweeps, then pairs of channels joined where that is squarer.' },
  { value: 'best', label: 'Best', about: 'The sweeps, then slivers shared out and corners recut toward squares.' },
];

export type Tool = 'move' | 'draw' | 'erase' | 'route';

export interface Input {
  name: string;
  layout: Layout;
  fault?: Fault;
  /** Set if it is the design in the editor. */
  source?: { shown: Shown; depth: number };
}

/** What a result depends on. */
interface Settings {
  /** The input's layout, with the user's edits. */
  layout: Layout;
  k: number;
  first: Direction;
  shrink: number;
  method: Method;
  shading: Shading;
  /** What is routed alone: the index of a net, or the points picked so far. */
  routed?: number | Point[];
}

export interface ChannelsState extends Settings {
  input: Input;
  /** The layouts before each edit. */
  undo: Layout[];
  tool: Tool;
  showGraph: boolean;
  sideBySide: boolean;
  step?: number;
}

const example: Input = { name: 'Small processor', layout: smallProcessor() };

export const useChannels = create<ChannelsState>(() => ({
  input: example,
  layout: example.layout,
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

export const runner = new Runner<typeof tasks, Study>(workerPool('app/tools/channels'));

/** One run makes every method's result, so there is one key. */
const STUDY = 'study';

export function studyIn({ results }: RunState<Study>): Study | undefined {
  return results.get(STUDY)?.value;
}

function routedNet({ routed, layout }: Settings): Net | undefined {
  if (typeof routed === 'number') return layout.nets[routed];
  return routed && { name: 'Two points', pins: routed.map((at) => ({ at })) };
}

/** Up to this many modules, the methods that were not chosen run too, for comparison. */
const COMPARED_MODULES = 300;

export function restudy(): void {
  const state = useChannels.getState();
  const { input, layout, k, first, shrink, method, shading } = state;
  if (input.fault) return;
  const compared = layout.modules.length <= COMPARED_MODULES && shading !== 'congestion';
  const methods = METHODS.map(({ value }) => value).filter((each) => compared || each === 'cohoon' || each === method);
  const allNets = shading === 'congestion';
  const request: StudyRequest = { layout, k, first, shrink, methods, net: routedNet(state), allNets };
  const whole = (reply?: Reply): Study | undefined => reply && { ...reply, layout: reply.layout ?? layout };
  runner.follow(STUDY, async (pool, report) =>
    whole(await pool.start('study', request, (progress) => report({ ...progress, best: whole(progress.best) })).result),
  );
}

export function change(settings: Partial<ChannelsState>): void {
  useChannels.setState(settings);
  restudy();
}

export function methodLabel(method: Method): string {
  return METHODS.find(({ value }) => value === method)?.label ?? method;
}

/** The chosen method's result or, until that is ready, the paper's. */
export function chosenOf({ decompositions }: Study, method: Method): Decomposition {
  return decompositions.find((each) => each.method === method) ?? decompositions[0];
}
