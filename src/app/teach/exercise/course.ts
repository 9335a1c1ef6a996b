import { create } from 'zustand';
import type { Design, Exercise } from '../../../escher/model/design.ts';
import { fetchDesign, type Example } from '../../designs/examples.ts';
import type { Entry } from '../../designs/records.ts';
import { listDesigns, openDesign, openKept } from '../../designs/session.ts';
import { readPreference, writePreference } from '../../store/preferences.ts';

/** Filled in by the build. */
declare const BUILT_IN_COURSE: Example[];

/** The exercises of public/course, which follow the tutorial. */
export const COURSE: readonly Example[] = BUILT_IN_COURSE;

export const TUTORIAL = 'A first recursive cell';

/** The names of the exercises that were solved in this browser. */
export const useSolved = create<string[]>(() => readPreference('solved')?.split('\n') ?? []);

export function noteSolved(name: string): void {
  useSolved.setState((names) => [...new Set([...names, name])], true);
  writePreference('solved', useSolved.getState().join('\n'));
}

/** The latest work on an exercise that this browser keeps, if there is any. */
export async function keptAnswer({ task, handedOut }: Exercise): Promise<Entry | undefined> {
  const blank = JSON.stringify(handedOut);
  const answers = (design?: Design): boolean =>
    design?.exercise?.task === task &&
    JSON.stringify(design.exercise.handedOut) === blank &&
    JSON.stringify(design.cells) !== blank;
  return (await listDesigns()).find(({ design }) => answers(design));
}

/** Goes on with the student's answer, or starts one. */
export async function openExercise(example: Example): Promise<void> {
  const design = await fetchDesign('course', example);
  const kept = design.exercise && (await keptAnswer(design.exercise));
  await (kept ? openKept(kept.id) : openDesign(design));
}
