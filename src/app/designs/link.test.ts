import { expect, it } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { Random } from '../../common/random.ts';
import { randomDesign } from '../../escher/testing/random-design.ts';
import { readLink, writeLink } from './link.ts';

const shared = (seed) => ({
  design: { ...randomDesign(seed), name: 'Beneš 😀\n<b>' },
  view: [{}, { loose: true }, { cell: 'a&b', depth: 2, layoutCamera: [-1.5, 0, 9, 4], state: { x: [1] } }][seed % 3],
  embed: [undefined, [], ['simulate', 'steps'], undefined][seed % 4],
});

it('reads back what it writes', () => {
  for (let seed = 1; seed <= 6; seed++) expect(readLink(writeLink(shared(seed)))).toEqual(shared(seed));
});

it('refuses a link that is cut anywhere, and never crashes on one that is garbled', () => {
  const link = writeLink(shared(2));
  const random = new Random(1);
  for (let round = 0; round < 100; round++) {
    const at = random.int(link.length - 2);
    expect(() => readLink(link.slice(0, at))).toThrow(InputError);
    try {
      readLink(link.slice(0, at) + String.fromCharCode(32 + random.int(95)) + link.slice(at + 1));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  }
});
