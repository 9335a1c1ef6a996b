export type { LogicNetlist } from '../common/logic/netlist.ts';
export { readFunction } from './read/read.ts';
export { summarise, type DcvsResult, type DcvsSummary, type Method } from './result.ts';
export { solveDcvs, type DcvsOptions, type DcvsProgress } from './solve.ts';
export { writeDcvs, type DcvsFormat } from './write/write.ts';
