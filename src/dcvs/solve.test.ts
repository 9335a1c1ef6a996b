import { describe, expect, it } from 'vitest';
import { Random } from '../common/random.ts';
import { truthTableOf } from './diagram.ts';
import { EXAMPLES, PAPER_F, PAPER_LARGE_F } from './examples.ts';
import { withBounds } from './functions.ts';
import { METHODS, summarise } from './result.ts';
import { multiplierBlif, randomFormula, randomTable, read, solve } from './testing.ts';
import { verifierOf } from './verify.ts';

const names = (prefix: string, count: number) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);

describe('solving', () => {
  it.each(['exact', 'best'] as const)("gives the paper's F its one best order by %s", (method) => {
    const summary = summarise(solve(PAPER_LARGE_F, { method }));
    expect(summary).toMatchObject({
      blocks: 8,
      nfets: 16,
      transistors: 18,
      optimal: true,
      aoiNfets: 26,
      aoiMinimal: true,
    });
    expect(summary.gates[0].orderFromLeaves.join('')).toBe('BDAEC');
  });

  it("counts the paper's f in each convention", () => {
    expect(summarise(solve(PAPER_F))).toMatchObject({
      blocks: 4,
      aoiNfets: 14,
      cuddNodes: 4,
      verified: 'every vector',
    });
  });

  it('shares nothing between outputs, except in the CUDD count', () => {
    expect(summarise(solve("p = A ^ B ^ C; q = p'"))).toMatchObject({ blocks: 10, pfets: 4, cuddNodes: 4 });
  });

  it.each(METHODS)('takes constants and lone inputs by %s', (method) => {
    const { gates } = solve("p = 0; q = A + A'; r = B'", { method });
    expect(gates.map(({ tree, optimal, aoi }) => [tree.blocks.length, optimal, aoi?.nfets])).toEqual([
      [0, true, 0],
      [0, true, 0],
      [1, true, 2],
    ]);
    expect(summarise(solve('1', { method }))).toMatchObject({ blocks: 0, cuddNodes: 1 });
  });

  it('proves wide functions with structure optimal', () => {
    expect(summarise(solve(names('x', 70).join(' ^ ')))).toMatchObject({
      blocks: 139,
      optimal: true,
      verified: 'sampled vectors',
    });
    const pairs = names('', 40).map((i) => `a${i} b${i}`);
    expect(summarise(solve(pairs.join(' + ')))).toMatchObject({ blocks: 80, optimal: true });
  });

  it('repeats itself for a seed', () => {
    const text = randomFormula(20, new Random(5), 6);
    expect(solve(text, { effort: 0.01, seed: 7 })).toEqual(solve(text, { effort: 0.01, seed: 7 }));
  });

  it.each(EXAMPLES)('solves the example $title, no worse than the paper', ({ text }) => {
    const best = summarise(solve(text));
    expect(best.optimal).toBe(true);
    expect(best.blocks).toBeLessThanOrEqual(summarise(solve(text, { method: 'rotations' })).blocks);
  });

  it('refuses a diagram past the limit', () => {
    expect(() => solve(multiplierBlif(16))).toThrow(/passes the limit of 100,000 nodes/);
  }, 30_000);

  it('catches a wrong tree, even where it is wrong on one vector of 2^40', () => {
    const text = names('x', 40).join(' ');
    const wrong = solve(`${text}'`).gates[0].tree;
    expect(() => verifierOf(withBounds(read(text), false))([wrong])).toThrow(/does not compute/);
  });
});

describe("don't-cares", () => {
  it('count as 0 unless asked', () => {
    expect(summarise(solve('0-01'))).toMatchObject({ blocks: 2, dontCaresUsed: false });
    expect(summarise(solve('0-01', { dontCares: true }))).toMatchObject({
      blocks: 1,
      aoiNfets: 2,
      optimal: true,
      dontCaresUsed: true,
    });
  });

  it.each(METHODS)('shrink trees under %s and leave the cared values alone', (method) => {
    const random = new Random(6);
    let saved = 0;
    for (let round = 0; round < 15; round++) {
      const inputs = 2 + (round % 5);
      const table = randomTable(inputs, random, '01-');
      const [plain, free] = [false, true].map((dontCares) => solve(table, { method, dontCares }).gates[0].tree);
      expect(truthTableOf(free, [...Array(inputs).keys()]).join('')).toMatch(new RegExp(table.replaceAll('-', '.')));
      expect(free.blocks.length).toBeLessThanOrEqual(plain.blocks.length);
      saved += plain.blocks.length - free.blocks.length;
    }
    expect(saved).toBeGreaterThan(20);
  });

  it('are called optimal only if no other values do better', () => {
    const table = '1-0-01-0-11-0010';
    const sizes = Array.from({ length: 32 }, (_, choice) => {
      let bit = 0;
      return summarise(solve(table.replace(/-/g, () => String((choice >> bit++) & 1)))).blocks;
    });
    expect(summarise(solve(table, { dontCares: true }))).toMatchObject({ blocks: Math.min(...sizes), optimal: true });
    expect(solve(randomTable(7, new Random(1), '01-'), { dontCares: true }).gates[0].optimal).toBe(false);
  });
});
