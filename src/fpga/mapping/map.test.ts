import { describe, expect, it } from 'vitest';
import { countingWords, evaluatorOf } from '../../common/logic/evaluate.ts';
import { coverOf, sortedCovers, type Cover, type LogicNetlist } from '../../common/logic/netlist.ts';
import { Random } from '../../common/random.ts';
import { fitsLuts, mapToLuts } from './map.ts';

const names = (stem: string, count: number) => Array.from({ length: count }, (_, i) => `${stem}${i}`);

/** Six inputs and two latches, with constants, repeated inputs, off-sets and covers of up to nine inputs. */
function randomNetlist(random: Random): LogicNetlist {
  const inputs = names('in', 6);
  const nets = [...inputs, 'q0', 'q1'];
  const covers = names('n', 1 + random.int(25)).map((output): Cover => {
    const read = Array.from({ length: random.int(10) }, () => random.pick(nets));
    const rows = Array.from({ length: random.int(6) }, () => read.map(() => random.pick('01--')).join(''));
    nets.push(output);
    return { inputs: read, output, rows, value: random.pick([0, 1]) };
  });
  const latches = ['q0', 'q1'].map((output) => ({ input: random.pick(nets), output, init: 0 as const }));
  const outputs = [...new Set([...nets.slice(-3), random.pick(nets)])];
  return { name: 'random', inputs, outputs, covers, latches };
}

/** The outputs and the next state, for every input and state. */
function behaviour(netlist: LogicNetlist) {
  const evaluate = evaluatorOf(netlist);
  return Array.from({ length: 8 }, (_, block) => {
    const words = countingWords(8, block);
    return evaluate(words.subarray(0, 6), words.subarray(6));
  });
}

function depthOf(netlist: LogicNetlist) {
  const depths = new Map<string, number>();
  for (const { inputs, output } of sortedCovers(netlist))
    depths.set(output, 1 + Math.max(0, ...inputs.map((net) => depths.get(net) ?? 0)));
  return Math.max(...depths.values());
}

describe('mapping to 4-LUTs', () => {
  it('keeps the function, for every input and state', () => {
    const random = new Random(1);
    for (let trial = 0; trial < 120; trial++) {
      const netlist = randomNetlist(random);
      const mapped = mapToLuts(netlist);
      expect(fitsLuts(mapped)).toBe(true);
      expect(mapped.outputs).toEqual(netlist.outputs);
      expect(behaviour(mapped)).toEqual(behaviour(netlist));
    }
  });

  it('covers a 16-input AND with five LUTs in two levels, which is optimal', () => {
    const inputs = names('in', 16);
    const covers: Cover[] = [{ inputs, output: 'y', rows: ['1'.repeat(16)], value: 1 }];
    const mapped = mapToLuts({ name: 'and', inputs, outputs: ['y'], covers, latches: [] });
    expect([mapped.covers.length, depthOf(mapped)]).toEqual([5, 2]);
  });

  it('cuts across gates: a chain of nine XORs becomes three LUTs', () => {
    const inputs = names('in', 10);
    const covers = names('x', 9).map((output, i) =>
      coverOf([i === 0 ? 'in0' : `x${i - 1}`, inputs[i + 1]], output, ([a, b]) => a !== b),
    );
    const mapped = mapToLuts({ name: 'parity', inputs, outputs: ['x8'], covers, latches: [] });
    expect(mapped.covers.map(({ output }) => output)).toEqual(['x2', 'x5', 'x8']);
  });
});
