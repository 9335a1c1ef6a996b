import { create } from 'zustand';
import { storageFault, type StorageFault } from '../../store/database.ts';
import { toast } from '../../ui/index.ts';
import { KeptWork } from './kept-work.ts';
import type { Outcome } from './runner.ts';
import type { Tool } from './tool.ts';

/** A drag or a run changes the work many times a second, and a large one takes a while to write. */
const PAUSE_MS = { idle: 150, running: 3000 };

export interface Work<State> {
  state: State;
  results: ReadonlyMap<string, Outcome<unknown>>;
  /** Why the last input was not taken, if it was not. */
  refusal?: string;
}

/** Saves a tool's work as it changes, and brings it back. */
export class Keeper<State extends object> {
  readonly useState = create<{ saving: boolean; fault?: StorageFault }>(() => ({ saving: false }));
  private readonly kept: KeptWork<Work<State>>;
  private timer?: ReturnType<typeof setTimeout>;
  private writing = Promise.resolve();

  constructor(private readonly tool: Tool<State>) {
    this.kept = new KeptWork(tool.id);
  }

  get work(): Work<State> {
    const { results, refused, error } = this.tool.runner.useState.getState();
    return { state: this.tool.store.getState(), results, refusal: refused ? error : undefined };
  }

  put({ state, results, refusal }: Work<State>): void {
    const { store, runner } = this.tool;
    store.setState({ ...store.getInitialState(), ...state }, true);
    runner.restore(results, refusal);
    this.tool.resume?.();
  }

  /** Takes up the kept work or else begins afresh, and from then on saves. */
  async start(): Promise<void> {
    const { tool } = this;
    const { work, fault } = await this.kept.read().catch(() => ({ work: undefined, fault: undefined }));
    if (fault) toast(`Your last work in ${tool.name} cannot be opened: ${fault}.`, { tone: 'danger' });
    if (work) this.put(work);
    tool.store.subscribe(() => this.saveSoon());
    tool.runner.useState.subscribe(({ results, running, refused }, before) => {
      if (results !== before.results || refused !== before.refused || (before.running && !running)) this.saveSoon();
    });
    addEventListener('pagehide', () => this.timer && this.save());
    // A reload may have come before the first example was read.
    if (!work || (work.results.size === 0 && !work.refusal && tool.saveState() === undefined)) tool.begin();
  }

  private saveSoon(): void {
    const { running } = this.tool.runner.useState.getState();
    if (running && this.timer) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), running ? PAUSE_MS.running : PAUSE_MS.idle);
    this.useState.setState({ saving: true });
  }

  private save(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.writing = this.writing.then(async () => {
      const fault = await this.kept.write(this.work).then(() => undefined, storageFault);
      this.useState.setState({ saving: this.timer !== undefined, fault });
    });
  }
}
