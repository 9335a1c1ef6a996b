import { InputError } from '../common/errors.ts';
import { counted } from '../common/format.ts';
import { marksOf, rulesOf } from '../escher/exercise/mark.ts';
import { readDesign } from '../escher/model/design-file.ts';
import { isProved } from '../escher/simulate/verdict.ts';
import { UsageError, type Invocation, type Outcome } from './command.ts';
import { readKept } from './designs.ts';
import { effortOf, reportOf } from './proofs.ts';

/** An answer that does not unwind still gets its marks, unless a file was to be made from it. */
async function figuresIfAny(unwound: () => Promise<Outcome>, { formats, warn }: Invocation): Promise<Outcome> {
  try {
    return await unwound();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError) || formats.length > 0) throw error;
    warn(error.message);
    return { summary: {}, text: '' };
  }
}

/** Marks the design of --design by the exercise of --exercise, after what `unwound` says of it. */
export async function withMarks(unwound: () => Promise<Outcome>, invocation: Invocation): Promise<Outcome> {
  const { options, warn } = invocation;
  if (options.design === undefined) throw new UsageError('--exercise needs the answer to mark: --design FILE');
  const answer = readDesign(readKept(String(options.design), 'the design', options));
  const file = String(options.exercise);
  const task = readDesign(readKept(file, 'the exercise', options));
  if (!task.exercise) warn(`${file} is not an exercise, so all its drawings are taken to be the student's`);
  invocation.progress('Marking');
  const marks = marksOf(answer, rulesOf(task), effortOf(invocation));
  if (marks.length === 0) throw new InputError('this design has no test to mark an answer by', { file });
  const lines = marks.map(({ what, test, result }) =>
    'figure' in result
      ? `${result.status} ${what} (${result.message})`
      : reportOf(what, result, test?.kind === 'property'),
  );
  const failed = marks.filter(({ result }) => result.status !== 'passed').length;
  const proved = marks.filter(({ result }) => 'vectors' in result && isProved(result)).length;
  const outcome = await figuresIfAny(unwound, invocation);
  return {
    ...outcome,
    summary: {
      ...outcome.summary,
      ...{ tests: marks.length, testsFailed: failed, testsProved: proved },
      marks: marks.map(({ what, result }) => ({ what, status: result.status })),
    },
    text: [outcome.text, ...lines, `${marks.length - failed} of ${marks.length} passed`].filter(Boolean).join('\n'),
    failure: failed > 0 ? `${failed} of ${counted(marks.length, 'test')} did not pass` : outcome.failure,
  };
}
