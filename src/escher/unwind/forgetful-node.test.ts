import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseCall } from '../model/call.ts';
import { readDesign } from '../model/design-file.ts';
import { buildCircuit } from './circuit.ts';

it('a wide cell of wires still knows its lanes, long after it was made', () => {
  const design = readDesign({ name: 'sort', text: readFileSync('public/examples/sort.escher.json', 'utf8') });
  const { nodes } = buildCircuit(design, parseCall('PASS(1200)', design));
  for (const n of [1200, 1050, 1130]) {
    const { shorts } = nodes.find(({ info }) => info.args[0] === n);
    const evensFirst = Array.from({ length: n }, (_, i) => (i < n / 2 ? 2 * i : 2 * i - n + 1));
    expect([...shorts.subarray(n)]).toEqual(evensFirst);
  }
});
