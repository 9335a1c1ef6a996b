import { create } from 'zustand';
import { designToJson } from '../../escher/model/design-file.ts';
import type { Design } from '../../escher/model/design.ts';
import { newRecordId, storageFault, type StorageFault } from '../store/database.ts';
import { checkStorage, writeRecord } from './records.ts';

/** This tab's hold on one record. */
export interface Draft {
  id: string;
  /** The stored revision that the design grew from; 0 before the first save. */
  revision: number;
  design: Design;
  /** Whether more than the call on show has changed since the last save. */
  edited: boolean;
}

export interface SavingState {
  /** Drafts that storage does not hold yet. They stay here, and in the list of designs, until it does. */
  waiting: readonly Draft[];
  fault?: StorageFault;
}

export const useSaving = create<SavingState>(() => ({ waiting: [] }));

export interface SaveEvents {
  saved(draft: Draft): void;
  /** Another tab had saved newer work, so the draft has become a record of its own, under the name `name`. */
  forked(draft: Draft, name: string): void;
}

export function newDraft(design: Design): Draft {
  return { id: newRecordId(), revision: 0, design, edited: true };
}

export function recordText(design: Design): string {
  return JSON.stringify(designToJson(design));
}

export function stopWaiting(draft: Draft): void {
  useSaving.setState(({ waiting }) => ({ waiting: waiting.filter((other) => other !== draft) }));
}

function fork(draft: Draft, events: SaveEvents): void {
  const name = `${draft.design.name} (copy)`;
  Object.assign(draft, newDraft({ ...draft.design, name }));
  events.forked(draft, name);
}

let asked = false;

/** Without this, a browser that is short of space may clear the designs. Some ask the user, so once a visit is enough. */
function askToPersist(): void {
  if (!asked) navigator.storage?.persist?.().catch(() => undefined);
  asked = true;
}

async function write(draft: Draft, events: SaveEvents): Promise<void> {
  const { id, design, edited, revision: base } = draft;
  const revision = edited ? base + 1 : base;
  const record = { id, revision, name: design.name, savedAt: Date.now(), text: recordText(design) };
  const written = await writeRecord(record, base);
  if (!written && draft.edited) return fork(draft, events);
  if (written) draft.revision = revision;
  if (draft.design === design) {
    draft.edited = false;
    stopWaiting(draft);
  }
  if (!written || !edited) return;
  askToPersist();
  events.saved(draft);
}

let writing = false;

/** Writes whatever waits, one record at a time; edits made meanwhile go into the next write. */
export async function flush(events: SaveEvents): Promise<void> {
  if (writing) return;
  writing = true;
  try {
    if (useSaving.getState().waiting.length === 0) await checkStorage();
    for (let draft; (draft = useSaving.getState().waiting.at(-1));) await write(draft, events);
    useSaving.setState({ fault: undefined });
  } catch (error) {
    useSaving.setState({ fault: storageFault(error) });
  } finally {
    writing = false;
  }
}

export function save(draft: Draft, events: SaveEvents): void {
  useSaving.setState(({ waiting }) => ({ waiting: [...waiting.filter((other) => other !== draft), draft] }));
  void flush(events);
}
