/** Characters in one expression. */
export const MAX_EXPRESSION_LENGTH = 2_000;
/** Brackets and operators nested in one expression. */
export const MAX_EXPRESSION_DEPTH = 200;
/** Any coordinate, size or offset of a drawing, in grid units. */
export const MAX_COORDINATE = 100_000;
/** Cells in a design. */
export const MAX_DESIGN_CELLS = 2_000;
/** Elements of one kind in one drawing. */
export const MAX_DRAWING_ELEMENTS = 5_000;

/** Levels of recursion. */
export const MAX_DEPTH = 10_000;
/** Nodes of the nesting graph. */
export const MAX_NODES = 50_000;
/** Basic cells of the flat circuit. */
export const MAX_CELLS = 1_000_000;
/** Subcells and group members, summed over the nesting graph. */
export const MAX_INSTANCES = 300_000;
/** Lanes at ports and pins, summed over the nesting graph. */
export const MAX_LANES = 20_000_000;
/** In a compact layout, so many lanes of a cell that holds only wires count as one. */
export const DISSOLVED_LANES = 8;
/** Lanes at the ports and pins of one node. */
export const MAX_NODE_LANES = 200_000;
/** Wire segments and instances that a flat export may hold. */
export const MAX_FLAT_SHAPES = 20_000_000;

/** Bits in a word. */
export const MAX_WORD_WIDTH = 32;
/** Basic cells of a circuit that is simulated or written as BLIF. */
export const MAX_SIMULATED_CELLS = 250_000;
/** Operators of one behaviour or size, once min, max and division are written out. */
export const MAX_TERM_SIZE = 100_000;
/** Bits of a shift or a power, where more than its lowest bits matter. */
export const MAX_EXACT_BITS = 1_024;
/** Gates of a circuit and its property, over all ticks, in one proof. */
export const MAX_PROOF_GATES = 500_000;
/** Input bits and live nodes of a proof's decision diagrams. The first bounds the depth of their recursion. */
export const MAX_PROOF_INPUTS = 4_096;
export const MAX_PROOF_NODES = 4_000_000;
/** Ticks for which a clocked circuit is tested. */
export const MAX_TEST_TICKS = 4_096;
/** Values that the indices of a property take, for one vector. */
export const MAX_PROPERTY_STEPS = 2_000_000;
/** Wire segments and instances in a picture of a layout. */
export const MAX_PICTURE_SHAPES = 1_500_000;
