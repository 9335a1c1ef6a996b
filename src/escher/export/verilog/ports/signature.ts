import { Poly, type Context } from '../../../expr/polynomial.ts';
import { mentions } from '../../../expr/syntax.ts';
import type { Cell, CellId, Design } from '../../../model/design.ts';
import { cellsOf } from '../../../model/geometry.ts';
import { behaviourOf, ONES } from '../../../simulate/behaviour.ts';
import { bindingsOf, ifWritable, sizeOf, type Bindings } from '../sizes/sizes.ts';
import { word } from '../text/code.ts';
import { codeOf } from '../text/poly-code.ts';
import { Namer } from '../text/names.ts';

/** What a cell's module looks like from outside. */
export interface Signature {
  cell: Cell;
  module: string;
  /** The names of the cell's parameters and ports, in the cell's order. */
  params: string[];
  ports: string[];
  /** The names of its definitions. */
  locals: string[];
  /** The word width's parameter, and whether the module has it. */
  width: string;
  hasWords: boolean;
  /** The clock's port, if there is a register anywhere inside. */
  clock?: string;
  /** Holds the names above. */
  names: Namer;
}

/** A module's own parameters. */
export function parameterBindings({ cell, params }: Signature, context?: Context): Bindings {
  return bindingsOf(
    cell,
    params.map((name) => Poly.of({ ...word(name), least: 0, context })),
  );
}

export interface Local {
  name: string;
  value: Poly;
  /** In terms of the parameters, and the definitions before it. */
  text: string;
}

/** The definitions that whole numbers can express. From then on, `context` writes their values by their names. */
export function defineLocals({ cell, locals }: Signature, bindings: Bindings, context?: Context): Local[] {
  return (cell.definitions ?? []).flatMap(({ name }, i) => {
    const value = ifWritable(() => sizeOf(name, bindings));
    const local = value && { name: locals[i], value, text: codeOf(value).text };
    if (local) context?.names.push(local);
    return local ?? [];
  });
}

function sourcesOf(cell: Cell): CellId[] {
  return cell.kind === 'basic' ? [] : cell.cases.flatMap(({ drawing }) => drawing.subcells.map(({ source }) => source));
}

/** The cells that pass the test, and all that contain one. */
function containing(cells: Cell[], test: (cell: Cell) => boolean): Set<CellId> {
  const users = new Map(cells.map(({ id }) => [id, [] as CellId[]]));
  for (const cell of cells) for (const source of sourcesOf(cell)) users.get(source)?.push(cell.id);
  const found = new Set(cells.filter(test).map(({ id }) => id));
  for (const id of found) for (const user of users.get(id) ?? []) found.add(user);
  return found;
}

export function containsItself(cell: Cell, signatures: ReadonlyMap<CellId, Signature>): boolean {
  const cells = [...signatures.values()].map((each) => each.cell);
  return containing(cells, (each) => sourcesOf(each).includes(cell.id)).has(cell.id);
}

/** Whether some cells contain each other. */
export function hasMutualRecursion(signatures: Signature[]): boolean {
  const callees = new Map(
    signatures.map(({ cell }) => [cell.id, new Set(sourcesOf(cell).filter((id) => id !== cell.id))]),
  );
  for (let before = Infinity; callees.size < before;) {
    before = callees.size;
    for (const [id, sources] of callees) if (![...sources].some((source) => callees.has(source))) callees.delete(id);
  }
  return callees.size > 0;
}

function needsWords(cell: Cell): boolean {
  if (cell.ports.some(({ type }) => type === 'word')) return true;
  if (cell.kind !== 'basic') return false;
  const { outputs, registers, signalTypes } = behaviourOf(cell);
  const formulas = [...registers, ...outputs.flatMap(({ formula }) => formula ?? [])];
  return signalTypes.includes('word') || formulas.some(({ expr }) => mentions(expr, ONES));
}

/** The signatures of `roots` and of every cell that they use, roots first. */
export function signaturesOf(design: Design, roots: CellId[]): Map<CellId, Signature> {
  const byId = cellsOf(design);
  const used = new Set(roots.flatMap((id) => byId.get(id) ?? []));
  for (const cell of used) for (const id of sourcesOf(cell)) used.add(byId.get(id) ?? cell);
  const cells = [...used];
  const withWords = containing(cells, needsWords);
  const clocked = containing(cells, (cell) => cell.kind === 'basic' && behaviourOf(cell).registers.length > 0);
  const modules = new Namer();
  return new Map(
    cells.map((cell) => {
      const names = new Namer();
      const signature: Signature = {
        cell,
        module: modules.take(cell.name),
        params: cell.params.map((param) => names.take(param)),
        ports: cell.ports.map(({ name }) => names.take(name)),
        width: names.take('W'),
        hasWords: withWords.has(cell.id),
        clock: clocked.has(cell.id) ? names.take('clk') : undefined,
        locals: (cell.definitions ?? []).map(({ name }) => names.take(name)),
        names,
      };
      return [cell.id, signature];
    }),
  );
}
