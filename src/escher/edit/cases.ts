import { guardHolds, type Scope } from '../expr/evaluate.ts';
import { SIDES, type Case, type CaseId, type CompositeCell, type Design, type Drawing } from '../model/design.ts';
import type { Expression, Pin } from '../model/design.ts';
import { emptyDrawing } from '../model/elements/elements.ts';
import { isHorizontal } from '../model/orientation.ts';
import { evenOffsets, sideLength } from './frame.ts';
import { attempt, caseAt, countAt, sizesOf } from './interface/sizes.ts';
import { keepInterfaces, withCell } from './interface/upkeep.ts';
import { freshId } from './names.ts';

const SMALL_VALUES = [1, 2, 3, 4, 0, 5, 6, 7, 8, 16, 32, 64];

export function takesCase(cell: CompositeCell, id: CaseId, scope: Scope): boolean {
  return caseAt(cell, scope)?.id === id;
}

/** Small arguments, all alike, at which a cell takes one of its cases. */
export function sampleScope(cell: CompositeCell, id: CaseId): Scope | undefined {
  const scopes = SMALL_VALUES.map((value) => new Map(cell.params.map((param) => [param, value])));
  return scopes.find((scope) => takesCase(cell, id, scope));
}

const BASE_SIZE = { width: 18, height: 14 };
const MOST_SINGLE_PINS = 8;

/** An empty drawing with the cell's pins: one for each lane where the guard makes them few, else one for each port. */
function drawingFor(cell: CompositeCell, item: Case): Drawing {
  const scopes = item.guard.trim() === '' ? [] : sizesOf({ ...cell, cases: [item] }, item.id);
  const size = { ...BASE_SIZE };
  const rows = SIDES.map((side) => {
    const names = cell.ports.flatMap((port) => {
      const counts = new Set(scopes.map((scope) => countAt(port.width, scope)));
      const [lanes] = counts.size === 1 ? counts : [];
      return port.side === side
        ? Array<string>(lanes !== undefined && lanes <= MOST_SINGLE_PINS ? lanes : 1).fill(port.name)
        : [];
    });
    const length = isHorizontal(side) ? 'width' : 'height';
    size[length] = Math.max(size[length], 2 * names.length);
    return { side, names };
  });
  const pins: Pin[] = [];
  for (const { side, names } of rows) {
    const offsets = evenOffsets(names.length, sideLength(size, side));
    names.forEach((name, i) => pins.push({ id: freshId('p', pins), side, offset: offsets[i], name }));
  }
  return { ...emptyDrawing(size), pins };
}

function withCases(design: Design, cell: CompositeCell, cases: Case[]): Design {
  return keepInterfaces(design, withCell(design, { ...cell, cases }), cell.id);
}

/** A guard that the cell does not have yet: "otherwise" if it lacks that. */
export function likelyGuard({ params, cases }: CompositeCell): Expression {
  if (cases.every(({ guard }) => guard.trim() !== '')) return '';
  const guards = SMALL_VALUES.map((value) => `${params[0] ?? 'n'} == ${value}`);
  return guards.find((guard) => !cases.some((item) => item.guard === guard)) ?? guards[0];
}

function isBlank({ subcells, wires }: Drawing): boolean {
  return subcells.length + wires.length === 0;
}

/** Adds a case, ahead of every case that would otherwise take its arguments. */
export function addCase(
  design: Design,
  cell: CompositeCell,
  guard: Expression,
  copy?: Drawing,
): { design: Design; id: CaseId } {
  const id = freshId('case', cell.cases);
  const draft: Case = { id, guard, drawing: emptyDrawing(BASE_SIZE) };
  const scope = sampleScope({ ...cell, cases: [draft] }, id);
  const rival = cell.cases.findIndex(
    (item) => item.guard.trim() === '' || (scope && attempt(() => guardHolds(item.guard, scope))),
  );
  const at = rival < 0 || guard.trim() === '' ? cell.cases.length : rival;
  const added = { ...draft, drawing: copy ?? drawingFor(cell, draft) };
  return { design: withCases(design, cell, cell.cases.toSpliced(at, 0, added)), id };
}

/** A case that holds only the pins it was given gets those that suit its new guard. */
export function setGuard(design: Design, cell: CompositeCell, id: CaseId, guard: Expression): Design {
  const pinsFor = (item: Case): Drawing => drawingFor(cell, item);
  const cases = cell.cases.map((item) => {
    if (item.id !== id) return item;
    const next = { ...item, guard: guard.trim() === 'otherwise' ? '' : guard.trim() };
    const untouched = isBlank(item.drawing) && JSON.stringify(item.drawing) === JSON.stringify(pinsFor(item));
    return untouched ? { ...next, drawing: pinsFor(next) } : next;
  });
  return withCases(design, cell, cases);
}

/** A cell keeps at least one case. */
export function removeCase(design: Design, cell: CompositeCell, id: CaseId): Design {
  const cases = cell.cases.filter((item) => item.id !== id);
  return cases.length > 0 ? withCases(design, cell, cases) : design;
}

/** The first guard that holds picks the drawing, so the order of cases matters. */
export function moveCase(design: Design, cell: CompositeCell, id: CaseId, by: -1 | 1): Design {
  const at = cell.cases.findIndex((item) => item.id === id);
  if (at < 0 || !cell.cases[at + by]) return design;
  return withCases(design, cell, cell.cases.with(at, cell.cases[at + by]).with(at + by, cell.cases[at]));
}
