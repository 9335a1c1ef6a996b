import { useMemo } from 'react';
import type { Layer, RectShape } from '../../../common/scene.ts';
import type { Placement } from '../../../fpga/placement.ts';
import { plateOrigin } from '../../../thermal/pictures/plates.ts';
import { probeLayers, useProbe, type Picked, type Probe } from '../kit/index.ts';
import { useThermal } from './store.ts';

/** Smaller than a tile, so that its temperature shows around the mark. */
const MARK = 0.42;

export function useBlockProbe(): Probe {
  const drawn = useThermal((state) => state.analysed?.inputs.fromFpga?.drawn);
  return useProbe(drawn?.origin, drawn?.paths);
}

/** Where a block is in a picture that has one plate for each of `placements`. */
function centresOf(placements: readonly Placement[], block: number): [number, number][] {
  return placements.map(({ architecture, x, y }, plate) => {
    const origin = plateOrigin(architecture, placements.length, plate);
    return [origin.x + x[block] - 0.5, origin.y + y[block] - 0.5];
  });
}

export function plateProbeLayers(probe: Probe, placements: readonly Placement[]): Layer[] {
  return probeLayers(probe, (block): RectShape[] =>
    centresOf(placements, block).map(([x, y]) => ({
      kind: 'rect',
      x: x - MARK / 2,
      y: y - MARK / 2,
      w: MARK,
      h: MARK,
    })),
  );
}

export function usePlateProbe(
  probe: Probe,
  placements: readonly Placement[],
): { overlay: Layer[]; onClick(picked: Picked): void } {
  return useMemo(() => {
    const under = ({ point }: Picked): number =>
      probe.chains.findIndex((_, block) =>
        centresOf(placements, block).some(([x, y]) => Math.max(Math.abs(x - point.x), Math.abs(y - point.y)) <= 0.5),
      );
    return { overlay: plateProbeLayers(probe, placements), onClick: (picked) => probe.pick(under(picked)) };
  }, [probe, placements]);
}
