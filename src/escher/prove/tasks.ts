import { Unwinder } from '../layout/unwinder.ts';
import type { CellId, Design } from '../model/design.ts';
import { runTest } from '../simulate/run-tests.ts';
import type { TestResult } from '../simulate/verdict.ts';
import { proveTest } from './prove-test.ts';
import { sameAs, type Compared, type Comparison, type SameAsOptions } from './same-as.ts';

/** A cell's test, by its number. */
export interface TestPlace {
  cell: CellId;
  index: number;
}

interface TestRequest {
  design: Design;
  tests: TestPlace[];
  /** Without one, properties are only tried on a sample. */
  effort?: number;
}

const unwinder = new Unwinder();

/** Reports each result as it comes. */
function runTests({ design, tests, effort }: TestRequest, report: (result: [TestPlace, TestResult]) => void): true {
  for (const place of tests) {
    const cell = design.cells.find(({ id }) => id === place.cell);
    const test = cell?.tests?.[place.index];
    if (!cell || !test) continue;
    report([place, effort ? proveTest(design, cell, test, effort, unwinder) : runTest(design, cell, test, unwinder)]);
  }
  return true;
}

function compare({ first, second, ...options }: { first: Compared; second: Compared } & SameAsOptions): Comparison {
  return sameAs(first, second, options);
}

export const tasks = { runTests, compare };
