import { useMemo } from 'react';
import { LIMITED, type Call, type Design } from '../../../escher/model/design.ts';
import { useMarks, type Marking } from './use-marks.ts';

/** Tries an exercise on the teacher's `design` and as it is handed out. The first should pass, and the second should not. */
export function useTrial(design: Design, made: Design | undefined): { marking: Marking; warning?: string } {
  const marking = useMarks(design, made?.exercise);
  const untouched = useMarks(made ?? design, made?.exercise);
  if (untouched.solved) return { marking, warning: 'The blank drawing passes already, so there is nothing to solve.' };
  const failed = marking.busy ? undefined : marking.marks.find(({ result }) => result.status !== 'passed');
  return { marking, warning: failed && `Your own design fails ${failed.what}.` };
}

/** What a call reaches, in the order of LIMITED. Any limit will do, since its mark comes with the figure. */
export function useReached(design: Design, call: Call): (number | undefined)[] {
  const rules = useMemo(
    () => ({
      handedOut: design.cells,
      toDraw: [],
      limits: { call, ...Object.fromEntries(LIMITED.map((name) => [name, 0])) },
    }),
    [design, call],
  );
  const { marks, busy } = useMarks(design, rules);
  return busy ? [] : marks.map(({ result }) => ('figure' in result ? result.figure : undefined));
}
