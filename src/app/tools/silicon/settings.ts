import { create } from 'zustand';
import { KeptWork } from '../kit/kept-work.ts';
import type { Request } from './tasks.ts';

export type Target = 'die' | 'tile';

/** Narrower than the editor's words, so that the first chip comes quickly. */
const WORD_WIDTH = 4;

export interface Settings extends Omit<Request, 'design' | 'call'> {
  /** The name of the library in `cells`, if there are any. */
  library?: string;
  target: Target;
}

/** What a chip depends on besides the design. The growth plot and the side-by-side view use the same, but no tile. */
export const useSettings = create<Settings>(() => ({ wordWidth: WORD_WIDTH, cells: [], seed: 1, target: 'die' }));

/** Brings some settings back from the browser's storage, and from then on saves them. Without storage they last as long as the tab. */
async function keep(id: string, keys: (keyof Settings)[]): Promise<void> {
  const kept = new KeptWork<Partial<Settings>>(id);
  const { work } = await kept.read().catch(() => ({ work: undefined }));
  if (work) useSettings.setState(work);
  let writing = Promise.resolve();
  useSettings.subscribe((now, before) => {
    if (keys.every((key) => now[key] === before[key])) return;
    writing = writing.then(() => kept.write(Object.fromEntries(keys.map((key) => [key, now[key]])))).catch(() => {});
  });
}

/** A foundry's cells take many megabytes, so they have a record of their own. A chip is quick to make again, and is not kept. */
export const settingsRestored = Promise.all([
  keep('silicon', ['target', 'wordWidth', 'seed']),
  keep('silicon-cells', ['cells', 'library']),
]);
