import { grouped } from '../../common/grouped.ts';
import { attempt, caseAt, smallArguments } from '../edit/interface/sizes.ts';
import { guardHolds } from '../expr/evaluate.ts';
import type { Case, CompositeCell } from '../model/design.ts';
import { cellScope } from '../model/scope.ts';
import type { Diagnostic } from '../unwind/diagnostic.ts';
import { isOfSize, isOfText, type Problem } from './problem.ts';
import type { Survey } from './survey.ts';

// A cell need not work at every size: SORT(6) is no fault of SORT. A size is *meant* if every number in the call makes
// sense. A case is at fault if no size is meant, or if its wiring is wrong at all that are.

/** A case that is wrong at this many sizes is taken to be wrong at the rest. */
const MOST_TRIALS = 20;

type Args = number[];

const sizeOf = (args: Args): number => args.reduce((sum, arg) => sum + arg, 0);

/** The faults at the first meant size that has any, or none if some meant size is free of them. Undefined if none is meant. */
function faultsAmong(survey: Survey, cell: CompositeCell, sizes: Args[]): Diagnostic[] | undefined {
  let first: Diagnostic[] | undefined;
  let trials = 0;
  for (const args of sizes) {
    if (survey.strays(cell, args) > 0) continue;
    const diagnostics = survey.diagnose(cell, args);
    if (diagnostics.length === 0) return [];
    if (diagnostics.some(isOfSize)) continue;
    first ??= diagnostics;
    if (++trials === MOST_TRIALS || diagnostics.some(isOfText)) break;
  }
  return first;
}

/** The sizes that a formula cannot fit by luck: the larger half, with no two arguments alike. */
function tellingSizes(survey: Survey, cell: CompositeCell, sizes: Args[]): Args[] {
  const unequal = sizes.filter((args) => new Set(args).size === args.length);
  const largest = unequal.toSorted((a, b) => sizeOf(b) - sizeOf(a)).find((args) => survey.strays(cell, args) === 0);
  return largest ? unequal.filter((args) => 2 * sizeOf(args) >= sizeOf(largest)) : [];
}

/** Where no size is meant: the faults of the size that comes nearest. */
function nearestMiss(survey: Survey, cell: CompositeCell, sizes: Args[]): Diagnostic[] {
  const likely = sizes.slice(0, MOST_TRIALS);
  const nearest = likely.reduce((best, args) => (survey.strays(cell, args) < survey.strays(cell, best) ? args : best));
  return survey.diagnose(cell, nearest).filter(({ code }) => code !== 'budget');
}

/** A cell that others use is meant for the sizes at which they do, and is tried at those through them. */
function faultsOfCase(survey: Survey, cell: CompositeCell, all: Args[], used: boolean): Diagnostic[] {
  const full = all.filter((args) => survey.strays(cell, args) === 0 && !survey.hasEmptyGroup(cell, args));
  const sizes = full.length > 0 ? full : all;
  const telling = used ? undefined : faultsAmong(survey, cell, tellingSizes(survey, cell, sizes));
  if (telling?.length === 0) return [];
  return telling ?? faultsAmong(survey, cell, sizes) ?? (survey.exhausted ? [] : nearestMiss(survey, cell, sizes));
}

/** For a case that is never taken, because an earlier one always is. */
function hiddenCase(cell: CompositeCell, item: Case, sizes: Args[]): Problem[] {
  const scopes = sizes.map((args) => cellScope(cell, args));
  const scope = scopes.find((one) => attempt(() => guardHolds(item.guard, one)));
  const rival = scope && caseAt(cell, scope);
  const [guard, earlier] = [item.guard.trim(), rival?.guard.trim()];
  if (!rival || (guard === '' && earlier !== '')) return [];
  const site = { cell: cell.id, case: item.id };
  const message = `the case ${guard || 'otherwise'} is never taken, since the case ${earlier || 'otherwise'} comes first`;
  const fix = { label: 'Try it first', changes: [{ kind: 'move-case' as const, ...site, before: rival.id }] };
  return [
    {
      ...site,
      code: 'hidden-case',
      severity: 'warning',
      message,
      chain: [],
      args: [],
      ...(guard !== earlier && { fix }),
    },
  ];
}

/** What is wrong with each case of a cell. `seeds` are arguments that the design itself gives it. */
export function checkCases(survey: Survey, cell: CompositeCell, seeds: Args[], used: boolean): Problem[] {
  const sizes = [...smallArguments(cell), ...seeds];
  const byCase = grouped(sizes, (args) => caseAt(cell, cellScope(cell, args)));
  const [unguarded] = byCase.get(undefined) ?? [];
  return [
    ...(unguarded ? survey.diagnose(cell, unguarded).filter(isOfText) : []),
    ...cell.cases.flatMap((item): Problem[] => {
      const own = byCase.get(item);
      return own ? faultsOfCase(survey, cell, own, used) : hiddenCase(cell, item, sizes);
    }),
  ];
}
