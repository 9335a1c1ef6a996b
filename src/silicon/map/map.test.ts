import { expect, test } from 'vitest';
import { coverOf } from '../../common/logic/netlist.ts';
import { Random } from '../../common/random.ts';
import { libraryOf } from '../cells/built-in.ts';
import { checkLogic } from '../check/logic.ts';
import { mapToCells } from './map.ts';

const library = libraryOf();

function logicOf(inputs, outputs, covers) {
  const port = (name, dir, bits) => ({ name, dir, bits, vector: true });
  const parts = [...new Set(covers.map(({ owner }) => owner))].map((path, x) => ({ path, cell: 'C', x, y: 0 }));
  const netlist = { name: 'T', inputs, outputs, covers, latches: [] };
  return {
    label: 'T',
    about: '',
    top: 'T',
    ports: [port('x', 'in', inputs), port('y', 'out', outputs)],
    netlist,
    parts,
  };
}

function expectRight(logic) {
  const { netlist, stateNets } = mapToCells(logic, library);
  expect(checkLogic(logic, netlist, stateNets)).toBeUndefined();
  const portNets = netlist.ports.flatMap(({ nets }) => nets);
  expect(new Set(portNets).size).toBe(portNets.length);
  return netlist;
}

const gate = (inputs, output, truth, owner = output) => ({
  ...coverOf(inputs, output, (bits) => (truth >> bits.reduce((sum, bit, i) => sum + (bit << i), 0)) & 1),
  owner,
});

test('every function of three bits, and random networks of four, map to cells that compute them', () => {
  const all = Array.from({ length: 256 }, (_, truth) => gate(['a', 'b', 'c'], `f${truth}`, truth));
  expectRight(
    logicOf(
      ['a', 'b', 'c'],
      all.map(({ output }) => output),
      all,
    ),
  );
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const nets = ['a', 'b', 'c', 'd', 'e'];
    const covers = Array.from({ length: 14 }, (_, i) => {
      const inputs = Array.from({ length: random.int(6) }, () => random.pick(nets));
      return gate(inputs, nets[nets.push(`g${i}`) - 1], random.int(2 ** 32), `p${i >> 2}`);
    });
    expectRight(logicOf(nets.slice(0, 5), nets.slice(3), covers));
  }
});

test('parts stay apart, but constants fold and dead gates go', () => {
  const chain = (owner) => [
    gate(['a', 'b'], 'ab', 8, 'p'),
    gate(['ab', 'c'], 'y', 7, owner),
    gate(['a', 'c'], 'dead', 6),
  ];
  const names = (covers) => expectRight(logicOf(['a', 'b', 'c'], ['y'], covers)).gates.map(({ cell }) => cell.name);
  expect(names(chain('p'))).toEqual(['escher_sc__nand3_1']);
  expect(names(chain('q')).filter((name) => !name.includes('inv'))).toHaveLength(2);
  expect(names([gate([], 'one', 1), gate(['a', 'one', 'b'], 'y', 0x7f)])).toEqual(['escher_sc__nand2_1']);
});

test('the check of the logic finds a wrong gate', () => {
  const logic = logicOf(['a', 'b'], ['y'], [gate(['a', 'b'], 'y', 7)]);
  const netlist = expectRight(logic);
  netlist.gates[0].cell = library.gates.find(({ name }) => name.endsWith('nor2_1'));
  expect(checkLogic(logic, netlist, new Map())).toBe('y');
});
