/** Sensors along one side of a simulated grid. */
export const MAX_SENSORS_A_SIDE = 64;
/** The radius r of the paper's thermal weights. */
export const MAX_RADIUS = 50;
/** Either budget, in percent. */
export const MAX_BUDGET = 1000;
export const MAX_EFFORT = 20;
/** Of a simulated chip. */
export const MAX_WATTS = 1000;
export const MAX_HOTSPOTS = 500;
export const MAX_DIE_CHARACTERS = 100_000;
/** How many times over a floorplan's units may cover the die. */
export const MAX_OVERLAP = 8;
/** What a reading may be, in °C. Anything else is a fault of the sensor or of the file. */
export const MIN_CELSIUS = -100;
export const MAX_CELSIUS = 200;
