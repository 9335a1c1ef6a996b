import { toolModule } from '../kit/index.ts';
import { thermalTool } from './tool.ts';

export const module = toolModule(thermalTool);
