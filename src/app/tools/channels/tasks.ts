import type { Floorplan } from '../../../channels/floorplan.ts';
import { openFloorplan } from '../../../channels/formats/read.ts';
import {
  analyseFloorplan,
  type Analysis,
  type AnalysisProgress,
  type AnalysisRequest,
} from '../../../channels/analysis.ts';
import { InputError } from '../../../common/errors.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import { unwind } from '../../../escher/layout/unwinder.ts';
import { designFloorplan } from './design-floorplan.ts';

export interface DesignRequest {
  design: Design;
  call: Call;
  compact: boolean;
  /** Infinity for the basic cells. */
  depth: number;
}

function fromDesign({ design, call, compact, depth }: DesignRequest): Floorplan {
  // Compaction dissolves instances, so only the basic cells can be taken from a compact layout.
  const { layout, diagnostics } = unwind(design, call, { compact: compact && depth === Infinity });
  if (!layout) throw new InputError(diagnostics[0]?.message ?? 'the design could not be unwound');
  return designFloorplan(layout, depth);
}

/** An analysis that leaves out a floorplan which the page has already, since a large one is slow to copy. */
export type Reply = Omit<Analysis, 'floorplan'> & { floorplan?: Floorplan };

function analysis(
  request: AnalysisRequest,
  report: (progress: Omit<AnalysisProgress, 'best'> & { best?: Reply }) => void,
): Reply {
  const reply = (whole: Analysis): Reply =>
    whole.floorplan === request.floorplan ? { ...whole, floorplan: undefined } : whole;
  return reply(
    analyseFloorplan(request, (progress) => report({ ...progress, best: progress.best && reply(progress.best) })),
  );
}

export const tasks = { read: openFloorplan, analysis, fromDesign };
