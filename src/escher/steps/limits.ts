/** Instances of the flat circuit, plus the lanes at their pins: each is something that glides. */
export const MAX_PLAYED_PARTS = 30_000;
/** Levels of recursion. */
export const MAX_PLAYED_LEVELS = 300;
