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
    if (pending) yield { words: pending.split(/\s+/), line: first };
    pending = '';
    first = line + 1;
  }
}
