import './wafer.css';
import { toolModule } from '../kit/index.ts';
import { waferTool } from './tool.ts';

export const module = toolModule(waferTool);
