export { loadChip, type Chip } from './chip.ts';
export { cool, type Cooling, type CoolOptions } from './cool.ts';
export { writeMap } from './describe.ts';
export { readDie, type Die } from './model/die.ts';
export { DEFAULT_SIMULATION, type Simulation } from './simulate.ts';
export { studyChip, type Study, type StudyRequest } from './study.ts';
