import { InputError, quote } from '../../common/errors.ts';

const OPERATORS = {
  not: ['!', '~', '¬', 'not'],
  prime: ["'", '’', '′', '`', '´'],
  and: ['&', '&&', '*', '·', '⋅', '.', '∧', 'and'],
  nand: ['~&', 'nand'],
  xor: ['^', '⊕', 'xor'],
  xnor: ['~^', '^~', '⊙', '==', 'xnor'],
  or: ['+', '|', '||', '∨', 'or'],
  nor: ['~|', 'nor'],
  '(': ['(', '[', '{'],
  ')': [')', ']', '}'],
  '?': ['?'],
  ':': [':'],
} as const;

export type TokenKind = keyof typeof OPERATORS | 'name' | 'constant';

export interface Token {
  kind: TokenKind;
  text: string;
}

const KINDS = new Map(
  Object.entries(OPERATORS).flatMap(([kind, spellings]) =>
    spellings.map((text) => [text as string, kind as TokenKind]),
  ),
);

/** A letter, then letters, digits, `_` and indices such as `[3]`. */
export const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*(?:\[\d+\])*`;
const TOKEN = new RegExp(String.raw`${NAME}|\d+|&&|\|\||~[&|^]|\^~|==|\S`, 'gu');
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && !KINDS.has(text.toLowerCase());
}

export function tokensOf(text: string, line: number): Token[] {
  return Array.from(text.matchAll(TOKEN), ([word]): Token => {
    if (word === '0' || word === '1') return { kind: 'constant', text: word };
    const kind = isName(word) ? 'name' : KINDS.get(word.toLowerCase());
    if (!kind) throw new InputError(`${quote(word)} has no meaning in a Boolean expression`, { line });
    return { kind, text: word };
  });
}

/** The known names that spell a word, longest first; undefined if they do not. */
export function spell(word: string, known: ReadonlySet<string>): string[] | undefined {
  const names: string[] = [];
  for (let start = 0, end; start < word.length; start = end) {
    for (end = Math.min(word.length, start + 64); end > start && !known.has(word.slice(start, end));) end--;
    if (end === start) return known.has(word) ? [word] : undefined;
    names.push(word.slice(start, end));
  }
  return names;
}

/** A word as a textbook's product: `AB`, `ab`, `x1x2` and `ACin` have two factors each; `Cin` and `c_in` have one. */
export function factorsOf(word: string): string[] {
  if (word.includes('_')) return [word];
  return word.match(/\p{Lu}/u.test(word) ? /\p{L}\p{Ll}*[^\p{L}]*/gu : /\p{L}[^\p{L}]*/gu)!;
}
