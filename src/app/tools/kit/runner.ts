import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { InputError } from '../../../common/errors.ts';
import type { Pool, Running, Tasks } from '../../../common/job.ts';

/** What a run says as it goes. A field that is left out keeps its last value, except `fraction` when `text` is given. */
export interface Report<Result, Preview = never> {
  text?: string;
  /** From 0 to 1, if it is known. */
  fraction?: number;
  /** The best result so far: shown at once, and kept if the run is stopped. */
  best?: Result;
  /** Work in progress that is worth a picture but is no result. */
  preview?: Preview;
}

export type Work<T extends Tasks, Result, Preview = never, Value = Result> = (
  pool: Pool<T>,
  report: (report: Report<Result, Preview>) => void,
) => Promise<Value | undefined>;

export interface Outcome<Result> {
  value: Result;
  /** False while the run goes on, and if it was stopped or failed. */
  complete: boolean;
  seconds: number;
  /** The settings that it was run with. */
  basis?: string;
}

export interface Progress<Preview = unknown> {
  /** Undefined while an input is loaded. */
  key?: string;
  text: string;
  fraction?: number;
  preview?: Preview;
}

export interface RunState<Result, Preview = never> {
  running?: Progress<Preview>;
  /** The latest result under each key, which is usually a method. */
  results: ReadonlyMap<string, Outcome<Result>>;
  error?: string;
  /** Whether the last run was ended by Stop, or by a reload. */
  stopped: boolean;
  /** The keys of the results whose settings have changed since. */
  outdated: ReadonlySet<string>;
  /** Whether the results are of an earlier input than the last one given, which could not be read. */
  refused: boolean;
}

/** What the kit needs of any tool's runner. */
export interface Results {
  useState: UseBoundStore<Pick<StoreApi<RunState<unknown, unknown>>, 'getState' | 'getInitialState' | 'subscribe'>>;
  restore(results: ReadonlyMap<string, Outcome<unknown>>, refusal?: string): void;
  watch(subscribe: (listener: () => void) => void, basisOf: (key: string) => string | undefined): void;
}

/** Reports reach the page at most this often. */
const REPORT_MS = 80;
/** How long `follow` lets a run go on before it gives the worker up for the newer one. */
const PATIENCE_MS = 600;

export function describeFailure(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `The worker failed (${cause}). The next run gets a fresh one.`;
}

/** One run's share of the pool. Once it has ended, nothing that it starts or reports has any effect. */
class Run<T extends Tasks> {
  readonly began = performance.now();
  readonly pool: Pool<T>;
  ended = false;
  private readonly tasks: Running<unknown>[] = [];

  constructor(
    shared: Pool<T>,
    readonly basis?: string,
  ) {
    this.pool = {
      size: shared.size,
      close: () => this.tasks.splice(0).forEach((task) => task.cancel()),
      start: (task, input, report) => {
        // A result that never comes halts a search that would otherwise go on starting tasks.
        if (this.ended) return { result: new Promise(() => {}), cancel: () => {} };
        const running = shared.start(task, input, report);
        this.tasks.push(running);
        return running;
      },
    };
  }

  end(): void {
    this.ended = true;
    this.pool.close();
  }
}

/** A panel's runs, one at a time. Make it outside React, so that runs and results outlive the panel's tab. */
export class Runner<T extends Tasks, Result, Preview = never> {
  readonly useState: UseBoundStore<StoreApi<RunState<Result, Preview>>>;
  private state: RunState<Result, Preview> = {
    results: new Map(),
    stopped: false,
    outdated: new Set(),
    refused: false,
  };
  private basisOf: (key: string) => string | undefined = () => undefined;
  private current?: Run<T>;
  private waiting?: { begin(): void; timer: ReturnType<typeof setTimeout> };
  private publishing?: ReturnType<typeof setTimeout>;

  constructor(private readonly pool: Pool<T>) {
    this.useState = create(() => this.state);
  }

  /** From now on, marks each result whose key's settings, as `basisOf` gives them, are no longer those of its run. */
  watch(subscribe: (listener: () => void) => void, basisOf: (key: string) => string | undefined): void {
    this.basisOf = basisOf;
    subscribe(() => this.outdated() !== this.state.outdated && this.publish({}));
  }

  /** Ends any run, and takes up results that were kept, with the reason why the last input was refused. */
  restore(results: ReadonlyMap<string, Outcome<unknown>>, refusal?: string): void {
    this.clear();
    const stopped = [...results.values()].some(({ complete }) => !complete);
    this.publish({
      results: results as RunState<Result>['results'],
      stopped,
      error: refusal,
      refused: refusal !== undefined,
    });
  }

  /** Runs in place of whatever is running, and keeps the result under `key`. Resolves to it, unless stopped or failed. */
  start(key: string, work: Work<T, Result, Preview>): Promise<Result | undefined> {
    return this.perform(key, work, (value, run) => ({ results: this.withResult(key, value, run, true) }));
  }

  /** For a slider or a drag: lets a quick run finish, and then starts only the latest of those asked for. */
  follow(key: string, work: Work<T, Result, Preview>): void {
    const begin = (): void => void this.start(key, work);
    if (!this.current) return begin();
    clearTimeout(this.waiting?.timer);
    this.waiting = { begin, timer: setTimeout(begin, this.current.began + PATIENCE_MS - performance.now()) };
  }

  /** Reads a new input, as a run. Success drops the old results; a failure is shown, and loses nothing. */
  load<Input>(work: (pool: Pool<T>) => Promise<Input | undefined> | Input): Promise<Input | undefined> {
    return this.perform<Input>(
      undefined,
      async (pool) => work(pool),
      () => ({ results: new Map(), refused: false }),
    );
  }

  /** Keeps the best so far. */
  stop(): void {
    this.abandon();
    this.publish({ running: undefined, stopped: true });
  }

  /** Ends any run and drops the results: the input has changed. */
  clear(): void {
    this.abandon();
    this.publish({ running: undefined, stopped: false, error: undefined, refused: false, results: new Map() });
  }

  /** Keeps a result that was made without a run, such as one edited by hand or opened from a file. */
  put(key: string, value: Result): void {
    if (this.state.running?.key === key) this.stop();
    this.publish({
      results: new Map(this.state.results).set(key, { value, complete: true, seconds: 0, basis: this.basisOf(key) }),
    });
  }

  /** Forgets one result, as when an edit is called off. */
  drop(key: string): void {
    this.publish({ results: new Map([...this.state.results].filter(([each]) => each !== key)) });
  }

  /** Shows a message where a run's failure would stand; with none, takes it away. */
  setError(error?: string): void {
    this.publish({ error, refused: this.state.refused && error !== undefined });
  }

  private async perform<Value>(
    key: string | undefined,
    work: Work<T, Result, Preview, Value>,
    keep: (value: Value, run: Run<T>) => Partial<RunState<Result, Preview>>,
  ): Promise<Value | undefined> {
    this.abandon();
    const run = (this.current = new Run(this.pool, key && this.basisOf(key)));
    this.publish({
      running: { key, text: key ? 'Starting' : 'Reading' },
      error: undefined,
      stopped: false,
      refused: false,
    });
    try {
      const value = await work(run.pool, (report) => run.ended || this.hear(run, report));
      if (run.ended) return undefined;
      this.finish(value === undefined ? {} : keep(value, run));
      return value;
    } catch (error) {
      if (!run.ended) this.finish({ error: describeFailure(error), refused: key === undefined });
      return undefined;
    }
  }

  private hear(run: Run<T>, { text, fraction, best, preview }: Report<Result, Preview>): void {
    const { running, results } = this.state;
    if (!running?.key) return;
    this.state = {
      ...this.state,
      running: {
        key: running.key,
        text: text ?? running.text,
        fraction: fraction ?? (text === undefined ? running.fraction : undefined),
        preview: preview ?? running.preview,
      },
      results: best === undefined ? results : this.withResult(running.key, best, run, false),
    };
    this.publishing ??= setTimeout(() => this.publish({}), REPORT_MS);
  }

  private withResult(key: string, value: Result, run: Run<T>, complete: boolean): Map<string, Outcome<Result>> {
    return new Map(this.state.results).set(key, {
      value,
      complete,
      seconds: (performance.now() - run.began) / 1000,
      basis: run.basis,
    });
  }

  /** The same set for as long as it has the same keys. */
  private outdated(): ReadonlySet<string> {
    const { results, outdated } = this.state;
    const keys = [...results].filter(([key, { basis }]) => basis !== this.basisOf(key)).map(([key]) => key);
    return keys.length === outdated.size && keys.every((key) => outdated.has(key)) ? outdated : new Set(keys);
  }

  private finish(changes: Partial<RunState<Result, Preview>>): void {
    const next = this.waiting;
    this.abandon();
    this.publish({ ...changes, running: undefined });
    next?.begin();
  }

  private abandon(): void {
    clearTimeout(this.waiting?.timer);
    this.current?.end();
    this.current = this.waiting = undefined;
  }

  private publish(changes: Partial<RunState<Result, Preview>>): void {
    clearTimeout(this.publishing);
    this.publishing = undefined;
    this.state = { ...this.state, ...changes };
    this.state.outdated = this.outdated();
    this.useState.setState(this.state, true);
  }
}
