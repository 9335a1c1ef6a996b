import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { clamp } from '../../common/maths/clamp.ts';
import { memoised } from '../../common/memoised.ts';
import { netAt } from '../../escher/inspect/nets.ts';
import type { Question, Setup, Simulation } from '../../escher/inspect/session.ts';
import type { tasks } from '../../escher/inspect/tasks.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import { lanesOf, type Lane } from '../../escher/simulate/lanes.ts';
import type { Value } from '../../escher/simulate/value.ts';
import { patternValues } from '../../escher/waves/presets.ts';
import type { Shown } from '../store/unwound.ts';
import { messageOf } from '../ui/toast.ts';
import { workerPool } from '../workers/pool.ts';
import { goToTick, inputsByName, laneValues, resetControls, useControls, type Probe } from './controls.ts';

/** A simulation with what was asked of it. */
export interface Answer {
  simulation: Simulation;
  /** Those that this layout has. Their nets are watched after those of the input and output lanes. */
  probes: { probe: Probe; nets: number[] }[];
}

export interface Live extends Partial<Answer> {
  inputLanes: Lane[];
  outputLanes: Lane[];
  /** The inputs at each tick so far. */
  ticks: Value[][];
  /** Those, and the inputs that later ticks will have. */
  inputsAt(tick: number): Value[];
  /** The tick on show. `simulation` is always of the layout on show, though it may lag this for a moment. */
  cursor: number;
  /** As of the last answer, even if that was for another layout, so that the page keeps still through an edit. */
  clocked: boolean;
  error?: string;
}

const TICKS = { least: 16, most: 2000 };
/** Each answer carries the ports' values at every tick, so a circuit with many lanes gets fewer ticks. */
const MOST_RECORDED_VALUES = 200_000;
const TOP: readonly string[] = [];

export const inspectionPool = workerPool<typeof tasks>('escher/inspect');
let queue: Promise<unknown> = Promise.resolve();

let setups = 0;
const idOf = memoised<Setup, number>(() => ++setups);

async function ask(setup: Setup, question: Question): Promise<Simulation | undefined> {
  const id = idOf(setup);
  const known = await inspectionPool.start('simulate', { id, question }).result;
  return known ?? (await inspectionPool.start('simulate', { id, setup, question }).result) ?? undefined;
}

/** One request at a time, so that the worker keeps its compiled circuit. Those overtaken while waiting are dropped. */
function request(setup: Setup, question: Question, wanted: () => boolean): Promise<Simulation | undefined> {
  const result = queue.then(() => (wanted() ? ask(setup, question) : undefined));
  queue = result.catch(() => undefined);
  return result;
}

export function mostTicks({ inputLanes, outputLanes }: Live): number {
  return clamp(Math.floor(MOST_RECORDED_VALUES / (inputLanes.length + outputLanes.length)), TICKS.least, TICKS.most);
}

/** Goes to a tick of the run so far, or runs on to a later one. */
export function runTo(live: Live, to: number): void {
  if (to >= mostTicks(live) && to >= live.ticks.length) useControls.setState({ running: false });
  else goToTick(to, (at) => inputsByName(live.inputLanes, live.inputsAt(at)));
}

export function tick(live: Live): void {
  runTo(live, live.cursor + 1);
}

function useTicks(layout: Layout, lanes: Lane[], wordWidth: number): Pick<Live, 'ticks' | 'inputsAt'> {
  const controls = useControls(
    useShallow(({ inputs, past, preset, seed, since }) => ({ inputs, past, preset, seed, since })),
  );
  return useMemo(() => {
    function inputsAt(at: number): Value[] {
      const preset = (): Value[] =>
        patternValues(layout.top.node.ports, controls, Math.abs(at - controls.since), wordWidth);
      return laneValues(lanes, controls.past[at] ?? controls.inputs, preset, wordWidth);
    }
    return { inputsAt, ticks: Array.from({ length: controls.past.length + 1 }, (_, at) => inputsAt(at)) };
  }, [controls, layout, lanes, wordWidth]);
}

function probesIn(layout: Layout, probes: readonly Probe[]): Answer['probes'] {
  return probes.flatMap((probe) => {
    const nets = probe.pins.flatMap((pin) => netAt(layout, pin) ?? []);
    return nets.length === probe.pins.length ? { probe, nets } : [];
  });
}

/** `path` names the instance whose nets are wanted. */
export function useSimulation(shown: Shown, wordWidth: number, path = TOP): Live {
  const { design, call, layout } = shown;
  const [inputLanes, outputLanes] = useMemo(
    () => (['in', 'out'] as const).map((dir) => lanesOf(layout.top.node.ports, layout.top.laneNets, dir)),
    [layout],
  );
  const setup = useMemo(() => ({ design, call, layout, wordWidth }), [design, call, layout, wordWidth]);
  const { ticks, inputsAt } = useTicks(layout, inputLanes, wordWidth);
  const cursor = useControls((controls) => controls.cursor ?? controls.past.length);
  const [wantedProbes, followed] = [useControls((c) => c.probes), useControls((c) => c.followed)];
  const probes = useMemo(() => probesIn(layout, wantedProbes), [layout, wantedProbes]);
  const [reply, setReply] = useState<{ shown: Shown } & Pick<Live, 'simulation' | 'probes' | 'error'>>();

  useEffect(() => {
    if (useControls.getState().cell !== call.cell) resetControls(call.cell);
  }, [call.cell]);
  useEffect(() => {
    let wanted = true;
    const watched = [...[...inputLanes, ...outputLanes].map(({ net }) => net), ...probes.flatMap(({ nets }) => nets)];
    const net = followed && netAt(layout, followed.pin);
    const trail = followed && net !== undefined ? { way: followed.way, net } : undefined;
    request(setup, { ticks, cursor, watched, path, trail }, () => wanted).then(
      (simulation) => wanted && setReply({ shown, simulation, probes }),
      (error: unknown) => wanted && setReply({ shown, error: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [shown, setup, layout, inputLanes, outputLanes, ticks, cursor, probes, followed, path]);

  const answer = reply?.shown === shown ? reply : undefined;
  const clocked = reply?.simulation?.clocked ?? false;
  return { inputLanes, outputLanes, ticks, inputsAt, cursor, clocked, ...answer };
}
