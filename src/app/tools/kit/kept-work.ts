import { digest } from '../../../common/maths/digest.ts';
import { Database, newRecordId } from '../../store/database.ts';

/** Raise it, and bring older records up to it in `read`, when a tool's state or results change in shape. */
const WORK_VERSION = 1;
/** Each tab has a record of its own, so none overwrites another's. So many are kept for each tool. */
const MOST_RECORDS = 4;
const STORE = 'work';

const database = new Database('escher-tools', STORE);

interface WorkRecord<Work> {
  /** The tool's id, a colon and a random part. */
  id: string;
  version: number;
  revision: number;
  savedAt: number;
  /** The digest of `work`, which holds too much for a schema to check. */
  check: number;
  work: Work;
}

function faultOf({ version, check, work }: WorkRecord<unknown>): string | undefined {
  if (version > WORK_VERSION) return `it was saved by a newer Escher (record version ${version})`;
  return version === WORK_VERSION && check === digest(work) ? undefined : 'its record is damaged';
}

/** A tab remembers its record across a reload. Where it may not, it takes the newest. */
export function tabMemory(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

/** One tool's input, settings and results in the browser's storage. */
export class KeptWork<Work> {
  private held?: { id: string; revision: number };
  private readonly bookmark: string;

  constructor(private readonly tool: string) {
    this.bookmark = `escher.work.${tool}`;
  }

  /** The newest first. */
  private async records(): Promise<WorkRecord<Work>[]> {
    const range = IDBKeyRange.bound(`${this.tool}:`, `${this.tool};`);
    const records: WorkRecord<Work>[] = await database.use((open) => open.getAll(STORE, range));
    return records.sort((a, b) => (Number(b.savedAt) || 0) - (Number(a.savedAt) || 0));
  }

  /** This tab's work or else the newest, or why it cannot be read. Such a record is never written over. */
  async read(): Promise<{ work?: Work; fault?: string }> {
    const records = await this.records();
    const own = records.find(({ id }) => id === tabMemory()?.getItem(this.bookmark));
    const record = own ?? records.at(0);
    if (!record) return {};
    const fault = faultOf(record);
    if (fault) return { fault };
    this.held = own && { id: own.id, revision: own.revision };
    return { work: record.work };
  }

  async write(work: Work): Promise<void> {
    const { id, revision } = this.held ?? { id: `${this.tool}:${newRecordId()}`, revision: 0 };
    const record = {
      id,
      version: WORK_VERSION,
      revision: revision + 1,
      savedAt: Date.now(),
      check: digest(work),
      work,
    };
    const written = await database.write(record, revision);
    // A duplicated tab starts on the same record; the one that falls behind goes on in a new one.
    this.held = written ? { id, revision: record.revision } : undefined;
    if (!written) return this.write(work);
    tabMemory()?.setItem(this.bookmark, id);
    if (revision === 0) await this.dropOldest();
  }

  private async dropOldest(): Promise<void> {
    const ours = (await this.records()).filter(({ version }) => !(version > WORK_VERSION));
    for (const { id } of ours.slice(MOST_RECORDS)) await database.use((open) => open.delete(STORE, id));
  }
}
