/** Logic blocks and pads together. */
export const MAX_BLOCKS = 100_000;
/** Covers, latches and cells as they stand in a BLIF file. */
export const MAX_BLIF_GATES = 100_000;
/** Logic tiles along one side of the array. */
export const MAX_SIDE = 1000;
/** Logic tiles in all layers together. */
export const MAX_TILES = 160_000;
export const MAX_LAYERS = 8;
/** Tracks in a channel. */
export const MAX_WIDTH = 100;
/** Wires in the chip: channel segments times tracks. */
export const MAX_WIRES = 8_000_000;
/** Two-input gates and inputs in logic that has to be mapped to LUTs. */
export const MAX_AND_GATES = 300_000;
/** The 0s and 1s in the rows of such logic. */
export const MAX_MAPPED_LITERALS = 3_000_000;
/** Gambit's p and q, and their product: it lists every tree on the grid. */
export const MAX_PARTS_PER_SIDE = 4;
export const MAX_PARTITIONS = 12;
/** The factor on the work that `best` does. */
export const MIN_EFFORT = 0.05;
export const MAX_EFFORT = 20;
