import { InputError, quote } from '../../../common/errors.ts';
import { describeArity, splitCall } from '../../../escher/model/call.ts';
import type { CellTest, Step } from '../../../escher/model/cell-test.ts';
import type { Cell, CellId } from '../../../escher/model/design.ts';
import { takesArguments } from '../../../escher/model/scope.ts';
import { edit } from '../../store/document.ts';

export function editTests(label: string, cell: CellId, change: (tests: CellTest[]) => CellTest[]): void {
  edit(label, (design) => ({
    ...design,
    cells: design.cells.map((each) => (each.id === cell ? { ...each, tests: change(each.tests ?? []) } : each)),
  }));
}

export const formatSizes = (sizes: number[][]): string => sizes.map((args) => args.join(', ')).join('; ');

/** `2, 3; 4, 4`. With one parameter, commas do as well as semicolons. Throws InputError. */
export function parseSizes(text: string, cell: Cell): number[][] {
  if (cell.params.length === 0 || (text.trim() === '' && takesArguments(cell, 0))) return [[]];
  const lists = text.split(cell.params.length === 1 ? /[\s,;]+/ : ';').filter((list) => list.trim());
  const sizes = lists.map((list) => splitCall(`(${list})`).args);
  if (sizes.length > 0 && sizes.every((args) => takesArguments(cell, args.length))) return sizes;
  throw new InputError(describeArity(cell));
}

export const formatSteps = (steps: Step[]): string =>
  steps.map(({ inputs, outputs }) => `${inputs} -> ${outputs}`).join('\n');

/** Throws InputError. */
export function parseSteps(text: string): Step[] {
  const lines = text.split('\n').filter((line) => line.trim());
  if (lines.length === 0) throw new InputError('give at least one step');
  return lines.map((line) => {
    const parts = line.split(/->|→/).map((part) => part.trim());
    if (parts.length !== 2) throw new InputError(`${quote(line)} needs one -> between its inputs and its outputs`);
    return { inputs: parts[0], outputs: parts[1] };
  });
}
