import { InputError, quote } from '../../common/errors.ts';

/** `name : value;`, `name (values);` or `name (values) { statements }`. */
export interface Statement {
  name: string;
  values: string[];
  children: Statement[];
  /** Where it stands in the text. */
  start: number;
  end: number;
}

const MAX_DEPTH = 32;
/** Power tables are most of a foundry's file, and nothing here reads them. */
const UNREAD = /power$|^(output_current|receiver_capacitance|ccsn_)/;

export function lineAt(text: string, at: number): number {
  return text.slice(0, at).split('\n').length;
}

class Parser {
  private readonly text: string;
  private readonly blank = /(?:[\s\\]+|\/\*[^]*?\*\/|\/\/.*)*/y;
  private readonly pattern = /"[^"]*"|[(){}:;,]|[^\s(){}:;,"\\]+/y;
  /** The next token, which is empty at the end; where it starts; and where the one before it ended. */
  private token = '';
  private start = 0;
  private end = 0;

  constructor(text: string) {
    this.text = text;
    this.take();
  }

  private fail(reason: string): never {
    throw new InputError(reason, { line: lineAt(this.text, this.start) });
  }

  private take(): string {
    const { token, text, blank, pattern } = this;
    blank.lastIndex = this.end = this.start + token.length;
    blank.test(text);
    pattern.lastIndex = this.start = blank.lastIndex;
    this.token = pattern.exec(text)?.[0] ?? '';
    if (!this.token && this.start < text.length) this.fail('a quotation mark is not closed');
    return token;
  }

  private takes(token: string): boolean {
    return this.token === token && Boolean(this.take());
  }

  private value(): string {
    if (!this.token) this.fail('the file ends in the middle of a group');
    if ('{};'.includes(this.token)) this.fail(`${quote(this.token)} is out of place`);
    const token = this.take();
    return token.startsWith('"') ? token.slice(1, -1) : token;
  }

  statement(depth: number): Statement {
    if (depth > MAX_DEPTH) this.fail('groups are nested too deeply');
    const statement: Statement = { start: this.start, name: this.value(), values: [], children: [], end: 0 };
    if (this.takes(':')) {
      // The semicolon may be left out at the end of a line, and a value may be an expression.
      const goesOn = (): boolean => !';}'.includes(this.token) && !this.text.slice(this.end, this.start).includes('\n');
      do statement.values.push(this.value());
      while (goesOn());
    } else if (this.takes('(')) {
      while (!this.takes(')')) if (!this.takes(',')) statement.values.push(this.value());
      if (this.takes('{')) this.group(statement, depth);
    } else this.fail(`":" or "(" must follow ${quote(statement.name)}`);
    while (this.takes(';'));
    statement.end = this.end;
    return statement;
  }

  private group({ children }: Statement, depth: number): void {
    while (!this.takes('}')) {
      const child = this.statement(depth + 1);
      if (!UNREAD.test(child.name) || depth === 0) children.push(child);
    }
  }
}

/** The `library` group of a Liberty file. */
export function parseLiberty(text: string): Statement {
  const library = new Parser(text).statement(0);
  if (library.name !== 'library')
    throw new InputError('a Liberty file starts with "library"', { line: lineAt(text, library.start) });
  return library;
}

export function childrenOf({ children }: Statement, name: string): Statement[] {
  return children.filter((child) => child.name === name);
}

export function valueOf(group: Statement, name: string): string | undefined {
  return childrenOf(group, name)[0]?.values.join(' ');
}
