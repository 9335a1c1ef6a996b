import type { Layout } from '../../../channels/layout.ts';
import { tasks as engineTasks } from '../../../channels/tasks.ts';
import { InputError } from '../../../common/errors.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import { unwind } from '../../../escher/unwind/unwinder.ts';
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

export const tasks = { ...engineTasks, fromDesign };
