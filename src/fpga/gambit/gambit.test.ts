import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { defaultArchitecture, type Architecture } from '../architecture.ts';
import { randomLogic } from '../examples.ts';
import { usedWidth } from '../routing.ts';
import { circuitOf } from '../testing.ts';
import { findFault } from '../verify.ts';
import { colourGraph, COLOURINGS, countColours } from './colouring.ts';
import { Conflicts } from './conflicts.ts';
import { DEFAULT_GAMBIT, gambit, type GambitOptions } from './gambit.ts';
import { latticeOf } from './lattice.ts';
import type { Level } from './level.ts';
import { minimumCostMatching } from './matching.ts';
import { logicSites, type Crossing } from './region.ts';
import { chooseThumbnails } from './thumbnails.ts';

const circuit = circuitOf(randomLogic(40, 1));

function run(
  options: Partial<GambitOptions> = {},
  architecture: Architecture = defaultArchitecture(circuit),
  seed = 1,
) {
  const levels: Level[] = [];
  const input = { circuit, architecture, seed, options: { ...DEFAULT_GAMBIT, ...options } };
  return { ...gambit(input, (progress) => 'level' in progress && levels.push(progress.level)), levels };
}

describe('matching', () => {
  it('finds the optimum that trying every assignment does', () => {
    const random = new Random(1);
    for (let trial = 0; trial < 100; trial++) {
      const rows = 1 + random.int(5);
      const columns = rows + random.int(2);
      const costs = Array.from({ length: rows }, () => Array.from({ length: columns }, () => random.int(20)));
      const least = (row: number, taken: number): number =>
        row === rows
          ? 0
          : Math.min(
              ...costs[row].map((cost, c) => ((taken >> c) & 1 ? Infinity : cost + least(row + 1, taken | (1 << c)))),
            );
      const chosen = minimumCostMatching(rows, columns, (row, column) => costs[row][column]);
      expect(new Set(chosen).size).toBe(rows);
      expect(chosen.reduce((sum, column, row) => sum + costs[row][column], 0)).toBe(least(0, 0));
    }
  });
});

describe.each(COLOURINGS)('%s colouring', (colouring) => {
  const ring = (size: number) => Array.from({ length: size }, (_, i) => [(i + 1) % size, (i + size - 1) % size]);

  it('needs three colours for an odd ring, and two for a tree', () => {
    expect(countColours(colourGraph(ring(9), colouring))).toBe(3);
    expect(countColours(colourGraph([[2], [3], [0, 3], [1, 2]], colouring))).toBe(2);
  });

  it('never gives neighbours one colour', () => {
    const random = new Random(2);
    const graph = Array.from({ length: 60 }, (): number[] => []);
    for (let a = 0; a < 60; a++)
      for (let b = 0; b < a; b++) {
        if (random.next() > 0.2) continue;
        graph[a].push(b);
        graph[b].push(a);
      }
    const colours = colourGraph(graph, colouring);
    expect(graph.filter((others, node) => others.some((other) => colours[other] === colours[node]))).toEqual([]);
  });
});

describe('thumbnails', () => {
  it('are all the shortest trees, with Steiner points', () => {
    const lattice = latticeOf([3, 3, 1]);
    expect(lattice.shortestTrees(0b100_000_001)).toHaveLength(6);
    expect(lattice.treeLength[0b010_101_010]).toBe(4);
    expect(lattice.shortestTrees(0b010_101_010)).toHaveLength(1);
  });

  // Four partitions, with one switch block on each line. Net 0 has colour 0 and holds the lines `blocked`.
  function choose(blocked: number[]) {
    const lattice = latticeOf([2, 2, 1]);
    const crossings = lattice.edges.map((_, segment): Crossing[] => {
      const side = { at: [0, 0, 0], segment } satisfies Crossing[0];
      return [[side, side]];
    });
    const conflicts = new Conflicts(2, crossings.length);
    conflicts.colours[0] = 0;
    for (const segment of blocked) conflicts.hold(0, segment);
    const [{ edges }] = chooseThumbnails(new Map([[1, 0b1001]]), lattice, crossings, conflicts, true);
    return { edges, colour: conflicts.colours[1] };
  }

  it('go round a line on which no colour is available', () => {
    expect(choose([0])).toEqual({ edges: [1, 3], colour: 0 });
    expect(choose([1])).toEqual({ edges: [0, 2], colour: 0 });
  });

  it('bring in a new colour only when every tree is barred', () => {
    expect(choose([0, 1]).colour).toBe(1);
  });
});

describe('Gambit', () => {
  it.each<[string, Partial<GambitOptions>, Architecture?]>([
    ['by default', {}],
    ['with Dsatur', { colouring: 'dsatur' }],
    ['as Spiffy', { spiffy: true }],
    ['on a 2 x 2 grid', { p: 2, q: 2 }],
    ['on a 4 x 3 grid', { p: 4, q: 3 }],
    ['on an oblong', {}, { nx: 15, ny: 3, layers: 1 }],
    ['on a strip', {}, { nx: 1, ny: 41, layers: 1 }],
    ['on two layers', {}, { nx: 5, ny: 4, layers: 2 }],
    ['on five layers', {}, { nx: 3, ny: 3, layers: 5 }],
  ])('routes legally, with one track a net, %s', (_, options, architecture) => {
    const { placement, routing } = run(options, architecture);
    expect(findFault(circuit, placement, routing)).toBeUndefined();
    const { track, firstWire } = routing;
    const tracks = circuit.nets.map((_, net) => new Set(track.subarray(firstWire[net], firstWire[net + 1])).size);
    expect(Math.max(...tracks)).toBe(1);
  });

  it('keeps a legal colouring and partitions that hold their blocks at every level', () => {
    const { levels } = run();
    expect(levels.length).toBeGreaterThan(1);
    for (const { partitions, holdings } of levels) {
      expect(partitions.flatMap(({ blocks }) => blocks).sort((a, b) => a - b)).toEqual([...circuit.blocks.keys()]);
      for (const box of partitions) {
        const logic = box.blocks.filter((block) => circuit.blocks[block].kind === 'logic');
        expect(logic.length).toBeLessThanOrEqual(logicSites(box).length);
      }
      const wires = [...holdings.segment].map((segment, i) => `${segment} ${holdings.track[i]}`);
      expect(new Set(wires).size).toBe(wires.length);
      expect(Math.min(...holdings.track)).toBe(0);
    }
  });

  it('is narrower than Spiffy, which has no colours until the end', () => {
    const spiffy = run({ spiffy: true });
    expect(spiffy.levels.map(({ colours }) => countColours(colours))).toEqual(spiffy.levels.map(() => 0));
    expect(usedWidth(run().routing)).toBeLessThan(usedWidth(spiffy.routing));
  });

  it('repeats with a seed, and differs with another', () => {
    expect(run()).toEqual(run());
    expect(run({}, undefined, 2).placement).not.toEqual(run().placement);
  });

  it('refuses a grid whose trees it could not list', () => {
    expect(() => run({ p: 4, q: 4 })).toThrow(/4 x 4 grid is outside the limits/);
  });
});
