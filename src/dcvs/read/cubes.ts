import { InputError, quote } from '../../common/errors.ts';
import { nameSource, type Cover, type LogicNetlist } from '../../common/logic/netlist.ts';
import { checkCount } from '../functions.ts';
import { MAX_COVER_SYMBOLS } from '../limits.ts';

export interface Cube {
  /** One of `01-` an input. */
  inputs: string;
  /** One an output: 1 on, 0 off, - either, ~ nothing said. */
  outputs: string;
  line?: number;
}

/** A two-level function, as a PLA or a truth table lists it. */
export interface CubeTable {
  inputs: string[];
  outputs: string[];
  cubes: Cube[];
  /** Which sets the cubes give, as in espresso: f the on-set, d the don't-cares, r the off-set. */
  type: string;
}

const CLASH_WORK = 10_000_000;

/** An on-cube and an off-cube that meet. Splitting on each input in turn saves trying every pair. */
function findClash(on: Cube[], off: Cube[], budget: { left: number }, input = 0): [Cube, Cube] | undefined {
  if (on.length === 0 || off.length === 0 || (budget.left -= on.length + off.length) < 0) return undefined;
  if (input === on[0].inputs.length) return [on[0], off[0]];
  const having = (cubes: Cube[], symbols: string): Cube[] =>
    cubes.filter((cube) => symbols.includes(cube.inputs[input]));
  return (
    findClash(having(on, '0'), having(off, '0-'), budget, input + 1) ??
    findClash(having(on, '1'), having(off, '1-'), budget, input + 1) ??
    findClash(having(on, '-'), off, budget, input + 1)
  );
}

/** The cover, less the columns that no row uses. */
function trimmedCover(inputs: string[], output: string, cubes: Cube[], value: 0 | 1): Cover {
  const used = [...inputs.keys()].filter((column) => cubes.some((cube) => cube.inputs[column] !== '-'));
  const row = (cube: Cube): string =>
    used.length === inputs.length ? cube.inputs : used.map((column) => cube.inputs[column]).join('');
  return { inputs: used.map((column) => inputs[column]), output, rows: cubes.map(row), value };
}

/** `freedoms` has a cover for each output with don't-cares. */
export function withDontCares(netlist: LogicNetlist, freedoms: Cover[]): LogicNetlist {
  if (freedoms.length === 0) return netlist;
  return { ...netlist, dontCares: { ...netlist, outputs: freedoms.map((cover) => cover.output), covers: freedoms } };
}

/** A function that is 1 on exactly the on-set, with its don't-cares beside it. */
export function netlistOfCubes(name: string, table: CubeTable, warn: (text: string) => void): LogicNetlist {
  const { cubes, type } = table;
  const fresh = nameSource();
  const distinct = (wish: string): string => {
    const given = fresh(wish);
    if (given !== wish) warn(`two columns are named ${quote(wish)}; the second is now ${quote(given)}`);
    return given;
  };
  const inputs = table.inputs.map(distinct);
  const outputs = table.outputs.map(distinct);
  const covers: Cover[] = [];
  const freedoms: Cover[] = [];
  const budget = { left: CLASH_WORK };
  let symbols = 0;
  outputs.forEach((output, column) => {
    const set = (letter: string, symbol: string): Cube[] =>
      type.includes(letter) ? cubes.filter((cube) => cube.outputs[column] === symbol) : [];
    const [on, either, off] = [set('f', '1'), set('d', '-'), set('r', '0')];
    symbols += (on.length + either.length + off.length) * inputs.length;
    checkCount(symbols, MAX_COVER_SYMBOLS, 'symbols in the covers');
    const clash = findClash(on, off, budget);
    if (clash) {
      const reason = `${quote(output)} is 1 here and 0 on line ${clash[1].line}, for the same input values`;
      throw new InputError(reason, { line: clash[0].line });
    }
    covers.push(
      type.includes('f') ? trimmedCover(inputs, output, on, 1) : trimmedCover(inputs, output, off.concat(either), 0),
    );
    if (type === 'fr') freedoms.push(trimmedCover(inputs, output, on.concat(off), 0));
    else if (either.length > 0) freedoms.push(trimmedCover(inputs, output, either, 1));
  });
  if (budget.left < 0) warn('there are too many rows to check that none is both 1 and 0; any such counts as 1');
  const netlist = { name, inputs, outputs, covers, latches: [] };
  return withDontCares(netlist, freedoms);
}
