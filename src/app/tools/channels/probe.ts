import { useMemo } from 'react';
import type { Analysis } from '../../../channels/analysis.ts';
import { boundsOf } from '../../../common/geometry/bounds.ts';
import { rectShape, type Layer } from '../../../common/scene.ts';
import { probeLayers, useProbe, type Probe } from '../kit/index.ts';
import { useChannels } from './store.ts';

export function useModuleProbe(): Probe {
  const { input, floorplan } = useChannels();
  const paths = useMemo(() => floorplan.modules.map(({ path = '' }) => path), [floorplan]);
  return useProbe(input.source?.origin, paths);
}

export function moduleProbeLayers(probe: Probe, { floorplan: { modules } }: Analysis): Layer[] {
  return probeLayers(probe, (i) =>
    modules[i] ? [rectShape(boundsOf(modules[i].points), { label: modules[i].name })] : [],
  );
}
