import { diagramOf, forestOf, type Forest } from '../bdd/forest.ts';
import { withoutEmptyLevels, type Diagram } from '../diagram.ts';

/** The search for one diagram's best order: the smallest form found so far, and what is known about it. */
export class Problem {
  readonly complementEdges: boolean;
  diagram: Diagram;
  /** Nodes, without the constant. */
  size: number;
  private proven = false;

  constructor(diagram: Diagram, complementEdges: boolean) {
    this.complementEdges = complementEdges;
    this.diagram = withoutEmptyLevels(diagram);
    this.size = complementEdges ? this.open().bdd.size : diagram.blocks.length;
  }

  /** Whether no order gives fewer nodes. Each input that matters needs one. */
  get optimal(): boolean {
    return this.proven || this.size === this.diagram.order.length;
  }

  markOptimal(): void {
    this.proven = true;
  }

  /** A working copy of the best form. */
  open(): Forest {
    return forestOf(this.diagram, this.complementEdges);
  }

  /** Keeps the working copy's present form if it is smaller, and says whether it was. */
  offer(forest: Forest): boolean {
    if (forest.bdd.size >= this.size) return false;
    this.size = forest.bdd.size;
    this.diagram = diagramOf(forest);
    return true;
  }
}

/** One way to improve a problem with about `budget` units of work. It may `tick` the share spent, and returns the work. */
export type Search = (problem: Problem, budget: number, tick: (part: number) => void) => number;
