import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { buildCircuit } from '../unwind/circuit.ts';
import { readDesign, writeDesign } from './design-file.ts';

const fixture = (version) => readFileSync(`e2e/fixtures/version-${version}/design.escher.json`, 'utf8');
const read = (text) => readDesign({ name: 'a.json', text });

describe('format versions', () => {
  it.each([1])('%i opens, unwinds and is written back', (version) => {
    const design = read(fixture(version));
    expect(buildCircuit(design, design.top).diagnostics).toEqual([]);
    expect(JSON.parse(writeDesign(design))).toEqual(JSON.parse(fixture(version)));
  });
});
