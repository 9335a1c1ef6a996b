import { expect, test } from 'vitest';
import { coneOf, firstReaders, inputsOf } from './owners.ts';

const gate = (owner: string, inputs: string[], output: string) => ({ owner, inputs, output, rows: ['11'], value: 1 });
const netlist = {
  name: 'and',
  inputs: ['a', 'b', 'c', 'd', 'e'],
  outputs: ['y', 'z'],
  latches: [],
  covers: [
    gate('join', ['p', 'q'], 'y'),
    gate('left', ['a', 'b'], 'p'),
    gate('right', ['c', 'd'], 'q'),
    gate('other', ['p', 'a'], 'r'),
    gate('last', ['r', 'e'], 'z'),
  ],
};

test('an input goes with the first instance that reads it for the output on show', () => {
  expect(firstReaders(netlist, coneOf(netlist, 0))).toEqual(['left', 'left', 'right', 'right', undefined]);
  expect(firstReaders(netlist, coneOf(netlist, 1))).toEqual(['left', 'left', undefined, undefined, 'last']);
});

test.each([
  ['right', 0, [2, 3], true],
  ['join', 0, [0, 1, 2, 3], false],
  ['other', 1, [0], true],
  ['right', 1, [], false],
])('%s lights its inputs for output %i', (owner, output, inputs, read) => {
  const cone = coneOf(netlist, output);
  const gates = cone.filter((cover) => cover.owner === owner);
  expect(inputsOf(netlist, cone, gates)).toEqual({ inputs, read });
});
