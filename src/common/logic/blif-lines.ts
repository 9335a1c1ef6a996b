import { InputError } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { MAX_STATEMENT_WORDS } from './limits.ts';

export interface Statement {
  /** Never empty. */
  words: string[];
  /** Where it starts. */
  line: number;
}

/** The lexical rules of BLIF and its kin: `#` starts a comment, and a final `\` joins the next line with no space. */
export function* statementsOf(text: string): Generator<Statement> {
  let pending = '';
  let first = 1;
  for (let start = 0, line = 1; start <= text.length; line++) {
    const newline = text.indexOf('\n', start);
    const end = newline < 0 ? text.length : newline;
    const whole = text.slice(start, end);
    const comment = whole.indexOf('#');
    const code = (comment < 0 ? whole : whole.slice(0, comment)).trimEnd();
    start = end + 1;
    const continues = code.endsWith('\\');
    pending += continues ? code.slice(0, -1) : code;
    if (continues && newline >= 0) continue;
    pending = pending.trim();
    const words = pending.split(/\s+/, MAX_STATEMENT_WORDS + 1);
    if (words.length > MAX_STATEMENT_WORDS) {
      throw new InputError(`the line passes the limit of ${formatNumber(MAX_STATEMENT_WORDS)} words`, { line: first });
    }
    if (pending) yield { words, line: first };
    pending = '';
    first = line + 1;
  }
}
