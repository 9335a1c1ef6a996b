import { expect, test } from 'vitest';
import { InputError } from './errors.ts';
import { lineOfValue, parseJson } from './json.ts';
import { Random } from './random.ts';

const TEXT = '{\n"a": [\n1,\n{"b\\"": [],\n"c": {}},\n"]"],\n"d": -1.5e3, "e": null\n}\n';

test.each([
  ['', 'line 1: this is not valid JSON: it is empty'],
  ['{\n"a": [1,\n\n', 'line 2: this is not valid JSON: it ends too soon'],
  ['[1,\n2,\n]', 'line 3: this is not valid JSON: a comma stands before ]'],
  ['{\n// note\n}', 'line 2: this is not valid JSON: comments are not allowed'],
  ['{\n“a”: 1}', 'line 2: this is not valid JSON: text needs straight double quotes'],
  ['[1,\nNaN]', 'line 2: this is not valid JSON: expected a value, found "NaN"'],
  ['{"a": 1\n"b": 2}', 'line 2: this is not valid JSON: expected a comma or }'],
  ['{}\n{}', 'line 2: this is not valid JSON: expected the end'],
  ['['.repeat(100_000), 'it ends too soon'],
])('fault %# is named with its line', (text, message) => expect(() => parseJson(text)).toThrow(message));

test('whatever JSON.parse refuses gets a line', () => {
  const random = new Random(1);
  let refused = 0;
  for (let trial = 0; trial < 2000; trial++) {
    const at = random.int(TEXT.length);
    const text = TEXT.slice(0, at) + random.pick([...'{}[]:,"\\ \t\n0-e.x\u00a0', '']) + TEXT.slice(at + random.int(2));
    try {
      parseJson(text);
    } catch (error) {
      expect(error, text).toBeInstanceOf(InputError);
      expect(error.place.line, text).toBeGreaterThan(0);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(1000);
});

test('a value is found by its path, or else the value that lacks it', () => {
  const paths = [[], ['a'], ['a', 1], ['a', 1, 'b"'], ['a', 1, 'c'], ['a', 2], ['e'], ['a', 1, 'none', 0]];
  expect(paths.map((path) => lineOfValue(TEXT, path))).toEqual([1, 2, 4, 4, 5, 6, 7, 4]);
});

test('refuses millions of objects before it parses them', () => {
  expect(() => parseJson(`[${'{},'.repeat(5_000_000)}{}]`)).toThrow('over 5,000,000 objects and lists');
  expect(parseJson(`"${'{'.repeat(5_000_001)}"`)).toHaveLength(5_000_001);
});
