import { loadChip } from './chip.ts';
import { cool, type Cooling, type CoolOptions, type CoolProgress } from './cool.ts';
import { exampleChip } from './examples.ts';
import { studyChip, type Study } from './study.ts';

export const tasks = {
  load: loadChip,
  example: exampleChip,
  study: studyChip,
  cool: (
    { study, options }: { study: Study; options: CoolOptions },
    report: (progress: CoolProgress) => void,
  ): Cooling => cool(study, options, report),
};

export type ThermalTasks = typeof tasks;
