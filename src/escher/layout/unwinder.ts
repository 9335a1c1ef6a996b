import { LayoutBuilder } from './layout-builder.ts';
import type { Layout } from './layout.ts';
import type { Recipe } from './rows/trial.ts';
import type { Call, Design } from '../model/design.ts';
import { CircuitBuilder } from '../unwind/circuit.ts';
import type { Diagnostic } from '../unwind/diagnostic.ts';

export interface UnwindOptions {
  /** On by default. */
  compact?: boolean;
  /** Whether a draft will do, if the tight layout would take a search. */
  draft?: boolean;
  /** A call with no more basic cells than this gets the tight layout even so. */
  searchedCells?: number;
  /** That of the cell's last tight layout. A draft that follows it looks much the same. */
  recipe?: Recipe;
}

export interface Unwound {
  /** As far as the drawing goes. Absent only if a budget was passed. */
  layout: Layout | undefined;
  diagnostics: Diagnostic[];
  /** Whether no diagnostic is an error. */
  ok: boolean;
  /** How many nodes of the nesting graph were not in the cache. */
  recomputed: number;
}

/** Unwinds again and again, recomputing only the nodes that an edit touches. */
export class Unwinder {
  private readonly circuits = new CircuitBuilder();
  private readonly layouts = new LayoutBuilder();

  unwind(
    design: Design,
    call: Call,
    { compact = true, draft = false, searchedCells = 0, recipe }: UnwindOptions = {},
  ): Unwound {
    const { nodes, diagnostics, ok, recomputed } = this.circuits.build(design, call, compact);
    if (nodes.length === 0) return { layout: undefined, diagnostics, ok, recomputed };
    const hasty = compact && draft && nodes[nodes.length - 1].info.cellCount > searchedCells;
    return {
      layout: hasty ? this.layouts.draft(nodes, recipe) : this.layouts.build(nodes, compact),
      diagnostics,
      ok,
      recomputed,
    };
  }
}

/** Mistakes in the drawing come back as diagnostics. Only a call that the design does not have is an InputError. */
export function unwind(design: Design, call: Call, options?: UnwindOptions): Unwound {
  return new Unwinder().unwind(design, call, options);
}
