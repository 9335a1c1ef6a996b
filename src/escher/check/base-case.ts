import { attempt, caseAt, smallArguments } from '../edit/interface/sizes.ts';
import { guardHolds, type Scope } from '../expr/evaluate.ts';
import { tokenize } from '../expr/parse.ts';
import type { CellId, CompositeCell, Design, Expression } from '../model/design.ts';
import { emptyDrawing } from '../model/elements/elements.ts';
import { cellsOf } from '../model/geometry.ts';
import { cellScope } from '../model/scope.ts';
import { expandGroups } from '../unwind/expand-groups.ts';
import { reaches } from '../unwind/recursion.ts';
import { isOfSize } from './problem.ts';
import { Survey } from './survey.ts';

// The guard of a base case is read off one level of the recursion at many sizes: it must hold at none where that level
// does its work, and at as many as it can where the level fails or has nothing left to do.

interface Level {
  scope: Scope;
  /** `stray` is a size like SORT(3), which says nothing. */
  verdict: 'works' | 'stops' | 'stray';
  args: number[];
  /** The arguments with which the cell calls itself; its own, if it does not. */
  next: number[];
}

/** The cell alone, with each composite subcell calling an empty cell that has its source's interface. */
function oneLevel(design: Design, cell: CompositeCell): { design: Design; cell: CompositeCell } {
  const standIn = (id: CellId): CellId => `${id} alone`;
  const cases = [{ id: 'empty', guard: '', drawing: emptyDrawing({ width: 2, height: 2 }) }];
  const others = design.cells.map((one) => ({
    ...one,
    id: standIn(one.id),
    ...(one.kind === 'composite' && { cases }),
  }));
  const cut = cell.cases.map((item) => {
    const subcells = item.drawing.subcells.map((subcell) => ({ ...subcell, source: standIn(subcell.source) }));
    return { ...item, drawing: { ...item.drawing, subcells } };
  });
  const alone = { ...cell, cases: cut };
  return { design: { ...design, cells: [alone, ...others] }, cell: alone };
}

function levelsOf(design: Design, cell: CompositeCell): Level[] {
  const cells = cellsOf(design);
  const alone = oneLevel(design, cell);
  const survey = new Survey(alone.design);
  const recursive = new Set(design.cells.filter(({ id }) => reaches(cells, id, cell.id)).map(({ id }) => id));
  return smallArguments(cell).flatMap((args): Level[] => {
    if (survey.strays(alone.cell, args) === Infinity) return [];
    const calls = expandGroups(cell, args, cells).members.map(({ source, count, argsOf }) => {
      const own = count > 0 ? argsOf(0) : undefined;
      const inputs = own ? expandGroups(source, own, cells).ports.filter(({ dir }) => dir === 'in') : [];
      const idle = count === 0 || (inputs.length > 0 && inputs.every(({ lanes }) => lanes === 0));
      return { again: recursive.has(source.id), own: source === cell ? own : undefined, idle };
    });
    const work = calls.filter(({ again }) => !again);
    const spent =
      calls.some(({ again, own, idle }) => again && (idle || String(own) === String(args))) ||
      (work.length > 0 && work.length < calls.length && work.every(({ idle }) => idle));
    const faults = survey.diagnose(alone.cell, args).filter(isOfSize);
    const stray = faults.some(({ code }) => code === 'fraction') && Math.min(...args) > 1;
    const next = calls.find(({ own }) => own)?.own ?? args;
    const verdict = stray ? 'stray' : spent || faults.length > 0 ? 'stops' : 'works';
    return [{ scope: cellScope(cell, args), verdict, args, next }];
  });
}

const THRESHOLDS = [1, 2, 3, 4, 5, 6, 7, 8];

/** The simplest come first. */
function guardsOn(p: string, others: string[]): Expression[] {
  return [
    `${p} == 0`,
    ...THRESHOLDS.map((least) => `${p} <= ${least}`),
    ...THRESHOLDS.map((value) => `${p} == ${value}`),
    ...others.flatMap((q) => [`${p} >= ${q}`, `${p} <= ${q}`, `${p} > ${q}`, `${p} < ${q}`, `${p} == ${q}`]),
    ...others.flatMap((q) => [`${p} >= ${q} - 1`, `2*${p} > ${q}`, `2*${p} >= ${q}`, `2^${p} >= ${q}`]),
    ...THRESHOLDS.map((most) => `${p} > ${most}`),
  ];
}

/** `n <= 2` is `n == 2` where the recursion never steps below 2: one size is much easier to draw. */
function narrowed(guard: Expression, { params }: CompositeCell, working: Level[]): Expression {
  const [, param, most] = /^(\S+) <= ([2-9])$/.exec(guard) ?? [];
  const reached = working.map(({ next }) => next[params.indexOf(param)]);
  return param && reached.every((value) => value >= Number(most)) ? `${param} == ${most}` : guard;
}

/**
 * The guard for a base case that a cell lacks, or "otherwise" if it lacks a case for most sizes. It holds at `args`, if
 * those are given. Undefined if the sizes that were tried show no rule.
 */
export function generalGuard(design: Design, cell: CompositeCell, args?: number[]): Expression | undefined {
  const levels = levelsOf(design, cell);
  if (2 * levels.filter(({ scope }) => !caseAt(cell, scope)).length > levels.length) return '';
  const working = levels.filter(({ verdict }) => verdict === 'works');
  const moves = (i: number, way: number): boolean =>
    working.some((one) => Math.sign(one.next[i] - one.args[i]) === way);
  const moving = cell.params.filter((_, i) => moves(i, 1) || moves(i, -1));
  const othersOf = (param: string): string[] => cell.params.filter((other) => other !== param);
  const holds = (guard: Expression, scope: Scope): boolean => Boolean(attempt(() => guardHolds(guard, scope)));
  let best: { guard?: Expression; stops: number } = { stops: 0 };
  for (const guard of (moving.length > 0 ? moving : cell.params).flatMap((param) => guardsOn(param, othersOf(param)))) {
    const met = levels.filter(({ scope }) => holds(guard, scope)).map(({ verdict }) => verdict);
    const stops = met.filter((verdict) => verdict === 'stops').length;
    if (stops > best.stops && !met.includes('works') && (!args || holds(guard, cellScope(cell, args))))
      best = { guard, stops };
  }
  // A parameter that only ever grows never comes down to a number, so it is most likely bounded by another.
  const growing = cell.params.find((_, i) => moves(i, 1) && !moves(i, -1));
  const bound = growing && othersOf(growing).find((other) => !moving.includes(other));
  const bounded = moving.length > 1 || tokenize(best.guard ?? '').filter(({ kind }) => kind === 'name').length > 1;
  return !args && bound && !bounded ? `${growing} >= ${bound}` : best.guard && narrowed(best.guard, cell, working);
}
