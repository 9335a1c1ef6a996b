import { toolModule } from '../kit/index.ts';
import { channelsTool } from './tool.ts';

export const module = toolModule(channelsTool);
