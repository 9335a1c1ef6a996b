import type { Case, CompositeCell } from '../../../model/design.ts';
import type { Cells } from '../../../model/geometry.ts';
import { expandGroups, type Evaluation } from '../../../unwind/expand-groups.ts';

/** Small arguments, for a case that no known call reaches, or that has no lanes at some place there. */
const VALUES = [4, 1, 8, 2, 3, 6];
const MOST_CALLS = 24;

/**
 * Which way values go is the one thing that Verilog needs and algebra may not show. It is the same at all sizes in any
 * drawing that Verilog can hold, so it is read off some calls of the case.
 */
export class Samples {
  private readonly cell: CompositeCell;
  private readonly picked: Case;
  private readonly cells: Cells;
  private readonly known: number[][];

  /** `known` are arguments with which the cell unwinds, largest or smallest first. */
  constructor(cell: CompositeCell, picked: Case, cells: Cells, known: number[][]) {
    [this.cell, this.picked, this.cells] = [cell, picked, cells];
    const distinct = [...new Map(known.map((args) => [String(args), args])).values()];
    this.known = distinct.filter((_, i) => i < MOST_CALLS / 2 || i >= distinct.length - MOST_CALLS / 2);
  }

  private *calls(lists: number[][]): Generator<Evaluation> {
    for (const args of lists) {
      const call = expandGroups(this.cell, args, this.cells);
      if (call.case === this.picked && call.findings.length === 0) yield call;
    }
  }

  /** The answers that `observe` gives for each question. Calls that may not unwind are heard only where no other is. */
  answers<Question>(
    questions: Question[],
    observe: (call: Evaluation) => [Question, boolean][],
  ): Map<Question, Set<boolean>> {
    const answers = new Map(questions.map((question) => [question, new Set<boolean>()]));
    for (const call of questions.length > 0 ? this.calls(this.known) : []) {
      for (const [question, answer] of observe(call)) answers.get(question)?.add(answer);
    }
    const { params } = this.cell;
    const small = Array.from({ length: Math.min(MOST_CALLS, VALUES.length ** params.length) }, (_, count) =>
      params.map((_, i) => VALUES[Math.floor(count / VALUES.length ** i) % VALUES.length]),
    );
    const isOpen = (): boolean => [...answers.values()].some(({ size }) => size === 0);
    for (const call of isOpen() ? this.calls(small) : []) {
      for (const [question, answer] of observe(call))
        if (answers.get(question)?.size === 0) answers.get(question)?.add(answer);
      if (!isOpen()) break;
    }
    return answers;
  }
}
