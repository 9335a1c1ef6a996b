import { tasks as fpgaTasks } from '../fpga/tasks.ts';
import { loadChip } from './chip.ts';
import { cool, type Cooling, type CoolOptions, type CoolProgress } from './cool.ts';
import { exampleChip } from './examples.ts';
import { analyseChip, type Analysis } from './analysis.ts';

export const tasks = {
  ...fpgaTasks,
  load: loadChip,
  example: exampleChip,
  analysis: analyseChip,
  cool: (
    { analysis, options }: { analysis: Analysis; options: CoolOptions },
    report: (progress: CoolProgress) => void,
  ): Cooling => cool(analysis, options, report),
};

export type ThermalTasks = typeof tasks;
