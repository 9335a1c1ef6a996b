import { InputError } from '../../common/errors.ts';
import { addCase } from '../edit/cases.ts';
import { cellsUnder } from '../edit/cells.ts';
import { tokenize } from '../expr/parse.ts';
import { LIMITED, type Case, type CaseId, type Cell, type CellId } from '../model/design.ts';
import type { CompositeCell, Design, Drawing, ExercisePlan, Side } from '../model/design.ts';
import { expressionsOf } from '../model/elements/elements.ts';

/** A new case is sized for a base case; the student may need more room than that. */
const ROOM = 1.6;

/** The cell's pins, and nothing of the teacher's drawing. */
function blankDrawing(cell: CompositeCell, guard: string): Drawing {
  const bare = { ...cell, cases: [] };
  const [added] = addCase({ name: '', cells: [bare] }, bare, guard).design.cells as CompositeCell[];
  const { drawing } = added.cases[0];
  const grown = (length: number): number => Math.round(length * ROOM);
  // A port that has its side to itself needs no name on its pin, and then takes any pin that the student adds there.
  const shared = (side: Side): boolean => cell.ports.filter((port) => port.side === side).length > 1;
  const pins = drawing.pins.map(({ id, side, offset, name }) => ({
    id,
    side,
    offset: grown(offset),
    ...(shared(side) && { name }),
  }));
  return { ...drawing, width: grown(drawing.width), height: grown(drawing.height), pins };
}

/** Without the definitions that only the blanked drawings used, which would give them away. */
function withNeededDefinitions({ definitions = [], ...cell }: CompositeCell): CompositeCell {
  const texts = [
    ...cell.ports.map(({ width }) => width),
    ...cell.cases.flatMap(({ guard, drawing }) => [guard, ...expressionsOf(drawing)]),
    ...(cell.tests ?? []).flatMap((test) => (test.kind === 'property' ? test.property : [])),
  ];
  const needed = definitions.toReversed().filter(({ name, value }) => {
    const used = texts.some((text) => tokenize(text).some((token) => token.text === name));
    return used && texts.push(value);
  });
  return needed.length > 0 ? { ...cell, definitions: needed.reverse() } : cell;
}

/** Its ports are fixed, since the tests speak of them. What it says about itself usually tells how it works, and goes. */
function blanked(drawn: CompositeCell, ids: CaseId[] | undefined): CompositeCell {
  const cell = { ...drawn, fixedPorts: true };
  delete cell.about;
  const blank = ({ id, guard }: Pick<Case, 'id' | 'guard'>): Case => {
    const drawing = blankDrawing(cell, guard);
    return { id, guard, ...(drawing.pins.some(({ name }) => name) && { pinsByName: true }), drawing };
  };
  const cases = ids
    ? cell.cases.map((item) => (ids.includes(item.id) ? blank(item) : item))
    : [blank({ id: 'case1', guard: '' })];
  return withNeededDefinitions({ ...cell, cases });
}

/** The cells whose tests do the marking: those that are, or hold, one that the student draws. */
export function testedCells(design: Design, toDraw: readonly CellId[]): Cell[] {
  return design.cells.filter(
    ({ id, tests }) => tests?.length && cellsUnder(design, [id]).some((under) => toDraw.includes(under.id)),
  );
}

function handOut(design: Design, { blanks, withheld }: ExercisePlan): { cells: Cell[]; toDraw: CellId[] } {
  const toDraw: CellId[] = [];
  const cells = design.cells.flatMap((cell) => {
    const blank = blanks.find((one) => one.cell === cell.id);
    if (withheld.includes(cell.id)) return [];
    if (!blank || cell.kind === 'basic') return cell;
    if (blank.cases && !cell.cases.some(({ id }) => blank.cases?.includes(id))) return cell;
    toDraw.push(cell.id);
    return blanked(cell, blank.cases);
  });
  return { cells, toDraw };
}

function checkWithheld(design: Design, given: Cell[]): void {
  for (const user of given) {
    const sources = user.kind === 'basic' ? [] : user.cases.flatMap(({ drawing }) => drawing.subcells);
    const missing = sources.find(({ source }) => !given.some(({ id }) => id === source));
    const name = design.cells.find(({ id }) => id === missing?.source)?.name;
    if (name) throw new InputError(`${name} cannot be left out, since the student gets ${user.name}, which uses it.`);
  }
}

/** The design that students get. It holds neither the blanked drawings nor the lesson. Throws InputError. */
export function makeExercise(design: Design, plan: ExercisePlan): Design {
  const { cells, toDraw } = handOut(design, plan);
  if (toDraw.length === 0) throw new InputError('Choose a cell or a case for the student to draw.');
  checkWithheld(design, cells);
  const tested = testedCells({ name: '', cells }, toDraw);
  if (tested.length === 0) {
    const { name } = cells.find(({ id }) => id === toDraw[0]) as Cell;
    throw new InputError(`No test would mark the answer. Unwind ${name}, and add one in the Simulate panel.`);
  }
  const limits = LIMITED.some((figure) => plan.limits?.[figure] !== undefined) ? plan.limits : undefined;
  if (limits && !cells.some(({ id }) => id === limits.call.cell))
    throw new InputError('The limits are set on a cell that the student does not get.');
  const [test] = tested[0].tests ?? [];
  const args = test.kind === 'property' ? (test.at.at(-1) ?? []) : test.args;
  return {
    name: `${design.name}: exercise`,
    top: tested.some(({ id }) => id === design.top?.cell) ? design.top : { cell: tested[0].id, args },
    cells,
    exercise: { task: plan.task, hints: plan.hints, ...(limits && { limits }), toDraw, handedOut: cells },
  };
}
