import { inferTypes } from '../edit/interface/types.ts';
import { smallArguments } from '../edit/interface/sizes.ts';
import type { Call, Cell, CellId, Design } from '../model/design.ts';
import type { Diagnostic } from '../unwind/diagnostic.ts';
import { reaches } from '../unwind/recursion.ts';
import { advised } from './advice.ts';
import { checkBehaviours } from './behaviours.ts';
import { checkCases } from './cases.ts';
import { isOfText, type Problem } from './problem.ts';
import { Survey } from './survey.ts';
import { checkTypes } from './types.ts';

export interface CheckRequest {
  design: Design;
  /** The call that has been unwound, and what that found. */
  call?: Call;
  diagnostics?: readonly Diagnostic[];
}

/** The cells that some cell outside their own recursion uses. */
function usedCells({ cells }: Survey): Set<CellId> {
  const used = new Set<CellId>();
  for (const cell of cells.values()) {
    const drawings = cell.kind === 'composite' ? cell.cases.map(({ drawing }) => drawing) : [];
    for (const { source } of drawings.flatMap(({ subcells }) => subcells)) {
      if (!used.has(source) && !reaches(cells, source, cell.id)) used.add(source);
    }
  }
  return used;
}

/** The arguments that a cell's tests and the call give it. */
function seedsOf(cell: Cell, call: Call | undefined): number[][] {
  const tested = (cell.tests ?? []).flatMap((test) => (test.kind === 'property' ? test.at : [test.args]));
  return [...tested, ...(call?.cell === cell.id ? [call.args] : [])].filter(
    (args) => args.length === cell.params.length,
  );
}

function unchecked(cell: Cell): Problem {
  const message = `the design is too large to check whole, and the check stopped at ${cell.name}`;
  const advice = 'Unwind a cell to check it';
  return { cell: cell.id, code: 'unchecked', severity: 'warning', message, advice, chain: [], args: [] };
}

/** Everything that is known to be wrong with a design, short of running its tests. The call's own diagnostics come first. */
export function checkDesign({ design, call, diagnostics = [] }: CheckRequest): Problem[] {
  const survey = new Survey(design);
  const used = usedCells(survey);
  const problems: Problem[] = [...diagnostics];
  for (const cell of design.cells) {
    if (cell.kind === 'basic') {
      problems.push(...survey.diagnose(cell, smallArguments(cell)[0]).filter(isOfText), ...checkBehaviours(cell));
    } else problems.push(...checkCases(survey, cell, seedsOf(cell, call), used.has(cell.id)));
    if (!survey.exhausted) continue;
    problems.push(unchecked(cell));
    break;
  }
  const types = inferTypes(survey.cells);
  return advised(design, [...problems, ...checkTypes(design, types)], types);
}
