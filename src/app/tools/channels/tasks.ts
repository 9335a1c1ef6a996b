import type { Layout } from '../../../channels/layout.ts';
import { readFloorplan } from '../../../channels/read.ts';
import { studyLayout, type Study, type StudyProgress, type StudyRequest } from '../../../channels/study.ts';
import { InputError } from '../../../common/errors.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import { unwind } from '../../../escher/layout/unwinder.ts';
import { designLayout } from './design-layout.ts';

export interface DesignRequest {
  design: Design;
  call: Call;
  compact: boolean;
  /** Infinity for the basic cells. */
  depth: number;
}

function fromDesign({ design, call, compact, depth }: DesignRequest): Layout {
  // Compaction dissolves instances, so only the basic cells can be taken from a compact layout.
  const { layout, diagnostics } = unwind(design, call, { compact: compact && depth === Infinity });
  if (!layout) throw new InputError(diagnostics[0]?.message ?? 'the design could not be unwound');
  return designLayout(layout, depth);
}

/** A study that leaves out a layout which the page has already, since a large one is slow to copy. */
export type Reply = Omit<Study, 'layout'> & { layout?: Layout };

function study(
  request: StudyRequest,
  report: (progress: Omit<StudyProgress, 'best'> & { best?: Reply }) => void,
): Reply {
  const reply = (whole: Study): Reply => (whole.layout === request.layout ? { ...whole, layout: undefined } : whole);
  return reply(
    studyLayout(request, (progress) => report({ ...progress, best: progress.best && reply(progress.best) })),
  );
}

export const tasks = { read: readFloorplan, study, fromDesign };
