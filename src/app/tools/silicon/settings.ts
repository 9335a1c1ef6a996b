import { create } from 'zustand';
import type { Request } from './tasks.ts';

/** Narrower than the editor's words, so that the first chip comes quickly. */
const WORD_WIDTH = 4;

/** What a chip depends on besides the design. The growth plot and the side-by-side view use the same. */
export const useSettings = create<Omit<Request, 'design' | 'call'>>(() => ({
  wordWidth: WORD_WIDTH,
  cells: [],
  seed: 1,
}));
