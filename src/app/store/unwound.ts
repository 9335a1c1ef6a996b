import { create } from 'zustand';
import type { Figures } from '../../escher/layout/figures.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { Call, Design } from '../../escher/model/design.ts';
import type { Diagnostic } from '../../escher/unwind/diagnostic.ts';

/** A layout with what it was unwound from. */
export interface Shown {
  layout: Layout;
  figures: Figures;
  design: Design;
  call: Call;
}

/** Derived from the design and the call by the unwinding worker; never edited. */
export interface UnwoundState {
  /** The last good layout or, if this cell has had none, as much as could be unwound. */
  shown?: Shown;
  /** Whether the latest unwinding had an error, so that `shown` is out of date or incomplete. */
  broken: boolean;
  /** Of the latest unwinding. */
  diagnostics: readonly Diagnostic[];
  /** Why the worker gave no answer at all, if it did not. */
  failure?: string;
  /** Whether a newer unwinding is on its way. */
  busy: boolean;
}

export const useUnwound = create<UnwoundState>(() => ({ broken: false, diagnostics: [], busy: false }));
