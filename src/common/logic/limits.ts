/** Covers and latches of a BLIF file once its subcircuits are flattened. */
export const MAX_BLIF_PARTS = 1_000_000;
/** Of one line, with those that continue it. */
export const MAX_STATEMENT_WORDS = 200_000;
export const MAX_SUBCIRCUIT_DEPTH = 64;
/** Rows of all covers, as written and again once flattened. */
export const MAX_BLIF_ROWS = 1_000_000;
