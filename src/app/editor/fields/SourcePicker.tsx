import type { ReactNode } from 'react';
import { callLabel } from '../../../escher/model/call.ts';
import type { Cell, Design } from '../../../escher/model/design.ts';
import { Select } from '../../ui/index.ts';
import { useUnusedLibrary } from '../sources.ts';

interface Props {
  design: Design;
  /** Absent where several are meant. */
  value: Cell | undefined;
  label?: string;
  onChange(cell: Cell): void;
}

/** Picks a cell of the design or of the library. */
export function SourcePicker({ design, value, label, onChange }: Props): ReactNode {
  const cells = [...design.cells, ...useUnusedLibrary(design)];
  const options = cells.map((cell, at) => ({ value: at, label: callLabel(cell.name, cell.params) }));
  return (
    <Select
      label={label}
      value={cells.findIndex(({ name }) => name === value?.name)}
      options={value ? options : [{ value: -1, label: 'mixed', disabled: true }, ...options]}
      onChange={(at) => onChange(cells[at])}
    />
  );
}
