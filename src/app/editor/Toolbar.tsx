import type { ReactNode } from 'react';
import { callLabel } from '../../escher/model/call.ts';
import { runCommand } from '../commands/table.ts';
import { Select, Tip } from '../ui/index.ts';
import { TOOLS } from './commands/tools.ts';
import { useUnusedLibrary } from './library.ts';
import type { Open } from './open.ts';
import { useEditor, type ToolName } from './state.ts';
import { canUse, setTool } from './tools/machine.ts';

function SourcePicker({ open, tool }: { open: Open; tool: ToolName }): ReactNode {
  const source = useEditor((editor) => editor.source) ?? open.cell;
  const cells = [...open.design.cells, ...useUnusedLibrary(open.design)];
  return (
    <Select
      label="Cell to place"
      value={cells.findIndex(({ name }) => name === source.name)}
      options={cells.map((cell, value) => ({ value, label: callLabel(cell.name, cell.params) }))}
      onChange={(value) => setTool(tool, cells[value])}
    />
  );
}

export function Toolbar({ open }: { open: Open }): ReactNode {
  const tool = useEditor((editor) => editor.tool);
  return (
    <div className="drawing-tools" role="group" aria-label="Drawing tools">
      {TOOLS.filter(({ name }) => canUse(name)).map(({ name, label, icon: Icon, key }) => (
        <Tip key={name} label={`${label} tool`} hint={key}>
          <button
            type="button"
            aria-label={`${label} tool`}
            aria-pressed={tool === name}
            onClick={() => void runCommand(`tool.${name}`)}
          >
            <Icon aria-hidden />
            <span>{label}</span>
          </button>
        </Tip>
      ))}
      {(tool === 'subcell' || tool === 'group') && (
        <div className="floating source-picker">
          <SourcePicker open={open} tool={tool} />
        </div>
      )}
    </div>
  );
}
