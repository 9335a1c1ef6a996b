import { inFile } from '../common/errors.ts';
import { counted } from '../common/format.ts';
import { Unwinder } from '../escher/layout/unwinder.ts';
import { MAX_TEST_TICKS } from '../escher/limits.ts';
import { designAbout, parseCall, splitCall } from '../escher/model/call.ts';
import type { Design } from '../escher/model/design.ts';
import { proveTest } from '../escher/prove/prove-test.ts';
import { sameAs, type Compared } from '../escher/prove/same-as.ts';
import { describeCounterexample, describeEarlierTicks } from '../escher/simulate/counterexample.ts';
import { describeObstacles, describePass, isProved, type TestResult } from '../escher/simulate/verdict.ts';
import { numberOption, type Command, type Invocation, type Outcome } from './command.ts';
import { exampleWith } from './designs.ts';

export const PROOF_OPTIONS: Command['options'] = {
  test: { help: "run the design's tests, and prove its properties; exit with 1 if one does not pass" },
  exercise: { value: 'FILE', help: "with --test: mark the design by this exercise's tests, limits and basic cells" },
  'same-as': { value: 'CALL', help: 'prove that this call gives the same outputs; exit with 1 if it does not' },
  ticks: { value: 'N', help: 'for --same-as on clocked circuits: how many ticks from a reset' },
  effort: { value: 'N', help: "multiplies each proof's budget (default 1)" },
};

export const effortOf = ({ options }: Invocation): number =>
  numberOption(options, 'effort', { min: 0.01, max: 1e4 }) ?? 1;

/** A line that starts with the status, and the details under it. */
export function reportOf(what: string, result: TestResult, isClaim = true): string {
  const head = `${result.status} ${what}`;
  if (result.status === 'passed') {
    return isClaim ? [`${head} (${describePass(result)})`, ...describeObstacles(result)].join('\n  ') : head;
  }
  const { counterexample } = result.status === 'failed' ? result : {};
  const inputs = counterexample
    ? [...describeCounterexample(counterexample), ...describeEarlierTicks(counterexample)]
    : [];
  const width =
    result.status === 'failed' && result.wordWidth ? [`on words of ${counted(result.wordWidth, 'bit')}`] : [];
  return [head, result.message, ...inputs, ...width].join('\n  ');
}

export function withTests(outcome: Outcome, design: Design, invocation: Invocation): Outcome {
  const [unwinder, effort] = [new Unwinder(), effortOf(invocation)];
  const results = design.cells.flatMap((cell) =>
    (cell.tests ?? []).map((test) => {
      const what = `${cell.name}: ${test.kind === 'property' ? test.property : counted(test.steps.length, 'vector')}`;
      invocation.progress(`Testing ${cell.name}`);
      const result = proveTest(design, cell, test, effort, unwinder);
      return { result, text: reportOf(what, result, test.kind === 'property') };
    }),
  );
  const failed = results.filter(({ result }) => result.status !== 'passed').length;
  const proved = results.filter(({ result }) => result.status === 'passed' && isProved(result)).length;
  return {
    ...outcome,
    summary: { ...outcome.summary, tests: results.length, testsFailed: failed, testsProved: proved },
    text: [outcome.text, ...results.map(({ text }) => text)].join('\n'),
    failure: failed > 0 ? `${failed} of ${counted(results.length, 'test')} did not pass` : undefined,
  };
}

/** The other call is looked up in the file of --design, if there is one, and then in the examples. */
export function withSameAs(outcome: Outcome, first: Compared, wordWidth: number, invocation: Invocation): Outcome {
  const { options, warn } = invocation;
  const text = String(options['same-as']);
  const { name } = splitCall(text);
  const own = options.design === undefined ? undefined : designAbout(name, [first.design]);
  const design = own ?? exampleWith(name, options.design === undefined ? undefined : first.design);
  const ticks = numberOption(options, 'ticks', { min: 1, max: MAX_TEST_TICKS, whole: true });
  const { labels, result, assumption } = inFile(String(options.design ?? ''), () =>
    sameAs(first, { design, call: parseCall(text, design) }, { wordWidth, ticks, effort: effortOf(invocation) }),
  );
  if (options.design !== undefined && !own)
    warn(`${name} is not in the design, so it is taken from the example "${design.name}"`);
  if (assumption) warn(assumption);
  const verdict = result.status === 'failed' ? 'differs' : isProved(result) ? 'proved' : 'not proved';
  return {
    ...outcome,
    summary: { ...outcome.summary, sameAs: labels[1], sameAsVerdict: verdict },
    text: `${outcome.text}\n${reportOf(`${labels[0]}: the same as ${labels[1]}`, result)}`,
    failure: result.status === 'failed' ? `${labels.join(' and ')} differ` : outcome.failure,
  };
}
