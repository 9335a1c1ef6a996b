import { InputError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { cellsUnder } from '../edit/cells.ts';
import { countAt } from '../edit/interface/sizes.ts';
import { freshId } from '../edit/names.ts';
import { figuresOf } from '../layout/figures.ts';
import { Unwinder } from '../layout/unwinder.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import { allArguments, callLabel } from '../model/call.ts';
import type { CellTest } from '../model/cell-test.ts';
import { LIMITED, type Cell, type CellId, type Design, type Exercise, type Limits } from '../model/design.ts';
import { integrityFault } from '../model/integrity.ts';
import { cellScope } from '../model/scope.ts';
import { proveTest } from '../prove/prove-test.ts';
import { logicDepth } from '../simulate/schedule.ts';
import type { TestResult } from '../simulate/verdict.ts';
import { testedCells } from './make.ts';

/** All that marking takes from the teacher. */
export type Rules = Pick<Exercise, 'toDraw' | 'handedOut' | 'limits'>;

/** One test or one limit. */
export interface Mark {
  /** The student's cell that was tried, if they have it. */
  cell?: CellId;
  what: string;
  test?: CellTest;
  result: TestResult | { status: 'passed' | 'failed'; figure: number; message: string };
}

/** For each of the student's cells, the teacher's that it is: the one of its name or, if it was renamed, of its id. */
function counterparts(answer: Design, handedOut: Cell[]): Map<CellId, Cell> {
  const found = new Map<CellId, Cell>();
  for (const key of ['name', 'id'] as const) {
    for (const cell of answer.cells.filter(({ id }) => !found.has(id))) {
      const free = handedOut.filter((other) => ![...found.values()].includes(other));
      const twin = free.find((other) => other[key] === cell[key] && other.kind === cell.kind);
      if (twin) found.set(cell.id, twin);
    }
  }
  return found;
}

/** The teacher's design, with the student's drawings of what was to be drawn and any cells that they added. */
function merge(answer: Design, { toDraw, handedOut }: Rules): { design: Design; own: Map<CellId, CellId> } {
  const twins = counterparts(answer, handedOut);
  const ids = new Map<CellId, CellId>();
  const taken: { id: CellId }[] = [...handedOut];
  for (const { id } of answer.cells) {
    ids.set(id, twins.get(id)?.id ?? freshId('own', taken));
    taken.push({ id: ids.get(id) as CellId });
  }
  const renumbered = (cell: Cell): Cell => {
    const id = ids.get(cell.id) as CellId;
    if (cell.kind === 'basic') return { ...cell, id };
    const cases = cell.cases.map(({ drawing, ...item }) => {
      const subcells = drawing.subcells.map((subcell) => ({ ...subcell, source: ids.get(subcell.source) as CellId }));
      return { ...item, drawing: { ...drawing, subcells } };
    });
    return { ...cell, id, cases };
  };
  const drawn = answer.cells.filter(({ id }) => !twins.has(id) || toDraw.includes(ids.get(id) ?? '')).map(renumbered);
  const cells = [...handedOut.filter(({ id }) => !drawn.some((cell) => cell.id === id)), ...drawn];
  return { design: { name: answer.name, cells }, own: new Map([...ids].map(([theirs, ours]) => [ours, theirs])) };
}

/** A cell's ports at one size, inputs first, as a test sees them. */
function portsAt(cell: Cell, args: number[]): string {
  const scope = cellScope(cell, args);
  const ports = [...cell.ports].sort((a, b) => a.dir.localeCompare(b.dir));
  const lanes = (port: (typeof ports)[number]): number => ('width' in port ? (countAt(port.width, scope) ?? NaN) : 1);
  return ports.map((port) => `${port.dir} ${port.name} (${counted(lanes(port), port.type)})`).join(', ');
}

class Marker {
  readonly design: Design;
  private readonly own: Map<CellId, CellId>;
  private readonly unwinder = new Unwinder();

  constructor(
    answer: Design,
    private readonly rules: Rules,
  ) {
    ({ design: this.design, own: this.own } = merge(answer, rules));
  }

  /** Throws InputError if the student's version of a cell is not what was asked for, at one of some sizes. */
  private checkFair(cell: Cell, sizes: number[][]): void {
    const { design, rules } = this;
    const under = cellsUnder(design, [cell.id]);
    const missing = under.find(({ id }) => rules.toDraw.includes(id) && !this.own.has(id));
    if (missing) throw new InputError(`the answer has no cell ${missing.name}`);
    const foreign = under.find((one) => one.kind === 'basic' && !rules.handedOut.includes(one));
    if (foreign) {
      const given = rules.handedOut.filter(({ kind }) => kind === 'basic').map(({ name }) => name);
      throw new InputError(
        `the basic cell ${foreign.name} is not one of the exercise's: ${given.join(', ') || 'none'}`,
      );
    }
    const fault = integrityFault({ name: '', cells: under });
    if (fault) throw new InputError(`the answer does not fit the exercise's basic cells: ${fault}`);
    const theirs = design.cells.find(({ id }) => id === cell.id) as Cell;
    if (theirs.params.length !== cell.params.length)
      throw new InputError(`${cell.name} must keep its ${counted(cell.params.length, 'parameter')}`);
    for (const args of sizes.map((given) => allArguments(cell, given))) {
      const [wanted, found] = [cell, theirs].map((one) => portsAt(one, args));
      if (wanted !== found)
        throw new InputError(`${callLabel(cell.name, args)} must have the ports ${wanted}, but has ${found}`);
    }
  }

  private mark(cell: Cell, what: string, sizes: number[][], judge: () => Mark['result']): Mark {
    const mark = { cell: this.own.get(cell.id), what };
    try {
      this.checkFair(cell, sizes);
      return { ...mark, result: judge() };
    } catch (error) {
      if (error instanceof InputError) return { ...mark, result: { status: 'broken', message: error.message } };
      throw error;
    }
  }

  test(cell: Cell, test: CellTest, effort: number): Mark {
    const what = `${cell.name}: ${test.kind === 'property' ? test.property : counted(test.steps.length, 'vector')}`;
    const sizes = test.kind === 'property' ? test.at : [test.args];
    // With the teacher's cell, so that the names in a property have the teacher's meanings.
    return { ...this.mark(cell, what, sizes, () => proveTest(this.design, cell, test, effort, this.unwinder)), test };
  }

  limit(cell: Cell, call: Limits['call'], name: (typeof LIMITED)[number], most: number, works: boolean): Mark {
    const amount = (figure: number): string =>
      name === 'cells' ? counted(figure, 'basic cell') : `${name} ${formatNumber(figure)}`;
    return this.mark(cell, `${callLabel(cell.name, call.args)}: at most ${amount(most)}`, [call.args], () => {
      const { layout } = wholeLayout(this.design, call, name === 'area', this.unwinder);
      const figure = name === 'depth' ? logicDepth(this.design, layout) : figuresOf(layout)[name];
      if (figure === undefined) throw new InputError('a circuit with a loop has no depth');
      // An empty drawing is within any limit.
      const early = figure <= most && !works ? ', which counts once the tests pass' : '';
      return {
        status: figure <= most && works ? 'passed' : 'failed',
        figure,
        message: `it has ${amount(figure)}${early}`,
      };
    });
  }
}

/** Marks an answer by the teacher's tests, limits, basic cells and given cells, whatever became of the student's copies. */
export function marksOf(answer: Design, rules: Rules, effort = 1): Mark[] {
  const { handedOut, toDraw, limits } = rules;
  const marker = new Marker(answer, rules);
  const marks = testedCells({ name: '', cells: handedOut }, toDraw).flatMap((cell) =>
    (cell.tests ?? []).map((test) => marker.test(cell, test, effort)),
  );
  const works = marks.every(({ result }) => result.status === 'passed');
  const limited = handedOut.find(({ id }) => id === limits?.call.cell);
  for (const name of LIMITED) {
    if (limited && limits?.[name] !== undefined)
      marks.push(marker.limit(limited, limits.call, name, limits[name], works));
  }
  return marks;
}

/** The rules of a teacher's file, as it stands. In a design that is no exercise, every drawing is the student's. */
export function rulesOf({ cells, exercise }: Design): Rules {
  const toDraw = exercise?.toDraw ?? cells.filter(({ kind }) => kind === 'composite').map(({ id }) => id);
  return { handedOut: cells, toDraw, limits: exercise?.limits };
}
