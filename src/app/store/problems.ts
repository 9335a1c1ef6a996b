import { create } from 'zustand';
import { problemKey, type Problem } from '../../escher/check/problem.ts';
import { useUnwound } from './unwound.ts';

/** The answer of the last check of the whole design. */
export interface Checked {
  problems: readonly Problem[];
  /** The keys of the diagnostics that the check was given, and only added advice to. */
  given: ReadonlySet<string>;
  /** Why the check gave no answer, if it did not. */
  failure?: string;
}

interface Sources {
  /** Absent until a design that has been opened is checked. */
  checked?: Checked;
  checking: boolean;
  tests: readonly Problem[];
  testing: boolean;
}

export interface ProblemsState extends Sources {
  /** Everything known to be wrong with the design, errors first. */
  problems: readonly Problem[];
}

export const useProblems = create<ProblemsState>(() => ({ checking: false, tests: [], testing: false, problems: [] }));

/** The unwinding answers first, and its diagnostics show at once. The rest stays until the next check answers. */
export function reportProblems(change: Partial<Sources> = {}): void {
  const { checked, tests, problems: old } = { ...useProblems.getState(), ...change };
  const advised = new Map(checked?.problems.map((problem) => [problemKey(problem), problem]));
  const live = useUnwound.getState().diagnostics.map((one): Problem => ({ ...advised.get(problemKey(one)), ...one }));
  const covered = new Set([...(checked?.given ?? []), ...live.map(problemKey)]);
  const found = [...live, ...[...advised].flatMap(([key, problem]) => (covered.has(key) ? [] : problem))];
  const errors = found.filter(({ severity }) => severity === 'error');
  // An error elsewhere is the likely cause of a failing test, so tests come last.
  const problems = [...errors, ...found.filter(({ severity }) => severity !== 'error'), ...tests];
  useProblems.setState({ ...change, problems: problems.length + old.length > 0 ? problems : old });
}

useUnwound.subscribe((now, before) => now.diagnostics !== before.diagnostics && reportProblems());
