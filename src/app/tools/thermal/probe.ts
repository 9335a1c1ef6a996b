import { useMemo } from 'react';
import type { Layer, RectShape } from '../../../common/scene.ts';
import type { Placement } from '../../../fpga/placement.ts';
import { plateOrigin } from '../../../thermal/pictures/plates.ts';
import { probeLayers, type Picked, type Probe } from '../kit/index.ts';

/** Smaller than a tile, so that its temperature shows around the mark. */
const MARK = 0.6;

/** The overlay and the click of a picture that has one plate for each of `placements`. */
export function usePlateProbe(
  probe: Probe,
  placements: readonly Placement[],
): { overlay: Layer[]; onClick(picked: Picked): void } {
  return useMemo(() => {
    const centres = (block: number): [number, number][] =>
      placements.map(({ architecture, x, y }, plate) => {
        const origin = plateOrigin(architecture, placements.length, plate);
        return [origin.x + x[block] - 0.5, origin.y + y[block] - 0.5];
      });
    const marks = (block: number): RectShape[] =>
      centres(block).map(([x, y]) => ({ kind: 'rect', x: x - MARK / 2, y: y - MARK / 2, w: MARK, h: MARK }));
    const under = ({ point }: Picked): number =>
      probe.chains.findIndex((_, block) =>
        centres(block).some(([x, y]) => Math.max(Math.abs(x - point.x), Math.abs(y - point.y)) <= 0.5),
      );
    return { overlay: probeLayers(probe, marks), onClick: (picked) => probe.pick(under(picked)) };
  }, [probe, placements]);
}
