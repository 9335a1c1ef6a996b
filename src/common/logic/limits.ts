/** Covers and latches of a BLIF file once its subcircuits are flattened. */
export const MAX_BLIF_PARTS = 1_000_000;
export const MAX_SUBCIRCUIT_DEPTH = 64;
