import { recallFpgaResult } from '../fpga/handoff.ts';
import { toolModule } from '../kit/index.ts';
import { thermalTool } from './tool.ts';

// If storage is shut, there is nothing to offer, and the panel says so for itself.
recallFpgaResult().catch(() => undefined);

export const module = toolModule(thermalTool);
