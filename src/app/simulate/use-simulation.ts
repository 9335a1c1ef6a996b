import { useEffect, useMemo, useState } from 'react';
import { lanesOf, type Lane } from '../../escher/simulate/lanes.ts';
import type { Setup, Simulation } from '../../escher/simulate/tasks.ts';
import type { Value } from '../../escher/simulate/value.ts';
import type { Shown } from '../store/unwound.ts';
import { messageOf } from '../ui/toast.ts';
import { laneValues, resetControls, useControls } from './controls.ts';
import { simulationPool } from './pool.ts';

export interface Live {
  inputLanes: Lane[];
  outputLanes: Lane[];
  /** The inputs at each tick so far; the last are the present ones. */
  ticks: Value[][];
  /** Always of the layout on show, though it may lag the inputs for a moment. */
  simulation?: Simulation;
  error?: string;
}

let queue: Promise<unknown> = Promise.resolve();

/** One request at a time, so that the worker keeps its compiled circuit. Those overtaken while waiting are dropped. */
function request(setup: Setup, ticks: Value[][], wanted: () => boolean): Promise<Simulation | undefined> {
  const result = queue.then(() => (wanted() ? simulationPool.start('simulate', { setup, ticks }).result : undefined));
  queue = result.catch(() => undefined);
  return result;
}

export function useSimulation(shown: Shown, wordWidth: number): Live {
  const { design, call, layout } = shown;
  const [inputs, seed, past] = [useControls((c) => c.inputs), useControls((c) => c.seed), useControls((c) => c.past)];
  const [inputLanes, outputLanes] = useMemo(
    () => (['in', 'out'] as const).map((dir) => lanesOf(layout.top.node.ports, layout.top.laneNets, dir)),
    [layout],
  );
  const ticks = useMemo(
    () => [...past, inputs].map((each) => laneValues(inputLanes, each, seed, wordWidth)),
    [past, inputs, inputLanes, seed, wordWidth],
  );
  const [answer, setAnswer] = useState<{ shown: Shown; simulation?: Simulation; error?: string }>();

  useEffect(() => {
    if (useControls.getState().cell !== call.cell) resetControls(call.cell);
  }, [call.cell]);
  useEffect(() => {
    let wanted = true;
    request({ design, call, compact: layout.compact, wordWidth }, ticks, () => wanted).then(
      (simulation) => wanted && setAnswer({ shown, simulation }),
      (error: unknown) => wanted && setAnswer({ shown, error: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [shown, design, call, layout, ticks, wordWidth]);

  const { simulation, error } = answer?.shown === shown ? answer : { simulation: undefined, error: undefined };
  return useMemo(
    () => ({ inputLanes, outputLanes, ticks, simulation, error }),
    [inputLanes, outputLanes, ticks, simulation, error],
  );
}
