import { inFile } from '../../../common/errors.ts';
import { tasks as engineTasks, type Opened } from '../../../dcvs/tasks.ts';
import { logicNetlistOfCall } from '../../../escher/export/blif/logic-netlist.ts';
import type { Call, Design } from '../../../escher/model/design.ts';

interface DesignRequest {
  design: Design;
  call: Call;
  label: string;
  wordWidth: number;
}

function fromDesign({ design, call, label, wordWidth }: DesignRequest): Opened {
  return inFile(label, () => engineTasks.open(logicNetlistOfCall(design, call, wordWidth)));
}

export const tasks = { ...engineTasks, fromDesign };
