import type { Command } from '../commands/table.ts';
import { arrangeCommands } from './commands/arrange.ts';
import { cellCommands } from './commands/cells.ts';
import { editCommands } from './commands/edit.ts';
import { keyboardCommands } from './commands/keyboard.ts';
import { toolCommands } from './commands/tools.ts';

// Where two share a key, the earlier one gets it if it is enabled.
export default [
  ...editCommands,
  ...toolCommands,
  ...arrangeCommands,
  ...cellCommands,
  ...keyboardCommands,
] satisfies Command[];
