import { openDB, type IDBPDatabase } from 'idb';

/** Some browsers never answer when storage is shut. */
const PATIENCE_MS = 8000;

export type StorageFault = 'full' | 'unavailable';

export function storageFault(error: unknown): StorageFault {
  return (error as Error | null)?.name === 'QuotaExceededError' ? 'full' : 'unavailable';
}

export function newRecordId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('');
}

/** An IndexedDB database with one store, of records that have an `id` and a `revision`. */
export class Database {
  private connection?: Promise<IDBPDatabase>;

  constructor(
    private readonly name: string,
    private readonly store: string,
  ) {}

  private connect(): Promise<IDBPDatabase> {
    return new Promise((resolve, reject) => {
      const opening = openDB(this.name, 1, {
        upgrade: (fresh) => void fresh.createObjectStore(this.store, { keyPath: 'id' }),
        // A newer Escher in another tab wants to upgrade the database.
        blocking: () => void opening.then((database) => database.close()),
      });
      opening.then(resolve, reject);
      setTimeout(() => reject(new Error('storage does not answer')), PATIENCE_MS);
    });
  }

  /** After any failure the next call connects afresh, since browsers close connections unasked. */
  async use<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
    const used = (this.connection ??= this.connect());
    try {
      return await work(await used);
    } catch (error) {
      if (this.connection === used) this.connection = undefined;
      used.then((database) => database.close()).catch(() => undefined);
      throw error;
    }
  }

  /** Writes a record unless the stored one has moved on from revision `base`; says whether it did. One transaction does both. */
  write<T extends { id: string; revision: number }>(record: T, base: number): Promise<boolean> {
    return this.use(async (database) => {
      const { store, done } = database.transaction(this.store, 'readwrite');
      async function write(): Promise<boolean> {
        const stored: Partial<T> | undefined = await store.get(record.id);
        if (stored && (Number(stored.revision) || 0) !== base) return false;
        await store.put(record);
        return true;
      }
      const [written] = await Promise.all([write(), done]);
      return written;
    });
  }
}
