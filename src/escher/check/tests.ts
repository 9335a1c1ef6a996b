import type { CellId, Design } from '../model/design.ts';
import type { TestResult } from '../simulate/verdict.ts';
import type { Problem } from './problem.ts';

/** A problem for each test that did not pass. `results` has, for each cell, those of its tests that have been run. */
export function testProblems({ cells }: Design, results: ReadonlyMap<CellId, readonly TestResult[]>): Problem[] {
  return cells.flatMap(({ id, name, params, tests = [] }) =>
    tests.flatMap((test, i): Problem[] => {
      const result = results.get(id)?.[i];
      if (!result || result.status === 'passed') return [];
      const failed = result.status === 'failed';
      const what = test.kind === 'property' ? `the test ${test.property}` : `test ${i + 1}`;
      const args = failed ? result.counterexample.args : test.kind === 'property' ? test.at[0] : test.args;
      return [
        {
          cell: id,
          code: 'test',
          severity: 'error',
          message: `${what} of ${name} ${failed ? 'fails' : 'cannot be run'}: ${result.message}`,
          advice: failed ? 'Click to see the inputs for which it fails' : 'Click to open it',
          chain: [],
          args: params.map((_, at) => args?.[at] ?? 1),
        },
      ];
    }),
  );
}
