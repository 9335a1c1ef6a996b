export const MAX_KERNELS = 2000;
export const MAX_EDGES = 20_000;
/** Tiles along either side of the fabric. */
export const MAX_SIDE = 2048;
/** Any formal or execution argument. */
export const MAX_ARGUMENT = 1_000_000;
/** Up to this memory limit, the test of a kernel that fits the fabric is exact in doubles. */
export const MAX_MEMORY = 1_000_000_000;
export const MAX_WEIGHT = 1_000_000_000;
export const MAX_NAME_LENGTH = 200;
/** Characters in a .kgraph, a .paint or a kernel table. */
export const MAX_TEXT_LENGTH = 4_000_000;
export const MAX_SECONDS = 3600;
