import { InputError, quote } from './errors.ts';
import { formatNumber } from './format.ts';

/** Objects and lists in one text. Parsed, each takes twenty times the two characters that it can be written in. */
export const MAX_JSON_CONTAINERS = 5_000_000;

/** The keys and indices that lead from the top of a JSON value to a part of it. */
export type JsonPath = readonly PropertyKey[];

const SCALAR =
  /^(?:"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)$/; // eslint-disable-line no-control-regex

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

function causeOf(token: string, previous: string, wanted: string): string {
  if (token === '') return previous ? 'it ends too soon' : 'it is empty';
  if (previous === ',' && /^[\]}]/.test(token)) return `a comma stands before ${token}`;
  if (/^(\/[/*]|#)/.test(token)) return 'comments are not allowed';
  if (/^['‘“„]/.test(token)) return 'text needs straight double quotes';
  return `expected ${wanted}, found ${quote(token)}`;
}

/** Reads until `stop` likes the path of a value, and gives that value's offset. Throws at a fault in the syntax. */
function scan(text: string, stop: (path: JsonPath) => boolean): number | undefined {
  const tokens = /[ \t\r\n]*("[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[{}[\]:,]|[^ \t\r\n{}[\]:,"]*)/y;
  const path: (string | number)[] = [];
  let [token, previous] = ['', ''];
  const next = (): string => {
    previous = token;
    return (token = tokens.exec(text)?.[1] ?? '');
  };
  const expect = (holds: boolean, wanted: string): void => {
    if (holds) return;
    const line = lineAt(text, token ? tokens.lastIndex : text.trimEnd().length);
    throw new InputError(`this is not valid JSON: ${causeOf(token, previous, wanted)}`, { line });
  };
  const key = (): string => {
    expect(token.startsWith('"') && SCALAR.test(token), 'a name in double quotes');
    const name = JSON.parse(token) as string;
    expect(next() === ':', 'a colon');
    next();
    return name;
  };
  for (next(); !stop(path);) {
    if (token === '[' || token === '{') {
      const isList = token === '[';
      if (next() !== (isList ? ']' : '}')) {
        path.push(isList ? 0 : key());
        continue;
      }
    } else expect(SCALAR.test(token), 'a value');
    const closer = (): string => (typeof path.at(-1) === 'number' ? ']' : '}');
    while (next() === closer() && path.length > 0) path.pop();
    const last = path.at(-1);
    expect(token === (last === undefined ? '' : ','), last === undefined ? 'the end' : `a comma or ${closer()}`);
    if (last === undefined) return undefined;
    next();
    path[path.length - 1] = typeof last === 'number' ? last + 1 : key();
  }
  return tokens.lastIndex;
}

function checkContainers(text: string): void {
  if (text.length <= MAX_JSON_CONTAINERS) return;
  for (let i = 0, count = 0; i < text.length; i++) {
    const symbol = text[i];
    if (symbol === '"') while (++i < text.length && text[i] !== '"') i += Number(text[i] === '\\');
    else if ((symbol === '{' || symbol === '[') && ++count > MAX_JSON_CONTAINERS)
      throw new InputError(
        `the file has over ${formatNumber(MAX_JSON_CONTAINERS)} objects and lists, which is the limit`,
      );
  }
}

/** `JSON.parse`, but a fault is an InputError with its line and the same words in every browser. */
export function parseJson(text: string): unknown {
  checkContainers(text);
  try {
    return JSON.parse(text);
  } catch {
    scan(text, () => false);
    throw new InputError('this is not valid JSON');
  }
}

/** The line on which a value of valid JSON starts or, if it is missing, the value that should hold it. */
export function lineOfValue(text: string, wanted: JsonPath): number {
  const at = scan(text, (path) => path.length === wanted.length && wanted.every((step, i) => step === path[i]));
  return at === undefined ? lineOfValue(text, wanted.slice(0, -1)) : lineAt(text, at);
}
