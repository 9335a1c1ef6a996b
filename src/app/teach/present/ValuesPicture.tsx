import type { ReactNode } from 'react';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { Lane } from '../../../escher/simulate/lanes.ts';
import { real } from '../../../escher/simulate/value.ts';
import { colouringOf } from '../../simulate/colouring.ts';
import { inputsByName, setInputs, useControls } from '../../simulate/controls.ts';
import { valueOverlay } from '../../simulate/overlay.ts';
import type { Live } from '../../simulate/use-simulation.ts';
import { useTokens } from '../../theme/theme.ts';
import { LayoutPicture } from './pictures.tsx';

export function tick({ inputLanes, ticks, simulation }: Live): void {
  const inputs = inputsByName(inputLanes, ticks[ticks.length - 1]);
  if (simulation?.clocked) useControls.setState(({ past }) => ({ past: [...past, inputs] }));
}

/** The layout with the values that have come as far as one stage. A click flips an input bit. */
export function ValuesPicture({ layout, live, stage }: { layout: Layout; live: Live; stage: number }): ReactNode {
  const tokens = useTokens();
  const { simulation } = live;
  function flip(lane: Lane): void {
    if (lane.type === 'bit') setInputs([lane], [real(simulation?.nets.re[lane.net] ? 0 : 1)]);
  }
  const overlay = simulation && valueOverlay(layout.top, colouringOf(simulation, stage, tokens), flip);
  return <LayoutPicture layout={layout} overlay={overlay} />;
}
