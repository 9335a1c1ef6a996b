import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_LENGTH } from '../limits.ts';
import { evaluate, evaluateCount, guardHolds, scopeOf } from './evaluate.ts';
import { isIdentifier, parseExpression } from './parse.ts';
import { ExpressionError } from './syntax.ts';
import { randomSize } from '../testing/random-expressions.ts';
import { typeset } from './typeset.ts';

const scope = scopeOf(['n', 'k', 'größe'], [6, 0, 2]);
const value = (text) => evaluate(parseExpression(text), scope);

describe('expressions', () => {
  it.each([
    ['1 + 2 * 3', 7],
    ['n - 2 - 1', 3],
    ['n / 2 / 3', 1],
    ['2 ^ 3 ^ 2', 512],
    ['-2 ^ 2', -4],
    ['2 ^ -1', 0.5],
    ['(k - 1) % n', 5],
    ['n > 2 && n < 7 || k', 1],
    ['!k + 1', 2],
    ['n == 1 ? 1 : n == 6 ? 2 : 3', 2],
    ['min(n, 9, größe) + max(1, n)', 8],
    ['floor(7 / 2) + ceil(log2(n))', 6],
    ['k != 0 && n / k > 1', 0],
    ['k == 0 ? 0 : n / k', 0],
    ['2n + 3größe', 18],
    ['2n^2 / 3', 24],
    ['2(n − 1)', 10],
    ['(n - 1)(n - 2)/2', 10],
    ['n·n × 2', 72],
    ['2log2(8)', 6],
    ['n ≥ 6 && n ≠ 7', 1],
    ['1 << n - 1', 32],
    ['-n >> 2', -2],
    ['(1 << 40) + n >> 40', 1],
    ['n & 3 | 8 xor 1', 11],
    ['n & 1 << 1 == 2', 1],
  ])('%s is %d', (text, expected) => expect(value(text)).toBe(expected));

  it.each([
    ['n / 4', 'n / 4 is 1.5 at n = 6, not a whole number; try floor(n / 4)'],
    ['k - 1', 'k - 1 is -1 at k = 0, but must be 0 or more'],
    ['n / k', 'division by zero'],
    ['log2(k)', 'too large, or has no value at k = 0'],
    ['9 ^ 99', 'too large'],
    ['m', 'unknown name "m"; known here: n, k, größe'],
    ['constructor(1)', 'unknown function "constructor"'],
    ['__proto__', 'unknown name "__proto__"'],
    ['floor(1, 2)', 'floor takes one argument'],
    ['n = 1', 'found "=" at column 3; write == to compare'],
    ['2 n', 'expected an operator, found "n" at column 3'],
    ['n/2k', 'the product at column 4 can be read two ways'],
    ['2^2n', 'can be read two ways'],
    ['n/(n - 1)(n + 1)', 'can be read two ways'],
    ['n(n + 1)', 'write n*(...) for a product'],
    ['n/4 & 1', '& takes whole numbers, not 1.5'],
    ['1 << k - 1', 'a shift by a negative count'],
    ['1 << 9999', 'more than 1024 bits'],
    ['(n', 'expected ")", found the end'],
    ['', 'expected a number or a name'],
    ['~n', "only in a basic cell's behaviour"],
  ])('%s is refused as a count', (text, message) => expect(() => evaluateCount(text, scope)).toThrow(message));

  it('takes an empty guard as otherwise', () => {
    expect([' ', 'n == 6', 'n == 1'].map((guard) => guardHolds(guard, scope))).toEqual([true, true, false]);
  });

  it.each([
    ['2 * n - 1', '2n−1'],
    ['2 * (n - 1)', '2·(n−1)'],
    ['n / 2 * k', 'n/2·k'],
    ['2 ^ 2 * n', '2^2·n'],
    ['x2 * n', 'x2·n'],
  ])('sets %s as %s', (text, expected) => expect(typeset(text)).toBe(expected));

  it('reads back whatever it sets', () => {
    const random = new Random(1);
    for (let i = 0; i < 2000; i++) {
      const text = randomSize(3, ['n', 'x2'], random).replace(/\(([^()?]*)\)(?= )/, (all, inner) =>
        /,/.test(inner) ? all : ` ${inner}`,
      );
      if (!/(floor|ceil|log2) /.test(text)) expect(parseExpression(typeset(text)), text).toEqual(parseExpression(text));
    }
  });

  it('knows which names an expression can use', () => {
    expect(['n', 'größe', '_1', '1n', 'a b', 'xor', ''].filter(isIdentifier)).toEqual(['n', 'größe', '_1']);
  });

  it('holds to its limits of depth and length', () => {
    const nested = (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`;
    expect(value(nested(MAX_EXPRESSION_DEPTH))).toBe(1);
    expect(() => value(nested(MAX_EXPRESSION_DEPTH + 1))).toThrow('nested deeper than the limit');
    expect(() => value(`${'-'.repeat(MAX_EXPRESSION_DEPTH + 1)}1`)).toThrow('nested deeper than the limit');
    const terms = MAX_EXPRESSION_LENGTH / 2;
    expect(value(Array(terms).fill(1).join('+'))).toBe(terms);
    expect(() => value('1'.repeat(MAX_EXPRESSION_LENGTH + 1))).toThrow('longer than the limit');
  });

  it('gives a count or an ExpressionError for any text', () => {
    const random = new Random(1);
    const words = [...'nk12()()+-*/%^?:,<!~&= ', '==', '&&', 'min(', 'log2(', '0.5', '\n', '😀'];
    let counts = 0;
    for (let i = 0; i < 20_000; i++) {
      const text = Array.from({ length: 1 + random.int(7) }, () => random.pick(words)).join('');
      try {
        counts += Number(Number.isSafeInteger(evaluateCount(text, scope)));
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw new Error(`crashed on ${text}`, { cause: error });
      }
    }
    expect(counts).toBeGreaterThan(200);
  });
});
