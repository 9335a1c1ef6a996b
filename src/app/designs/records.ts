import { openDB, type IDBPDatabase } from 'idb';
import { InputError } from '../../common/errors.ts';
import { readDesign } from '../../escher/model/design-file.ts';
import type { Design } from '../../escher/model/design.ts';

const DATABASE = 'escher';
const STORE = 'designs';
const RECORD_VERSION = 1;
/** Some browsers never answer when storage is shut. */
const PATIENCE_MS = 8000;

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

let connection: Promise<IDBPDatabase> | undefined;

function connect(): Promise<IDBPDatabase> {
  return new Promise((resolve, reject) => {
    const opening = openDB(DATABASE, 1, {
      upgrade: (fresh) => void fresh.createObjectStore(STORE, { keyPath: 'id' }),
      // A newer Escher in another tab wants to upgrade the database.
      blocking: () => void opening.then((database) => database.close()),
    });
    opening.then(resolve, reject);
    setTimeout(() => reject(new Error('storage does not answer')), PATIENCE_MS);
  });
}

/** After any failure the next call connects afresh, since browsers close connections unasked. */
async function withDatabase<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const used = (connection ??= connect());
  try {
    return await work(await used);
  } catch (error) {
    if (connection === used) connection = undefined;
    used.then((database) => database.close()).catch(() => undefined);
    throw error;
  }
}

/** Fails if storage is shut. */
export async function checkStorage(): Promise<void> {
  await withDatabase((database) => database.count(STORE));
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
  const stored = await withDatabase((database) => database.get(STORE, id));
  return stored && entryOf(stored);
}

/** The newest first. */
export async function readEntries(): Promise<Entry[]> {
  const stored = await withDatabase((database) => database.getAll(STORE));
  return stored.map(entryOf).sort((a, b) => b.savedAt - a.savedAt);
}

/** Writes a record unless the stored one has moved on from revision `base`; says whether it did. One transaction does both. */
export function writeRecord(record: Omit<DesignRecord, 'version'>, base: number): Promise<boolean> {
  return withDatabase(async (database) => {
    const { store, done } = database.transaction(STORE, 'readwrite');
    async function write(): Promise<boolean> {
      const stored: Partial<DesignRecord> | undefined = await store.get(record.id);
      if (stored && (Number(stored.revision) || 0) !== base) return false;
      await store.put({ version: RECORD_VERSION, ...record });
      return true;
    }
    const [written] = await Promise.all([write(), done]);
    return written;
  });
}

export function deleteRecord(id: string): Promise<void> {
  return withDatabase((database) => database.delete(STORE, id));
}
