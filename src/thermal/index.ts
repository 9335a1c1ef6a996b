export { loadChip, type Chip } from './chip.ts';
export { cool, type Cooling, type CoolOptions } from './cool.ts';
export { writeMap } from './describe.ts';
export { readDie, type Die } from './model/die.ts';
export { coolRouted, type RoutedOptions } from './routed.ts';
export { DEFAULT_SIMULATION, type Simulation } from './simulate.ts';
export {
  analyseChip,
  analyseChip as studyChip,
  type Analysis,
  type Analysis as Study,
  type AnalysisRequest,
  type AnalysisRequest as StudyRequest,
} from './analysis.ts';
