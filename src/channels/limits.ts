export const MAX_MODULES = 250_000;
/** Of all modules together. */
export const MAX_CORNERS = 1_000_000;
/** Vertical edges of the modules' union, which overlapping modules can multiply. */
export const MAX_SEGMENTS = 1_000_000;
export const MAX_COORDINATE = 1e15;
export const MAX_CHANNELS = 3_000_000;
export const MAX_MERGED_CHANNELS = 1_000_000;
/** Of all nets together. */
export const MAX_PINS = 1_000_000;
export const MAX_JSON_DEPTH = 32;
/** The most channels in view that a picture shows one by one. */
export const MAX_DRAWN_CHANNELS = 40_000;
/** A larger net is left unrouted. */
export const MAX_NET_PINS = 2_000;
