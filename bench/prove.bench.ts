import { proveTest } from '../src/escher/prove/prove-test.ts';
import { sameAs } from '../src/escher/prove/same-as.ts';
import { example, formulaCell, type Subject } from '../src/escher/simulate/testing.ts';
import { isProved, type TestResult } from '../src/escher/simulate/verdict.ts';
import { timed, type Suite } from './suite.ts';

type Verdict = 'proved' | 'refuted' | 'not proved' | 'broken';

const verdictOf = (result: TestResult): Verdict =>
  result.status === 'passed'
    ? isProved(result)
      ? 'proved'
      : 'not proved'
    : result.status === 'failed'
      ? 'refuted'
      : 'broken';

function holds({ design, call }: Subject, property: string, wordWidth?: number): Verdict {
  const [cell] = design.cells.filter(({ id }) => id === call.cell);
  return verdictOf(proveTest(design, cell, { kind: 'property', property, at: [call.args], wordWidth }));
}

const same = (a: string, b: string): Verdict => verdictOf(sameAs(example(a), example(b)).result);

const ADDS = 'number(s) + 2^n * cout == number(a) + number(b) + cin';
const MULTIPLIES = 'number(p) == number(a) * number(b)';
const NEEDLE = formulaCell([['word', 'a + b + (a == 703710 && b == 74565)']]);

/** The claim, its work, the verdict that it must get, and the seconds that it may take. */
const CASES: [string, () => Verdict, Verdict?, number?][] = [
  ['SKLANSKY(64) is RIPPLE(64)', () => same('SKLANSKY(64)', 'RIPPLE(64)'), 'proved', 2],
  ['RIPPLE(64) adds', () => holds(example('RIPPLE(64)'), ADDS), 'proved', 2],
  ['SORT(16) sorts words of 1 bit', () => holds(example('SORT(16)'), 'sorted(y)', 1), 'proved', 1],
  ['An adder that is wrong on one input in 2^40', () => holds(NEEDLE, 'y0 == word(a + b)', 20), 'refuted', 2],
  ['SKLANSKY(512) is RIPPLE(512)', () => same('SKLANSKY(512)', 'RIPPLE(512)')],
  ['SORT(64) sorts words of any width', () => holds(example('SORT(64)'), 'sorted(y) && permutation(x, y)')],
  [
    'PFX(256) adds words of 16 bits',
    () => holds(example('PFX(256)'), 'all(k, 0, n - 1, y[k] == word(sum(j, 0, k, x[j])))'),
  ],
  ['MULT(10, 10) multiplies', () => holds(example('MULT(10, 10)'), MULTIPLIES)],
  ['MULT(16, 16) multiplies', () => holds(example('MULT(16, 16)'), MULTIPLIES)],
];

const suite: Suite = async (bench) => {
  const rows = [];
  for (const [claim, work, wanted, seconds] of CASES.filter(([name]) => bench.wants(name))) {
    const { value: verdict, ms } = await timed(work);
    const time = Number((ms / 1000).toPrecision(2));
    rows.push({ Claim: claim, Verdict: verdict, 'Time (s)': time, 'Target (s)': seconds ?? '' });
    if (seconds)
      bench.target(`${claim}, seconds until it is ${wanted}`, verdict === wanted ? time : Infinity, '<=', seconds);
  }
  bench.table('Proofs, with unwinding and the sample of inputs', rows);
};

export default suite;
