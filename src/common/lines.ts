import { InputError } from './errors.ts';
import { formatNumber } from './format.ts';

/** Whether a text has more than `limit` of a piece. It allocates nothing, so a huge file is told quickly. */
export function hasMoreThan(limit: number, piece: string, text: string): boolean {
  let at = -1;
  for (let count = 0; count <= limit; count++) if ((at = text.indexOf(piece, at + 1)) < 0) return false;
  return true;
}

/** Refuses a text with too many lines before any is parsed. */
export function checkLineCount(text: string, limit: number, file?: string): void {
  if (!hasMoreThan(limit, '\n', text)) return;
  throw new InputError(`the file has over ${formatNumber(limit)} lines, which is the limit`, { file });
}
