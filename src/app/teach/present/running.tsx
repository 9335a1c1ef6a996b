import { Dices, Timer } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import type { Simulation } from '../../../escher/inspect/session.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { showTick, useControls } from '../../simulate/controls.ts';
import type { Page } from './Deck.tsx';
import { ValuesPicture } from './ValuesPicture.tsx';

/** A deeper circuit is shown several stages at a time. */
const MOST_STAGES = 16;
const TICKS = 8;

/** Other random values, at every tick. */
function reshuffle(): void {
  useControls.setState(({ seed, past }) => ({
    ...{ preset: 'random' as const, seed: seed + 1, since: 0 },
    ...{ inputs: new Map(), past: past.map(() => new Map()) },
  }));
}

export const OTHER_INPUTS = { letter: 'R', label: 'Other inputs', icon: Dices, run: reshuffle };

/** Takes the run to a tick, and first makes it long enough. */
function AtTick({ tick, children }: { tick: number; children: ReactNode }): ReactNode {
  useEffect(() => {
    const { past, inputs } = useControls.getState();
    const more = Array.from({ length: tick - past.length }, (_, i) => (i === 0 ? inputs : new Map()));
    if (more.length > 0) useControls.setState({ past: [...past, ...more], inputs: new Map() });
    showTick(tick);
  }, [tick]);
  return children;
}

type Words = Pick<Page, 'id' | 'title' | 'caption'>;

function stageWords(stage: number, depth: number): Words {
  if (stage === depth) return { id: 'outputs', title: 'The outputs', caption: 'The values have reached the outputs.' };
  if (stage === 0) return { id: 'inputs', title: 'The inputs', caption: 'Values arrive. Press R for others.' };
  const caption = `Each cell up to ${counted(stage, 'stage')} from the inputs has its values.`;
  return { id: `stage ${stage}`, title: `Stage ${stage} of ${depth}`, caption };
}

function tickWords(tick: number): Words {
  const id = `tick ${tick}`;
  if (tick === 0) return { id, title: 'Before the first tick', caption: 'The flip-flops hold 0, and the inputs wait.' };
  return { id, title: `After ${counted(tick, 'tick')}`, caption: 'Each flip-flop has taken what was at its input.' };
}

/** Values running through a circuit: stage by stage or, if it has a clock, tick by tick. */
export function runningPages(layout: Layout, simulation: Simulation): Page[] {
  const { depth, clocked, faults, outputs } = simulation;
  if (faults.length > 0 || outputs.length === 0) return [];
  const common = { part: `${layout.top.node.label} · Running`, wide: true, film: 'values' };
  const picture = (stage: number): ReactNode => <ValuesPicture {...{ layout, simulation, stage }} />;
  if (clocked) {
    const actions: Page['actions'] = [OTHER_INPUTS, { letter: 'T', label: 'Tick', icon: Timer, run: (next) => next() }];
    return Array.from({ length: TICKS + 1 }, (_, tick) => ({
      ...{ ...common, ...tickWords(tick), actions },
      picture: <AtTick tick={tick}>{picture(Infinity)}</AtTick>,
    }));
  }
  const count = Math.min(depth, MOST_STAGES);
  return Array.from({ length: count + 1 }, (_, i) => {
    const stage = Math.round((i * depth) / (count || 1));
    return { ...common, ...stageWords(stage, depth), actions: [OTHER_INPUTS], picture: picture(stage) };
  });
}
