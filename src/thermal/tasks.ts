import { tasks as fpgaTasks } from '../fpga/tasks.ts';
import { asFromFiles, loadChip, placeLoosely, type Chip } from './chip.ts';
import { cool, type Cooling, type CoolOptions, type CoolProgress } from './cool.ts';
import { exampleChip, type Example } from './examples.ts';
import { analyseChip, type Analysis } from './analysis.ts';

export const tasks = {
  ...fpgaTasks,
  load: loadChip,
  placeLoosely,
  example: (example: Example): Chip => asFromFiles(exampleChip(example)),
  analysis: analyseChip,
  cool: (
    { analysis, options }: { analysis: Analysis; options: CoolOptions },
    report: (progress: CoolProgress) => void,
  ): Cooling => cool(analysis, options, report),
};

export type ThermalTasks = typeof tasks;
