import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { nearestInstance } from '../../escher/inspect/chains.ts';
import { instanceKey } from '../../escher/inspect/copies.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { Lane } from '../../escher/simulate/lanes.ts';
import { real } from '../../escher/simulate/value.ts';
import type { Instance, LanePort } from '../../escher/unwind/nesting-node.ts';
import { useExportOptions } from '../export/options.ts';
import type { Shown } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { useTokens } from '../theme/theme.ts';
import type { Action } from '../viewer/overlay.ts';
import { useViewer } from '../viewer/state.ts';
import { colouringOf, type Colouring } from './colouring.ts';
import { setInputs, useControls } from './controls.ts';
import { useSimulation, type Live } from './use-simulation.ts';
import { toggleFollow } from './watch.ts';

/** A simulation of the layout on show, as everything that displays it needs it. */
export interface Values extends Live {
  layout: Layout;
  colouring?: Colouring;
  /** From the top down to the instance of the open drawing; absent if the layout does not use that drawing. */
  chain?: Instance[];
}

/** The instance of the open drawing that is nearest to the one that was picked. */
function useChain(layout: Layout): Instance[] | undefined {
  const picked = useViewer((viewer) => viewer.instance);
  const open = useView(useShallow((view) => ({ cell: view.cell, case: view.case })));
  return useMemo(
    () => nearestInstance(layout, picked, (node) => node.cell === open.cell && node.case === open.case),
    [layout, picked, open],
  );
}

export function useValues(shown: Shown): Values {
  const { layout } = shown;
  const tokens = useTokens();
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const [stage, radix] = [useControls((controls) => controls.stage), useControls((controls) => controls.radix)];
  const chain = useChain(layout);
  const path = useMemo(() => chain?.map(instanceKey), [chain]);
  const live = useSimulation(shown, wordWidth, path);
  const { simulation } = live;
  const colouring = useMemo(
    () => simulation && colouringOf(simulation, stage, tokens, radix),
    [simulation, stage, tokens, radix],
  );
  return { ...live, layout, colouring, chain };
}

/** What a click on one lane of the top cell does, wherever that lane is shown. */
export function laneAction(
  { layout, simulation }: Pick<Values, 'layout' | 'simulation'>,
  lane: Lane,
  { dir }: LanePort,
): Action {
  const { name, type, net } = lane;
  const follow = (): void => toggleFollow(layout, net, dir === 'in' ? 'forward' : 'back', name);
  if (dir === 'out') return { hint: `${name}: click to light what decided it`, run: follow };
  if (type !== 'bit') return { hint: `${name}: click to light where it goes`, run: follow };
  return {
    hint: `${name}: click to flip it, Shift-click to light where it goes`,
    run: (shift) => (shift ? follow() : setInputs([lane], [real(simulation?.nets.re[net] ? 0 : 1)])),
  };
}
