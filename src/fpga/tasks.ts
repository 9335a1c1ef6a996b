import type { Pool } from '../common/job.ts';
import type { LogicNetlist } from '../common/logic/netlist.ts';
import type { TextFile } from '../common/text.ts';
import type { Architecture } from './architecture.ts';
import { draftRouting } from './best/draft.ts';
import type { Circuit } from './circuit.ts';
import { gambit } from './gambit/gambit.ts';
import { packNetlist, type Packed, type PackOptions } from './pack.ts';
import { placeForRouting, type PlaceOptions, type Stage } from './place/placer.ts';
import { copyPlacement, type Placement } from './placement.ts';
import { readCircuit, type ReadOptions } from './read.ts';
import { meanLoad, negotiate, type Negotiation, type Round } from './route/negotiate.ts';
import type { RoutedChip } from './routing.ts';

export interface Placed {
  circuit: Circuit;
  placement: Placement;
}

const REPORTS = 40;

/** Passes on a few of a run's stages, its first and last among them, each with a placement of its own. */
function sparing<T extends Stage>(report: (stage: T) => void): (stage: T) => void {
  let due = 0;
  return (stage) => {
    if (stage.fraction < due) return;
    due = Math.min(1, stage.fraction + 1 / REPORTS);
    report({ ...stage, placement: copyPlacement(stage.placement) });
  };
}

export const tasks = {
  read: ({ file, ...options }: { file: TextFile } & ReadOptions): Packed => readCircuit(file, options),
  pack: ({ netlist, ...options }: { netlist: LogicNetlist } & PackOptions): Packed => packNetlist(netlist, options),
  gambit,
  anneal(
    {
      circuit,
      architecture,
      ...options
    }: { circuit: Circuit; architecture: Architecture } & Omit<PlaceOptions, 'onTemperature'>,
    report: (progress: Stage) => void,
  ): Placement {
    return placeForRouting(circuit, architecture, { ...options, onTemperature: sparing(report) });
  },
  meanLoad: ({ circuit, placement }: Placed): number => meanLoad(circuit, placement),
  draft: ({ circuit, placement }: Placed): RoutedChip => draftRouting(circuit, placement),
  negotiate: (negotiation: Negotiation, report: (round: Round) => void): RoutedChip =>
    negotiate(negotiation, sparing(report)),
};

export type FpgaPool = Pool<typeof tasks>;
