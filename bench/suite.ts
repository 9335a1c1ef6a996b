export interface Bench {
  /** The folder of public benchmark files, if one was given with --data. */
  data?: string;
  /** Whether --long asked for the cases that take many minutes. */
  long: boolean;
  /** Whether a case's name passes --only. */
  wants(name: string): boolean;
  table(title: string, rows: Record<string, string | number>[]): void;
  /** Prints a measured figure beside its target. A miss fails the run. */
  target(label: string, measured: number, relation: '<=' | '>=', bound: number): void;
}

/** The default export of each `*.bench.ts`. */
export type Suite = (bench: Bench) => void | Promise<void>;

export function percentile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function timed<T>(work: () => T | Promise<T>): Promise<{ value: T; ms: number }> {
  const start = performance.now();
  const value = await work();
  return { value, ms: performance.now() - start };
}
