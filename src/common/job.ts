import { InputError, type Place } from './errors.ts';

/**
 * A task is a pure, synchronous function that runs in a worker. Its input, progress and result must survive structured
 * cloning. It is stopped by ending its worker, so it reports each new best result as progress.
 */
export type Task<Input = never, Progress = never, Result = unknown> = (
  input: Input,
  report: (progress: Progress) => void,
) => Result;

/** An engine's tasks by name: the `tasks` export of its `tasks.ts`. */
export type Tasks = Record<string, (input: never, report: never) => unknown>;

export type InputOf<T> = T extends (input: infer I, report: never) => unknown ? I : never;
export type ProgressOf<T> = T extends (input: never, report: (progress: infer P) => void) => unknown ? P : never;
export type ResultOf<T> = T extends (input: never, report: never) => infer R ? R : never;

export interface Running<Result> {
  /** Undefined if the task was cancelled. */
  result: Promise<Result | undefined>;
  cancel(): void;
}

/** Workers that run one engine's tasks. Each started task has a worker to itself; `size` says how many are worth it. */
export interface Pool<T extends Tasks> {
  readonly size: number;
  start<K extends keyof T & string>(
    task: K,
    input: InputOf<T[K]>,
    report?: (progress: ProgressOf<T[K]>) => void,
  ): Running<ResultOf<T[K]>>;
  /** Cancels whatever runs and ends the workers. The pool can be used again. */
  close(): void;
}

export interface TaskRequest {
  task: string;
  input: unknown;
}

export type TaskReply =
  | { kind: 'progress'; progress: unknown }
  | { kind: 'result'; result: unknown }
  | { kind: 'refused'; reason: string; place: Place }
  | { kind: 'crashed'; message: string };

/** The worker's side: runs one request and posts the replies. */
export function serveTask(tasks: Tasks, { task, input }: TaskRequest, post: (reply: TaskReply) => void): void {
  try {
    const run = tasks[task] as Task<unknown, unknown>;
    post({ kind: 'result', result: run(input, (progress) => post({ kind: 'progress', progress })) });
  } catch (error) {
    if (error instanceof InputError) post({ kind: 'refused', reason: error.reason, place: error.place });
    else post({ kind: 'crashed', message: error instanceof Error ? error.message : String(error) });
  }
}

/** What a pool needs of a Web Worker or a Node thread. A worker that dies replies `crashed`. */
export interface Thread {
  post(request: TaskRequest): void;
  terminate(): void;
}

export type Spawn = (onReply: (reply: TaskReply) => void) => Thread;

interface Slot {
  thread: Thread;
  /** Set while a task runs; called with nothing to cancel it. */
  listener?: (reply?: TaskReply) => void;
}

export function createPool<T extends Tasks>(spawn: Spawn, size: number): Pool<T> {
  const slots = new Set<Slot>();

  function retire(slot: Slot): void {
    slots.delete(slot);
    slot.thread.terminate();
  }

  function freeSlot(): Slot {
    for (const slot of slots) if (!slot.listener) return slot;
    const slot: Slot = {
      thread: spawn((reply) => {
        if (reply.kind === 'crashed') retire(slot);
        slot.listener?.(reply);
      }),
    };
    slots.add(slot);
    return slot;
  }

  return {
    size,
    start(task, input, report) {
      const slot = freeSlot();
      const result = new Promise<never | undefined>((resolve, reject) => {
        slot.listener = (reply) => {
          if (reply?.kind === 'progress') return report?.(reply.progress as never);
          slot.listener = undefined;
          if (!reply) resolve(undefined);
          else if (reply.kind === 'result') resolve(reply.result as never);
          else if (reply.kind === 'refused') reject(new InputError(reply.reason, reply.place));
          else reject(new Error(reply.message));
        };
      });
      const { listener } = slot;
      slot.thread.post({ task, input });
      return {
        result,
        cancel() {
          if (slot.listener !== listener) return;
          retire(slot);
          listener?.();
        },
      };
    },
    close() {
      for (const slot of [...slots]) {
        retire(slot);
        slot.listener?.();
      }
    },
  };
}

/** A pool with no workers, for tests and library use: each task runs to its end on the calling thread. */
export function inlinePool<T extends Tasks>(tasks: T, size = 1): Pool<T> {
  return createPool((onReply) => {
    let alive = true;
    return {
      post: (request) => queueMicrotask(() => alive && serveTask(tasks, request, (reply) => alive && onReply(reply))),
      terminate: () => (alive = false),
    };
  }, size);
}
