import type { ReactNode } from 'react';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { Lane } from '../../../escher/simulate/lanes.ts';
import { real } from '../../../escher/simulate/value.ts';
import type { LanePort } from '../../../escher/unwind/nesting-node.ts';
import { colouringOf } from '../../simulate/colouring.ts';
import { setInputs } from '../../simulate/controls.ts';
import { valueOverlay } from '../../simulate/overlay.ts';
import type { Live } from '../../simulate/use-simulation.ts';
import { useTokens } from '../../theme/theme.ts';
import type { Action } from '../../viewer/overlay.ts';
import { LayoutPicture } from './pictures.tsx';

/** The layout with the values that have come as far as one stage. A click flips an input bit. */
export function ValuesPicture({ layout, live, stage }: { layout: Layout; live: Live; stage: number }): ReactNode {
  const tokens = useTokens();
  const { simulation } = live;
  function flip(lane: Lane, { dir }: LanePort): Action | undefined {
    const run = (): void => setInputs([lane], [real(simulation?.nets.re[lane.net] ? 0 : 1)]);
    return lane.type === 'bit' && dir === 'in' ? { hint: 'Click to flip it', run } : undefined;
  }
  const overlay = simulation && valueOverlay(layout.top, colouringOf(simulation, stage, tokens), flip);
  return <LayoutPicture layout={layout} overlay={overlay} />;
}
