import type { Pool } from '../common/job.ts';
import type { LogicNetlist } from '../common/logic/netlist.ts';
import type { TextFile } from '../common/text.ts';
import type { Architecture } from './architecture.ts';
import { draftRouting } from './best/draft.ts';
import type { Circuit } from './circuit.ts';
import { gambit } from './gambit/gambit.ts';
import { packNetlist, type Packed, type PackOptions } from './pack.ts';
import { annealPlacement, type AnnealOptions } from './place/anneal.ts';
import { copyPlacement, type Placement } from './placement.ts';
import { readCircuit, type ReadOptions } from './read.ts';
import { estimateWidth, negotiate, type Negotiation, type Round } from './route/negotiate.ts';
import type { RoutedChip } from './routing.ts';

export interface Placed {
  circuit: Circuit;
  placement: Placement;
}

const REPORTS = 40;

export const tasks = {
  read: ({ file, ...options }: { file: TextFile } & ReadOptions): Packed => readCircuit(file, options),
  pack: ({ netlist, ...options }: { netlist: LogicNetlist } & PackOptions): Packed => packNetlist(netlist, options),
  gambit,
  anneal(
    {
      circuit,
      architecture,
      ...options
    }: { circuit: Circuit; architecture: Architecture } & Omit<AnnealOptions, 'onTemperature'>,
    report: (progress: { placement: Placement; fraction: number }) => void,
  ): Placement {
    return annealPlacement(circuit, architecture, {
      ...options,
      onTemperature: (placement, fraction) => report({ placement: copyPlacement(placement), fraction }),
    });
  },
  estimateWidth: ({ circuit, placement }: Placed): number => estimateWidth(circuit, placement),
  draft: ({ circuit, placement }: Placed): RoutedChip => draftRouting(circuit, placement),
  negotiate(negotiation: Negotiation, report: (round: Round) => void): RoutedChip {
    let due = 0;
    return negotiate(negotiation, (round) => {
      if (round.fraction < due) return;
      due = round.fraction + 1 / REPORTS;
      report({ ...round, placement: copyPlacement(round.placement) });
    });
  },
};

export type FpgaPool = Pool<typeof tasks>;
