import type { Poly } from '../../../expr/polynomial.ts';
import { mentions } from '../../../expr/syntax.ts';
import type { Cell, CellId, Design } from '../../../model/design.ts';
import { cellsOf } from '../../../model/geometry.ts';
import { behaviourOf, ONES } from '../../../simulate/behaviour.ts';
import { bindingsOf, ifWritable, sizeOf, variable, type Bindings } from '../sizes/sizes.ts';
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
export function parameterBindings({ cell, params }: Signature): Bindings {
  return bindingsOf(
    cell,
    params.map((name) => variable(name)),
  );
}

/** The definitions that whole numbers can express, under their names in the module. */
export function localParameters({ cell, locals }: Signature, bindings: Bindings): { name: string; value: Poly }[] {
  return (cell.definitions ?? []).flatMap(({ name }, i) => {
    const value = ifWritable(() => sizeOf(name, bindings));
    return value ? { name: locals[i], value } : [];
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
