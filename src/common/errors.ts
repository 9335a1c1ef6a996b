import { formatNumber } from './format.ts';

export interface Place {
  file?: string;
  line?: number;
}

/** A fault in what the user gave, or a request with no solution. Shown as a plain message; anything else is a bug. */
export class InputError extends Error {
  override readonly name = 'InputError';
  /** The cause alone; `message` has the place in front of it. */
  readonly reason: string;
  readonly place: Place;

  constructor(reason: string, place: Place = {}) {
    const where = [place.file, place.line === undefined ? undefined : `line ${place.line}`].filter(Boolean).join(', ');
    super(where ? `${where}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }
}

/** Runs a reader, naming `file` in any InputError that does not name one yet. */
export function inFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && !error.place.file) throw new InputError(error.reason, { ...error.place, file });
    throw error;
  }
}

/** A user's text as it stands in a message: quoted, on one line, and cut if long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

const NAMES_LISTED = 5;

/** The first few of some names, quoted. */
export function listNames(names: readonly string[]): string {
  const rest = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).map(quote).join(', ') + (rest > 0 ? ` and ${formatNumber(rest)} more` : '');
}
