import { Poly } from '../../expr/polynomial.ts';
import { equal, polynomialOf, print } from '../../expr/simplify.ts';
import { lengthOf } from '../../../common/geometry/plane.ts';
import type { ElementId, Expression, Wire } from '../../model/design.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { withOptional, type Sheet } from '../sheet.ts';
import { WidthSolver } from './solve-widths.ts';
import type { Host } from './trial.ts';
import { isMany, labelledPort } from './widths.ts';

const ONE = Poly.of(1);

/** What a net's width is, and on which of its wires that stands. An empty width makes a plain wire. */
interface Mark {
  wire: Wire;
  width: Expression;
  inferred: boolean;
}

function withMarks(sheet: Sheet, marks: ReadonlyMap<DrawnNet, Mark>): Sheet {
  const changed = new Map<Wire, Wire>();
  for (const [net, mark] of marks) {
    for (const wire of net.wires) {
      const [width, inferred] = wire === mark.wire ? [mark.width, mark.inferred] : ['', false];
      if ((wire.width ?? '') === width && Boolean(wire.inferred) === inferred) continue;
      changed.set(wire, withOptional(withOptional(wire, 'width', width), 'inferred', inferred));
    }
  }
  return changed.size > 0 ? sheet.with({ wires: sheet.drawing.wires.map((wire) => changed.get(wire) ?? wire) }) : sheet;
}

/** Sets a net's width, as typed, on one of its wires and takes it off the others. An empty width makes a plain wire. */
export function markWidth(sheet: Sheet, wire: Wire, width: Expression): Sheet {
  return withMarks(sheet, new Map([[sheet.netOf(wire), { wire, width: width.trim(), inferred: false }]]));
}

/** The wire that has the mark, or else the one with the most room for it. */
function bearerOf(sheet: Sheet, net: DrawnNet): Wire {
  const length = (wire: Wire): number => lengthOf(sheet.path(wire));
  return net.marks[0] ?? net.wires.reduce((best, wire) => (length(wire) > length(best) ? wire : best));
}

function typedMark(net: DrawnNet): Wire | undefined {
  return net.marks.find(({ inferred }) => !inferred);
}

/** A typed mark, a tap's selection and a port's name each give a net its width. */
function isGiven(net: DrawnNet, host: Host): boolean {
  const port = net.terminals.every(({ subcell }) => subcell !== undefined) && labelledPort(net, host.cell);
  return Boolean(typedMark(net) || net.taps.length > 0 || port);
}

function isInferred({ wires }: DrawnNet): boolean {
  return wires.some(({ inferred }) => inferred);
}

export interface Marked {
  sheet: Sheet;
  /** A wire whose width is a guess, which the user should confirm. */
  guessed?: ElementId;
}

/**
 * Works out every inferred mark anew, and gives one to each of the nets just drawn. One that the drawing no longer settles
 * stays as it was. With `asBus` a new net is marked even if that is only a guess.
 */
export function inferMarks(sheet: Sheet, host: Host, drawn: readonly DrawnNet[], asBus = false): Marked {
  const fresh = drawn.filter((net) => net.marks.length === 0 && !isGiven(net, host));
  const old = sheet.nets.filter((net) => isInferred(net) && !isGiven(net, host) && !fresh.includes(net));
  const solver = new WidthSolver(sheet, host, new Set([...old, ...fresh]));
  const { solved, trial } = solver;
  solver.solve();
  // Plain wires first: the bus beside one gives up a lane for it.
  for (const net of old.toSorted((a, b) => a.marks.length - b.marks.length)) {
    if (solved.has(net)) continue;
    solved.set(net, polynomialOf(net.marks[0]?.width ?? '1') ?? ONE);
    solver.solve();
  }

  const marks = new Map<DrawnNet, Mark>();
  for (const net of sheet.nets.filter((one) => isInferred(one) && isGiven(one, host))) {
    const wire = typedMark(net) ?? net.wires[0];
    marks.set(net, { wire, width: wire.inferred ? '' : (wire.width ?? ''), inferred: false });
  }
  let guessed: ElementId | undefined;
  for (const net of [...old, ...fresh]) {
    const [wire, width] = [bearerOf(sheet, net), solved.get(net)];
    const wanted = asBus && fresh.includes(net);
    const settled = wanted ? isMany(width) || (width && net.roles.size > 0) : width || !solver.isDisputed(net);
    if (!settled) {
      marks.set(net, { wire, width: print(solver.guess(net)), inferred: false });
      guessed = wire.id;
      continue;
    }
    const single = !isMany(width) || (!wanted && !wire.width && trial.always(width, ONE, (a, b) => a === b));
    const was = wire.width && polynomialOf(wire.width);
    const text = single ? '' : was && equal(was, width) ? (wire.width ?? '') : print(width);
    // A plain wire to a composite cell may yet become a bus, if that cell changes.
    const ends = net.terminals.flatMap((end) => sheet.subcell(end.subcell) ?? []);
    const mayGrow = ends.length > 0 && ends.every((subcell) => sheet.compositeSource(subcell));
    marks.set(net, { wire, width: text, inferred: text !== '' || mayGrow });
  }
  return { sheet: withMarks(sheet, marks), ...(guessed && { guessed }) };
}

/** The drawing with its inferred marks brought up to date. */
export function followMarks(sheet: Sheet, host: Host): Sheet {
  return sheet.drawing.wires.some(({ inferred }) => inferred) ? inferMarks(sheet, host, []).sheet : sheet;
}

/** The width that a net's pins call for, whatever it is marked, if they settle that. */
export function calledFor(sheet: Sheet, host: Host, net: DrawnNet): Expression | undefined {
  const solver = new WidthSolver(sheet, host, new Set([net]));
  solver.solve();
  const width = solver.solved.get(net);
  return width && print(width);
}
