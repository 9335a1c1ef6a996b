import type { Case, CellId, Exercise } from '../model/design.ts';

/** The cases of a cell that were handed out empty, whatever the student has drawn in them since. */
export function blankCases(exercise: Exercise | undefined, id: CellId | undefined): Case[] {
  const cell = exercise?.handedOut.find((one) => one.id === id && exercise.toDraw.includes(id));
  if (cell?.kind !== 'composite') return [];
  return cell.cases.filter(({ drawing }) => drawing.wires.length + drawing.subcells.length === 0);
}
