import { describe, expect, it } from 'vitest';
import { Random } from '../src/common/random.ts';
import { exportLayout } from '../src/escher/export/write.ts';
import { sameAs } from '../src/escher/prove/same-as.ts';
import { example, formulaCell, layoutOf, simulatorFor } from '../src/escher/simulate/testing.ts';
import { isProved } from '../src/escher/simulate/verdict.ts';
import { randomDesign } from '../src/escher/testing/random-design.ts';
import { randomFormulas } from '../src/escher/testing/random-expressions.ts';
import { workshop } from './support.ts';

const { run, put, escher } = workshop();
const SEEDS = Number(process.env.ESCHER_SEEDS ?? 32);
const WORD_WIDTH = 12;

/** The same circuit with one behaviour changed: to the same function, slightly, or on one value of its inputs only. */
function mutant({ design, call }, random) {
  const copy = structuredClone(design);
  // A cell that no output depends on would make every mutant the same circuit.
  const { gates, outputs } = simulatorFor({ design, call }).schedule;
  const last = gates.filter(({ target }) => outputs.some(({ net }) => net === target));
  const gate = random.pick(random.int(2) || last.length === 0 ? gates : last);
  const cell = copy.cells.find(({ id }) => id === gate?.part.node.cell);
  if (!cell) return { design, call };
  const port = cell.ports.find(({ name }) => name === gate.port);
  const inputs = cell.ports.filter(({ dir }) => dir === 'in');
  const rare =
    inputs.map(({ name, type }) => `${name} == ${random.int(type === 'bit' ? 2 : 2 ** WORD_WIDTH)}`).join(' && ') ||
    '1';
  const [x, y] = [0, 1].map(() => random.pick(inputs)?.name ?? '1');
  const was = `(${port.behaviour})`;
  port.behaviour = random.pick([
    `(${was} xor (${x} & ${y})) xor (${x} - (${x} & (${x} xor ${y})))`,
    `${x} < ${y} ? ${was} : floor(${was}) + ${y} - min(${x}, ${y})`,
    `${was} xor (${rare})`,
    `${was} | (${rare})`,
    port.behaviour.replace(/ [&|+] /, random.pick([' & ', ' | ', ' + '])),
  ]);
  return { design: copy, call };
}

/** Our verdict beside ABC's, which has the two circuits as BLIF. */
function verdicts(a, b) {
  const blif = ({ design, call }) =>
    [...exportLayout('blif', design, layoutOf({ design, call }), { wordWidth: WORD_WIDTH })].join('');
  put('a.blif', blif(a));
  put('b.blif', blif(b));
  const answer = run('berkeley-abc', '-c', 'cec -C 1000000 a.blif b.blif');
  const { result } = sameAs(a, b, { wordWidth: WORD_WIDTH, effort: 0.3 });
  return {
    ours: result.status === 'failed' ? 'differ' : isProved(result) ? 'same' : 'open',
    theirs: /NOT EQUIVALENT/.test(answer) ? 'differ' : /Networks are equivalent/.test(answer) ? 'same' : answer,
  };
}

const drawing = (seed) => {
  const design = randomDesign(seed);
  return { design, call: design.top };
};
const behaviour = (seed) =>
  formulaCell(
    randomFormulas(seed, 30)
      .filter(([, text]) => !/reg|[*/%^]/.test(text))
      .slice(0, 3),
  );
const CALLS = [
  'RIPPLE(24)',
  'SKLANSKY(16)',
  'MULT(5, 6)',
  'TALLY(30)',
  'SORT(2)',
  'PFX(4)',
  'BARREL(4, 2)',
  'DECODER(4)',
];

describe('our verdicts are those of ABC, on a circuit and a mutant of it', () => {
  it.each([
    ['random drawings', drawing],
    ['random behaviours', behaviour],
    ['the examples', (seed) => example(CALLS[seed % CALLS.length])],
  ])('for %s', (_, subjectOf) => {
    const found = Array.from({ length: SEEDS }, (_, i) => {
      const subject = subjectOf(i + 1);
      return { seed: i + 1, ...verdicts(subject, mutant(subject, new Random(i + 1))) };
    });
    expect(found.filter(({ ours, theirs }) => ours !== theirs && ours !== 'open')).toEqual([]);
    const share = (verdict) => found.filter(({ ours }) => ours === verdict).length / found.length;
    expect(share('open')).toBeLessThan(0.05);
    expect(Math.min(share('same'), share('differ'))).toBeGreaterThan(0.1);
  });
});

it('--same-as proves two adders equal, and ends with 1 where two calls differ', () => {
  expect(escher('unwind', 'SKLANSKY(16)', '--same-as', 'RIPPLE(16)')).toMatch(/^passed .*\(proved for every input\)$/m);
  expect(() => escher('unwind', 'SORT(4)', '--same-as', 'PFX(4)')).toThrow(/ended with 1:[^]*^failed [^]*^ {2}x = /m);
});
