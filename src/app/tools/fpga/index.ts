import { toolModule } from '../kit/index.ts';
import { fpgaTool } from './tool.ts';

export const module = toolModule(fpgaTool);
