import { calledFor } from '../edit/interface/marks.ts';
import { isFlipFlop, type PortTypes } from '../edit/interface/types.ts';
import { Sheet } from '../edit/sheet.ts';
import type { CompositeCell, Design } from '../model/design.ts';
import type { Change, Fix } from '../model/fix.ts';
import { cellsOf } from '../model/geometry.ts';
import type { DrawnNet } from '../model/nets.ts';
import { applyFix } from '../edit/fixes.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import { generalGuard } from './base-case.ts';
import { problemKey, type Problem, type ProblemCode } from './problem.ts';
import { holdingWords, widening } from './types.ts';

/** For a message that does not itself go on, after a semicolon, to say what to do. */
const ADVICE: Partial<Record<ProblemCode, string>> = {
  'no-base-case': 'Add a case that does not call the cell again',
  'no-guard': 'Add a case for this size, or choose another size',
  'lane-totals': 'Change a width mark or an argument, or wire the lanes that are left',
  'width-conflict': 'Keep one mark on the net',
  'group-conflict': 'Give the groups the same range, or wire them by way of a bus and taps',
  'bad-tap': 'Correct the selection, or the width of the bus',
  arguments: 'Double-click the subcell and give one for each parameter',
  'bad-pin': 'Drag the pin to a free place',
  syntax: 'Correct the text',
  'unknown-name': 'Correct the name, or make it a parameter',
  negative: 'Correct the formula, or give this size a case of its own',
  arithmetic: 'Correct the formula, or give this size a case of its own',
  'unconnected-input': 'Wire it to an output, to an input of the cell, or to GND',
  'undriven-output': 'Wire it to an output of a subcell, or to an input of the cell',
  'two-drivers': 'Delete the wire of one of them',
  'type-mismatch': "Change one port's type, or the value is cut down",
  budget: 'Choose smaller arguments',
  behaviour: "Correct the behaviour in the pin's properties",
  'words-cut': 'Change its type, or fix the interface if bits are meant',
  'hidden-case': 'Put it earlier, or change a guard',
};

/** Finding a fix takes some unwinding, and only the first few problems are ever in view. */
const MOST_FIXES = 20;

function baseCaseFix(design: Design, { code, baseCase }: Problem): Fix | undefined {
  const cell = design.cells.find(({ id }) => id === baseCase?.cell);
  if (!baseCase || cell?.kind !== 'composite') return undefined;
  const args = [...baseCase.guard.matchAll(/== (\d+)/g)].map(([, value]) => Number(value));
  // With no base case at all, the call at which the recursion happened to break need not be one.
  const guard = generalGuard(design, cell, code === 'no-base-case' ? undefined : args) ?? baseCase.guard;
  return { label: guard ? 'Add base case' : 'Add a case', changes: [{ kind: 'add-case', cell: cell.id, guard }] };
}

/** A new width for one of the nets at fault, if its pins settle one and that mends the call. */
function widthFix(design: Design, cell: CompositeCell, problem: Problem): Fix | undefined {
  const item = cell.cases.find(({ id }) => id === problem.case);
  if (!item || Math.max(0, ...problem.args) > 64) return undefined;
  const sheet = new Sheet(item.drawing, cellsOf(design));
  const owner = sheet.subcell(problem.element)?.id;
  const atFault = ({ wires, terminals, taps }: DrawnNet): boolean =>
    taps.length === 0 &&
    (wires.some(({ id }) => id === problem.element) || terminals.some(({ subcell }) => subcell === owner));
  const errors = (of: Design): number =>
    buildCircuit(of, { cell: cell.id, args: problem.args }).diagnostics.filter(({ severity }) => severity === 'error')
      .length;
  const before = errors(design);
  const fixes = sheet.nets
    .filter(atFault)
    .slice(0, MOST_FIXES)
    .flatMap((net): Fix[] => {
      const width = calledFor(sheet, { cell, case: item.id }, net);
      if (!width || width === (net.marks[0]?.width ?? '1')) return [];
      const changes = (net.marks.length > 0 ? net.marks : net.wires.slice(0, 1)).map(({ id }): Change => ({
        kind: 'element',
        cell: cell.id,
        case: item.id,
        element: id,
        set: { width, inferred: true },
      }));
      return [{ label: `Mark the bus ${width}`, changes }];
    });
  const mending = fixes.filter((fix) => errors(applyFix(design, fix)) < before);
  return mending.length === 1 ? mending[0] : undefined;
}

function fixFor(design: Design, problem: Problem, types: PortTypes): Fix | undefined {
  const cell = design.cells.find(({ id }) => id === problem.cell);
  if (problem.baseCase) return baseCaseFix(design, problem);
  if (cell?.kind !== 'composite') return undefined;
  if (problem.code === 'lane-totals' || problem.code === 'width-conflict') return widthFix(design, cell, problem);
  if (problem.code === 'type-mismatch') {
    const subcells = cell.cases.find(({ id }) => id === problem.case)?.drawing.subcells;
    const reader = subcells?.find(({ id }) => id === problem.element)?.source;
    if (isFlipFlop(design.cells.find(({ id }) => id === reader))) return holdingWords(design);
    const sources = cell.cases.flatMap(({ drawing }) => drawing.subcells.map(({ source }) => source));
    return widening(
      design.cells.filter(({ id }) => id === cell.id || sources.includes(id)),
      types,
    );
  }
  const name = problem.code === 'unknown-name' && /unknown name "([\p{L}_][\p{L}\p{N}_]*)"/u.exec(problem.message)?.[1];
  return name
    ? { label: `Add parameter ${name}`, changes: [{ kind: 'add-parameter', cell: cell.id, name }] }
    : undefined;
}

/** Each fault once, with what to do about it and, where there is one obvious fix, with that. */
export function advised(design: Design, problems: readonly Problem[], types: PortTypes): Problem[] {
  const seen = new Set<string>();
  return problems
    .filter((problem) => seen.size < seen.add(problemKey(problem)).size)
    .map((problem, i) => ({
      ...problem,
      advice: problem.advice ?? (/; (?!known here)/.test(problem.message) ? undefined : ADVICE[problem.code]),
      fix: problem.fix ?? (i < MOST_FIXES ? fixFor(design, problem, types) : undefined),
    }));
}
