import { describe, expect, it } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { Random } from '../../common/random.ts';
import { randomDesign } from '../testing/random-design.ts';
import { unwind } from '../layout/unwinder.ts';
import { parseCall } from './call.ts';
import { designFromJson, designToJson, readDesign, writeDesign } from './design-file.ts';

const read = (text) => readDesign({ name: 'a.json', text });
const stored = (seed = 1) => JSON.parse(JSON.stringify(designToJson(randomDesign(seed, 1 + (seed % 2)))));
const drawingOf = (json) => json.cells.findLast(({ kind }) => kind === 'composite').cases[0].drawing;

/** Every object or list of a JSON value, with each of its keys. */
function slotsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])]);
}

describe('design files', () => {
  it('give back what was written', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const design = randomDesign(seed, 1 + (seed % 2));
      expect(read(writeDesign(design))).toEqual(design);
    }
  });

  it('keep any name as text', () => {
    const design = { name: '__proto__ </script>\n"=1+1"', cells: [] };
    expect(read(writeDesign(design))).toEqual(design);
  });

  it.each([
    ['a newer version', (json) => (json.version = 7), /version 7, from a newer Escher/],
    ['no version', (json) => delete json.version, /"version" must be a whole number/],
    ['a layout', (json) => (json.format = 'escher-layout'), /an unwound layout, not a design/],
    ['a fraction', (json) => (drawingOf(json).width = 1.5), /cells\[\d+\]\.cases\[0\]\.drawing\.width: /],
    ['a lost source', (json) => (drawingOf(json).subcells[0].source = 'X'), /case 1: subcell .* the source "X"/],
    ['a loose wire', (json) => (drawingOf(json).wires[0].to = { connector: '?' }), /case 1: wire .* does not exist/],
    ['a repeated id', (json) => json.cells.push(json.cells[0]), /is used twice/],
    ['a lost top', (json) => (json.top.cell = 'X'), /the top cell "X" is not in the design/],
  ])('name the place of %s', (_, damage, message) => {
    const json = stored();
    damage(json);
    expect(() => read(JSON.stringify(json))).toThrow(message);
    expect(() => read(JSON.stringify(json))).toThrow(/^a\.json(, line 1)?: /);
  });

  it('name the line of a fault in the JSON', () => {
    expect(() => read('{\n"format": 1\n"version": 1}')).toThrow(/^a\.json, line 3: this is not valid JSON/);
    const text = '{"format": "escher-design", "version": 1,\n"name": "",\n"cells": 7}';
    expect(() => read(text)).toThrow(/^a\.json, line 3: cells: /);
    expect(() => read('null')).toThrow('not an Escher design');
  });

  it('are refused or unwound, however they are damaged', () => {
    const random = new Random(1);
    const junk = [
      0,
      1,
      2,
      3,
      7,
      -1,
      1e5,
      0.5,
      '',
      'n',
      '0',
      '2',
      'n - 9',
      'north',
      'east',
      'R90',
      'star',
      null,
      true,
      [],
      {},
    ];
    let opened = 0;
    for (let trial = 0; trial < 240; trial++) {
      const json = stored(1 + (trial % 12));
      const slots = slotsOf(json.cells);
      for (let hits = 1 + random.int(2); hits > 0; hits--) {
        const [holder, key] = random.pick(slots);
        const [twin] = random.pick(slots.filter(([, other]) => other === key));
        if (Array.isArray(holder)) holder.splice(Number(key), 1);
        else holder[key] = structuredClone(random.int(3) > 0 ? twin[key] : random.pick(junk));
      }
      try {
        const design = designFromJson(json);
        unwind(design, design.top, { compact: trial % 2 === 0, draft: trial % 8 > 0 });
        opened++;
      } catch (error) {
        if (!(error instanceof InputError)) throw new Error(`trial ${trial} crashed`, { cause: error });
      }
    }
    expect(opened).toBeGreaterThan(60);
  });
});

describe('calls', () => {
  const design = {
    cells: [
      { id: 'm', name: 'MULT', params: ['m', 'n'] },
      { id: 'f', name: 'f(x)', params: [] },
    ],
  };

  it('are read by the name of the cell', () => {
    expect(parseCall(' MULT( 4,6 ) ', design)).toEqual({ cell: 'm', args: [4, 6] });
    expect(parseCall('f(x)', design)).toEqual({ cell: 'f', args: [] });
  });

  it.each([
    ['MULT(4)', 'MULT(m, n) takes 2 argument(s), not 1'],
    ['MULT(4, -1)', 'a whole number, 0 or more, not "-1"'],
    ['SORT(4)', 'no cell is named "SORT"; the design has MULT, f(x)'],
  ])('%s is refused', (text, message) => expect(() => parseCall(text, design)).toThrow(message));
});
