import type { ReactNode } from 'react';
import { runCommand } from '../commands/table.ts';
import { Tip } from '../ui/index.ts';
import { TOOLS } from './commands/tools.ts';
import { SourcePicker } from './fields/SourcePicker.tsx';
import type { Open } from './open.ts';
import { useEditor } from './state.ts';
import { canUse, setTool } from './tools/machine.ts';

export function Toolbar({ open }: { open: Open }): ReactNode {
  const tool = useEditor((editor) => editor.tool);
  const source = useEditor((editor) => editor.source) ?? open.cell;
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
          <SourcePicker
            label="Cell to place"
            design={open.design}
            value={source}
            onChange={(cell) => setTool(tool, cell)}
          />
        </div>
      )}
    </div>
  );
}
