import { expect, it } from 'vitest';
import { readFlp } from './flp.ts';
import { textFile } from './text.ts';

const read = (text: string) => readFlp(textFile('a.flp', text));

it('reads units among comments, connections and material columns', () => {
  expect(
    read('# die\r\n\r\n__proto__\t0.002 0,001 0 0 # first\r\nb 1e-3 0.001 0.002 0 1.75e6 0.01\r\nb __proto__ 1'),
  ).toEqual([
    { name: '__proto__', width: 0.002, height: 0.001, left: 0, bottom: 0, line: 3 },
    { name: 'b', width: 0.001, height: 0.001, left: 0.002, bottom: 0, line: 4 },
  ]);
});

it.each([
  ['a 1 1 0', 'line 1: expected a name'],
  ['a 1 1', '"a" is not a unit'],
  ['a 1 wide 0 0', 'the height of "a" is "wide"'],
  ['a 1mm 1 0 0', 'not a plain number'],
  ['a 0 1 0 0', 'has no area'],
  ['a 1 1 0 0\na 1 1 1 0', 'line 2: "a" is already defined on line 1'],
  ['# nothing', 'no units'],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
