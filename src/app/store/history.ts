/** An undo stack. Each step is how things stood on the other side of an edit, and the nearest comes last. */
export interface History<Step> {
  past: readonly Step[];
  future: readonly Step[];
}

export const NO_HISTORY: History<never> = { past: [], future: [] };

const MOST_STEPS = 500;

/** After a new edit, which leaves nothing to redo. */
export function recorded<Step>({ past }: History<Step>, before: Step): History<Step> {
  return { past: [...past, before].slice(-MOST_STEPS), future: [] };
}

/** After going to the nearest step of the past or the future. `present` is what that leaves behind. */
export function travelled<Step>(
  { past, future }: History<Step>,
  to: keyof History<Step>,
  present: Step,
): History<Step> {
  return to === 'past'
    ? { past: past.slice(0, -1), future: [...future, present] }
    : { past: [...past, present], future: future.slice(0, -1) };
}
