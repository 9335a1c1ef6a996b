export const MAX_INPUTS = 1024;
export const MAX_OUTPUTS = 4096;
/** Symbols in all the rows of all the covers. */
export const MAX_COVER_SYMBOLS = 20_000_000;
export const MAX_LINES = 300_000;
export const MAX_TABLE_LENGTH = 5_000_000;
export const MAX_EXPRESSION_LENGTH = 200_000;
export const MAX_EQN_LENGTH = 1_000_000;
export const MAX_EXPRESSION_DEPTH = 200;
/** Inputs of a function given as a string of bits or a list of minterms. */
export const MAX_TABLE_INPUTS = 16;
/** Nodes of the decision diagram that all outputs share, at any time while it is built. */
export const MAX_DIAGRAM_NODES = 100_000;
/** Steps of building that diagram. */
export const MAX_BUILD_WORK = 60_000_000;
/** Blocks of all the trees together, before they are shrunk. */
export const MAX_BLOCKS = 1_000_000;
/** Past this, rotations conjugate the reduced diagram. */
export const MAX_FULL_TREE_INPUTS = 12;
/** Levels of a full tree that is drawn, and inputs of a truth table that is clicked. */
export const MAX_LESSON_INPUTS = 6;
export const MAX_CLICKED_OUTPUTS = 16;
export const MAX_DRAWN_BLOCKS = 10_000;
/** Up to here a SPICE test bench tries every input vector. */
export const MAX_EXHAUSTIVE_BENCH_INPUTS = 8;
