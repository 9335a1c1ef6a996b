export { EXAMPLES } from './examples.ts';
export { writeKgraph } from './formats/kgraph.ts';
export { readPaint, writePaint } from './formats/paint.ts';
export { readNetwork } from './formats/read.ts';
export type { Network, Parameters } from './network.ts';
export { waferScene } from './picture.ts';
export { placeNetwork, type Method, type WaferOptions, type WaferResult } from './run.ts';
export { scoreOf, violationsOf, type Score, type Violation } from './score.ts';
export type { Placement } from './shape.ts';
