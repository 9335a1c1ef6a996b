import { stepsOf, type FilmRequest, type Step } from './film.ts';

/** Reports the steps one by one, so that the first can be watched while the rest are worked out. Answers their number. */
function film(request: FilmRequest, report: (step: Step) => void): number {
  let count = 0;
  for (const step of stepsOf(request)) {
    report(step);
    count++;
  }
  return count;
}

export const tasks = { film };
