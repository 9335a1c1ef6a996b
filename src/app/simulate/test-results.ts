import { useEffect } from 'react';
import { create } from 'zustand';
import type { CellId, Design } from '../../escher/model/design.ts';
import type { TestResult } from '../../escher/simulate/run-tests.ts';
import { useDocument, useSettledDesign } from '../store/document.ts';
import { usePanes } from '../store/panes.ts';
import { showError } from '../ui/index.ts';
import { simulationPool } from './pool.ts';

interface TestResults {
  /** For each cell, one result for each of its tests. Those of the last run stay until new ones come. */
  results: ReadonlyMap<CellId, TestResult[]>;
  running: boolean;
}

export const useTestResults = create<TestResults>(() => ({ results: new Map(), running: false }));

/** Edits often come in bursts, and the layout should get the processor first. */
const PAUSE_MS = 150;

function startTests(design: Design): () => void {
  const tested = new Set(design.cells.filter(({ tests }) => tests?.length).map(({ id }) => id));
  const kept = [...useTestResults.getState().results].filter(([cell]) => tested.has(cell));
  useTestResults.setState({ results: new Map(kept), running: tested.size > 0 });
  let cancel: (() => void) | undefined;
  const run = (): void => {
    const running = simulationPool.start('runTests', design, ([cell, results]) =>
      useTestResults.setState((state) => ({ results: new Map(state.results).set(cell, results) })),
    );
    running.result.then((done) => done && useTestResults.setState({ running: false }), showError);
    cancel = running.cancel;
  };
  const timer = tested.size > 0 ? setTimeout(run, PAUSE_MS) : undefined;
  return () => {
    clearTimeout(timer);
    cancel?.();
  };
}

/** Reruns every test after each edit. A design that is only being looked at is tested once the panel is opened. */
export function useRerunTests(): void {
  const design = useSettledDesign();
  const opened = useDocument((state) => state.opened);
  const edited = useDocument(({ past, future }) => past.length + future.length > 0);
  const wanted = usePanes(({ panel }) => panel === 'simulate') || edited;
  useEffect(() => useTestResults.setState({ results: new Map() }), [opened]);
  useEffect(() => (wanted ? startTests(design) : undefined), [design, wanted, opened]);
}
