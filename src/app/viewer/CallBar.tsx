import type { ReactNode } from 'react';
import type { Cell } from '../../escher/model/design.ts';
import { openCell, useDocument, useSettledDesign } from '../store/document.ts';
import { callOf, setCall, useView } from '../store/view.ts';
import { Select } from '../ui/index.ts';
import { Parameters } from '../unwinding/Parameters.tsx';

/** Picks the cell to unwind, and its arguments. */
export function CallBar(): ReactNode {
  // The names and parameters stay the same through a drag, so the bar need not follow one.
  const { cells } = useSettledDesign();
  const opened = useDocument((state) => state.opened);
  const call = useView((view) => view.call);
  const cell = cells.find(({ id }) => id === call?.cell);
  if (!call || !cell) return <div className="pane-bar" />;
  function choose(id: string): void {
    setCall(callOf(cells.find((other) => other.id === id) as Cell, call?.args));
    openCell(id);
  }
  return (
    <div className="pane-bar call-bar">
      <Select
        label="Cell to unwind"
        value={cell.id}
        options={cells.map(({ id, name }) => ({ value: id, label: name }))}
        onChange={choose}
      />
      <Parameters key={`${opened} ${cell.id}`} cell={cell} call={call} />
    </div>
  );
}
