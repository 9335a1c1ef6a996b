import { quote } from '../common/errors.ts';

/** A wrong command line: exit status 2. */
export class UsageError extends Error {}

export interface Option {
  /** The value's name in the help; a switch has none. */
  value?: string;
  short?: string;
  /** It may be given more than once, and its values come as a list. */
  repeats?: boolean;
  help: string;
}

export interface Invocation {
  operands: string[];
  /** A string for an option with a value, a list for one that repeats, true for a switch. */
  options: Record<string, string | string[] | boolean | undefined>;
  /** The lower-case extensions asked for with -o. */
  formats: string[];
  seed: number;
  /** One line that the next overwrites, shown only on a terminal. */
  progress(text: string): void;
  warn(text: string): void;
}

export type Output = string | Uint8Array | Iterable<string>;

export interface Outcome {
  /** What --json prints. */
  summary: Record<string, unknown>;
  /** What is printed otherwise. */
  text: string;
  /** The content of an -o file, by its extension. */
  write?(format: string): Output;
  /** Set if there is no solution: the files are still written, and the exit status is 1. */
  failure?: string;
}

/** The default export of each file in `commands/`, whose name is the command's. */
export interface Command {
  purpose: string;
  /** As in the help, such as `FILE...`. */
  operands: string;
  /** The least and the most operands. */
  arity: [number, number];
  options: Record<string, Option>;
  /** The extensions that -o accepts. */
  formats: string[];
  example: string;
  run(invocation: Invocation): Outcome | Promise<Outcome>;
}

type Options = Invocation['options'];

/** The paths given with -o. */
export function outputsOf(options: Record<string, unknown>): string[] {
  return (options.output ?? []) as string[];
}

export function textOption(options: Options, name: string): string | undefined {
  return options[name] === undefined ? undefined : String(options[name]);
}

export function choiceOption<T extends string>(options: Options, name: string, choices: readonly T[], fallback: T): T {
  const given = options[name];
  if (given === undefined) return fallback;
  const choice = choices.find((c) => c === given);
  if (!choice) throw new UsageError(`--${name} takes ${choices.join(', ')}, not ${quote(String(given))}`);
  return choice;
}

export interface Range {
  min: number;
  max?: number;
  whole?: boolean;
}

export function numberOption(options: Options, name: string, { min, max, whole }: Range): number | undefined {
  const given = options[name];
  if (given === undefined) return undefined;
  const value = String(given).trim() === '' ? NaN : Number(given);
  if (Number.isFinite(value) && value >= min && value <= (max ?? Infinity) && (!whole || Number.isInteger(value))) {
    return value;
  }
  const range = max === undefined ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new UsageError(`--${name} takes a ${whole ? 'whole ' : ''}number ${range}, not ${quote(String(given))}`);
}
