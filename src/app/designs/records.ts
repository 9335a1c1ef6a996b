import { InputError } from '../../common/errors.ts';
import { readDesign } from '../../escher/model/design-file.ts';
import type { Design } from '../../escher/model/design.ts';
import { Database } from '../store/database.ts';

const STORE = 'designs';
const RECORD_VERSION = 1;

/** A design as the browser keeps it. */
export interface DesignRecord {
  version: number;
  id: string;
  /** Goes up with each edit that is saved: a tab that knows a lower number is stale. */
  revision: number;
  name: string;
  savedAt: number;
  /** A design file. */
  text: string;
}

/** What was found under an id: a design, or the reason why it cannot be read. `text` is what a download gives. */
export type Entry = Omit<DesignRecord, 'version'> & ({ design: Design } | { design?: undefined; fault: string });

const database = new Database('escher', STORE);

/** Fails if storage is shut. */
export async function checkStorage(): Promise<void> {
  await database.use((open) => open.count(STORE));
}

/** Reads a stored value, trusting nothing in it but its key. */
function entryOf(stored: Partial<DesignRecord> & { id: string }): Entry {
  const { id, version, revision, name, savedAt, text } = stored;
  const known = {
    id,
    revision: Number(revision) || 0,
    name: typeof name === 'string' && name ? name : 'Unnamed design',
    savedAt: Number(savedAt) || 0,
    text: typeof text === 'string' ? text : JSON.stringify(stored),
  };
  if (Number(version) > RECORD_VERSION)
    return { ...known, fault: `it was saved by a newer Escher (record version ${version})` };
  try {
    return { ...known, design: readDesign(known) };
  } catch (error) {
    if (error instanceof InputError) return { ...known, fault: error.reason };
    throw error;
  }
}

export async function readEntry(id: string): Promise<Entry | undefined> {
  const stored = await database.use((open) => open.get(STORE, id));
  return stored && entryOf(stored);
}

/** The newest first. */
export async function readEntries(): Promise<Entry[]> {
  const stored = await database.use((open) => open.getAll(STORE));
  return stored.map(entryOf).sort((a, b) => b.savedAt - a.savedAt);
}

/** Writes a record unless the stored one has moved on from revision `base`, and says whether it did. */
export function writeRecord(record: Omit<DesignRecord, 'version'>, base: number): Promise<boolean> {
  return database.write({ version: RECORD_VERSION, ...record }, base);
}

export function deleteRecord(id: string): Promise<void> {
  return database.use((open) => open.delete(STORE, id));
}
