import { InputError } from '../../common/errors.ts';
import { MAX_TEXT_LENGTH } from '../limits.ts';

export interface Comment {
  text: string;
  line: number;
}

export function checkLength(text: string): void {
  if (text.length > MAX_TEXT_LENGTH) throw new InputError(`${text.length} characters; the limit is ${MAX_TEXT_LENGTH}`);
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Parts a text into its `(* comments *)` and its code, which keeps every line where it was. */
export function splitComments(text: string): { code: string; comments: Comment[] } {
  checkLength(text);
  const comments: Comment[] = [];
  let [code, at, line] = ['', 0, 1];
  for (let open; (open = text.indexOf('(*', at)) >= 0;) {
    const before = text.slice(at, open);
    line += countLines(before);
    const close = text.indexOf('*)', open + 2);
    if (close < 0) throw new InputError('this comment is never closed with *)', { line });
    const comment = { text: text.slice(open + 2, close), line };
    const breaks = countLines(comment.text);
    comments.push(comment);
    code += `${before} ${'\n'.repeat(breaks)}`;
    line += breaks;
    at = close + 2;
  }
  return { code: code + text.slice(at), comments };
}

/** A plain decimal number, or NaN. */
export function numberIn(word: string | undefined): number {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(word ?? '') ? Number(word) : NaN;
}

/** Writes the characters that `unsafe` matches as %XX, so that a name cannot end its own statement. */
export function percentEscape(name: string, unsafe: RegExp): string {
  return name.replace(unsafe, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
}

/** A name as it can stand between the quotes of a .kgraph. */
export function quotableName(name: string): string {
  return percentEscape(name, /['\p{Cc}\u2028\u2029]|\((?=\*)/gu);
}
