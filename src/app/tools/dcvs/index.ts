import './dcvs.css';
import { toolModule } from '../kit/index.ts';
import { dcvsTool } from './tool.ts';

export const module = toolModule(dcvsTool);
