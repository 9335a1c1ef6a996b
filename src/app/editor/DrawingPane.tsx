import { PencilRuler, Play, Plus } from 'lucide-react';
import { lazy, Suspense, type ReactNode } from 'react';
import { runCommand } from '../commands/table.ts';
import { Slot } from '../panels/slots.tsx';
import { useDocument } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { Button, Empty, IconButton } from '../ui/index.ts';
import { CaseTabs } from './CaseTabs.tsx';
import './editor.css';
import { useOpen } from './open.ts';
import { Toolbar } from './Toolbar.tsx';

const Canvas = lazy(() => import('./canvas/Canvas.tsx'));

export function DrawingPane(): ReactNode {
  const open = useOpen();
  const readOnly = useDocument((document) => document.readOnly);
  const unwound = useView((view) => view.call?.cell);
  if (!open) {
    return (
      <Empty icon={PencilRuler} title="This design has no cells yet">
        <p>A cell is a drawing of subcells and wires. It may contain itself.</p>
        {!readOnly && (
          <Button variant="primary" icon={Plus} onClick={() => void runCommand('cell.new')}>
            Draw a first cell
          </Button>
        )}
      </Empty>
    );
  }
  const { cell } = open;
  return (
    <>
      <div className="pane-bar drawing-bar">
        <strong className="truncate">{cell.name}</strong>
        {cell.kind === 'composite' ? (
          <CaseTabs cell={cell} open={open} />
        ) : (
          <span className="muted grow">basic cell</span>
        )}
        {unwound !== cell.id && cell.kind === 'composite' && (
          <IconButton icon={Play} label="Unwind this cell" hint="U" onClick={() => void runCommand('cell.unwind')} />
        )}
      </div>
      <Slot name="above-drawing" />
      <div className="pane drawing-body">
        {!readOnly && <Toolbar open={open} />}
        <Suspense>
          <Canvas settled={open} />
        </Suspense>
      </div>
    </>
  );
}
