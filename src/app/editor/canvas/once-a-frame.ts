export interface OnceAFrame<T> {
  offer(value: T): void;
  /** Handles now what is waiting, if anything is. */
  flush(): void;
}

/** Handles the first value of a frame at once, and of the rest only the last, so that a fast mouse builds no backlog. */
export function onceAFrame<T>(handle: (value: T) => void): OnceAFrame<T> {
  let waiting: T | undefined;
  let used = false;
  function flush(): void {
    const value = waiting;
    waiting = undefined;
    if (value !== undefined) handle(value);
  }
  function offer(value: T): void {
    waiting = value;
    if (used) return;
    used = true;
    requestAnimationFrame(() => {
      used = false;
      flush();
    });
    flush();
  }
  return { offer, flush };
}
