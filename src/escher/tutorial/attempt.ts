import { takesCase } from '../edit/cases.ts';
import { attempt } from '../edit/interface/sizes.ts';
import { Sheet } from '../edit/sheet.ts';
import { evaluateCount, scopeOf } from '../expr/evaluate.ts';
import type { Case, CompositeCell, Design, ElementId, Expression, PinEnd, Subcell } from '../model/design.ts';
import { cellsOf } from '../model/geometry.ts';
import type { DrawnNet } from '../model/nets.ts';
import { SIZES, type Hint } from './lesson.ts';

/** One case of the learner's cell, read by its references and its values, never by where things are drawn. */
export class Attempt {
  readonly sheet: Sheet;
  readonly param: string;
  /** The subcells that are the cell itself, and the others. */
  readonly halves: Subcell[];
  readonly gates: Subcell[];

  constructor(
    readonly design: Design,
    readonly cell: CompositeCell,
    readonly item: Case,
  ) {
    this.sheet = new Sheet(item.drawing, cellsOf(design));
    [this.param] = cell.params;
    this.halves = item.drawing.subcells.filter(({ source }) => source === cell.id);
    this.gates = item.drawing.subcells.filter(({ source }) => source !== cell.id);
  }

  missing(text: string, element?: ElementId): Hint {
    return { wrong: false, text, site: { cell: this.cell.id, case: this.item.id, element } };
  }

  wrong(text: string, element?: ElementId): Hint {
    return { ...this.missing(text, element), wrong: true };
  }

  /** Undefined if an expression is half the parameter at every size; otherwise what it is at one where it is not. */
  notHalf(text: Expression): string | undefined {
    for (const size of SIZES.toReversed()) {
      const value = attempt(() => evaluateCount(text, scopeOf([this.param], [size])));
      if (value !== size / 2)
        return `${value ?? 'no whole number'} at ${this.param} = ${size}, where half is ${size / 2}`;
    }
    return undefined;
  }

  /** The nets on a subcell or, with none, on the boundary. */
  netsOn(subcell?: Subcell): DrawnNet[] {
    return this.sheet.nets.filter((net) => endOn(net, subcell));
  }

  /** A wire that stops short of any pin. */
  looseEnd(): Hint | undefined {
    const loose = this.sheet.items('connector').find(({ id }) => this.sheet.wiresAt({ connector: id }).length === 1);
    const text = 'A wire stops short of a pin or an edge. Draw on from its loose end, or select it and press Delete.';
    return loose && this.wrong(text, this.sheet.wiresAt({ connector: loose.id })[0].id);
  }
}

export function endOn({ terminals }: DrawnNet, subcell?: Subcell): PinEnd | undefined {
  return terminals.find((end) => end.subcell === subcell?.id);
}

export function caseAt(cell: CompositeCell, size: number): Case | undefined {
  return cell.cases.find(({ id }) => takesCase(cell, id, scopeOf(cell.params, [size])));
}

/** The case that holds the recursion or, until one does, the one that large sizes take. */
export function generalCase(cell: CompositeCell): Case {
  const recursive = cell.cases.findLast(({ drawing }) => drawing.subcells.some(({ source }) => source === cell.id));
  return recursive ?? caseAt(cell, Math.max(...SIZES)) ?? cell.cases[cell.cases.length - 1];
}
