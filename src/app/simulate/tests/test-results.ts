import { useEffect } from 'react';
import { create } from 'zustand';
import { testProblems } from '../../../escher/check/tests.ts';
import type { CellId, Design } from '../../../escher/model/design.ts';
import type { tasks, TestPlace } from '../../../escher/prove/tasks.ts';
import type { TestResult } from '../../../escher/simulate/verdict.ts';
import { currentDesign, useDocument, useSettledDesign } from '../../store/document.ts';
import { isUntouchedExample } from '../../designs/session.ts';
import { reportProblems } from '../../store/problems.ts';
import { usePanes } from '../../store/panes.ts';
import { showError } from '../../ui/index.ts';
import { workerPool } from '../../workers/pool.ts';

export const proofPool = workerPool<typeof tasks>('escher/prove');

/** `effort` is that of its proof, if one was tried. */
export type Outcome = TestResult & { effort?: number };

interface TestResults {
  /** For each cell, one result for each of its tests. Those of the last run stay until new ones come. */
  results: ReadonlyMap<CellId, Outcome[]>;
  running: boolean;
  /** The tests that wait for their proofs. */
  proving: TestPlace[];
}

export const useTestResults = create<TestResults>(() => ({ results: new Map(), running: false, proving: [] }));

useTestResults.subscribe(({ results, running }) =>
  reportProblems({ tests: testProblems(currentDesign(), results), testing: running }),
);

/** Edits often come in bursts, and the layout should get the processor first. Proofs wait longer, as they take longer. */
const PAUSE_MS = 150;
const PROOF_PAUSE_MS = 500;

let cancel: (() => void) | undefined;

/** Ends the run under way. What it has found stays. */
export function stopTests(): void {
  cancel?.();
  useTestResults.setState({ running: false, proving: [] });
}

function record({ cell, index }: TestPlace, outcome: Outcome): void {
  useTestResults.setState(({ results, proving }) => ({
    results: new Map(results).set(cell, Object.assign([...(results.get(cell) ?? [])], { [index]: outcome })),
    proving: proving.filter((place) => place.cell !== cell || place.index !== index),
  }));
}

function start(
  request: { design: Design; tests: TestPlace[]; effort?: number },
  pause: number,
  then: () => void,
): void {
  function fail(error: unknown): void {
    stopTests();
    showError(error);
  }
  const timer = setTimeout(() => {
    const running = proofPool.start('runTests', request, ([place, result]) =>
      record(place, { ...result, effort: request.effort }),
    );
    running.result.then((done) => done && then(), fail);
    cancel = running.cancel;
  }, pause);
  cancel = () => clearTimeout(timer);
}

export function startProofs(tests: TestPlace[], effort: number, pause = 0): void {
  stopTests();
  useTestResults.setState({ proving: tests });
  if (tests.length > 0) start({ design: currentDesign(), tests, effort }, pause, stopTests);
}

/** Tries every test on its sample, which is quick, and then proves the properties that are still in doubt. */
function startTests(design: Design): void {
  const tests = design.cells.flatMap(({ id, tests = [] }) =>
    tests.map(({ kind }, index) => ({ cell: id, index, kind })),
  );
  const { results } = useTestResults.getState();
  const kept = design.cells.map(({ id, tests = [] }) => [id, results.get(id)?.slice(0, tests.length) ?? []] as const);
  useTestResults.setState({ results: new Map(kept), running: tests.length > 0 });
  const inDoubt = ({ cell, index, kind }: (typeof tests)[number]): boolean => {
    const result = useTestResults.getState().results.get(cell)?.[index];
    return kind === 'property' && result?.status === 'passed' && !result.exhaustive;
  };
  if (tests.length > 0) start({ design, tests }, PAUSE_MS, () => startProofs(tests.filter(inDoubt), 1, PROOF_PAUSE_MS));
}

/** Reruns every test after each edit. An example, whose tests are known to pass, is tested once the panel is opened. */
export function useRerunTests(): void {
  const design = useSettledDesign();
  const opened = useDocument((state) => state.opened);
  const wanted = usePanes(({ panel }) => panel === 'simulate') || !isUntouchedExample(design);
  useEffect(() => useTestResults.setState({ results: new Map() }), [opened]);
  useEffect(() => {
    if (wanted) startTests(design);
    // An undo back to an example must not leave the failures of the edit on show.
    else useTestResults.setState({ results: new Map() });
    return stopTests;
  }, [design, wanted, opened]);
}
