import { InputError, quote } from '../../common/errors.ts';
import { ExpressionError } from '../expr/syntax.ts';
import type { Call, Cell, Design } from './design.ts';
import { paramTexts, requiredArguments, takesArguments, withDefaults } from './scope.ts';

/** `SORT(16)`, or the bare name of a cell with no parameters. */
export function callLabel(name: string, args: readonly (number | string)[]): string {
  return args.length > 0 ? `${name}(${args.join(', ')})` : name;
}

/** Splits `MULT(4, 6)` into its name and arguments. */
export function splitCall(text: string): { name: string; args: number[] } {
  const call = text.trim();
  const open = call.endsWith(')') ? call.lastIndexOf('(') : -1;
  if (open < 0) return { name: call, args: [] };
  const list = call.slice(open + 1, -1).trim();
  const args = (list ? list.split(',') : []).map((arg) => {
    if (/^\d{1,15}$/.test(arg.trim())) return Number(arg);
    throw new InputError(`an argument must be a whole number, 0 or more, not ${quote(arg.trim())}`);
  });
  return { name: call.slice(0, open).trim(), args };
}

export const topName = ({ top, cells }: Design): string | undefined => cells.find(({ id }) => id === top?.cell)?.name;

/** The design that is about a cell or, failing that, the first that has it. */
export function designAbout(name: string, designs: readonly Design[]): Design | undefined {
  return (
    designs.find((design) => topName(design) === name) ??
    designs.find(({ cells }) => cells.some((cell) => cell.name === name))
  );
}

/** Reads `SORT(16)` as a call of one of the design's cells. */
export function parseCall(text: string, design: Design): Call {
  const { name, args } = design.cells.some((cell) => cell.name === text) ? { name: text, args: [] } : splitCall(text);
  const cell = design.cells.find((candidate) => candidate.name === name);
  if (!cell) {
    throw new InputError(
      `no cell is named ${quote(name)}; the design has ${design.cells.map((c) => c.name).join(', ')}`,
    );
  }
  return { cell: cell.id, args: allArguments(cell, args) };
}

/** `KOGGE(n, d = 1) takes 1 or 2 argument(s)`. */
export function describeArity(cell: Cell): string {
  const [least, most] = [requiredArguments(cell), cell.params.length];
  const count = least === most ? most : `${least} ${most - least > 1 ? 'to' : 'or'} ${most}`;
  return `${callLabel(cell.name, paramTexts(cell))} takes ${count} argument(s)`;
}

/** The arguments that a user gave, with the defaults filled in. Throws InputError. */
export function allArguments(cell: Cell, args: readonly number[]): number[] {
  if (!takesArguments(cell, args.length)) throw new InputError(`${describeArity(cell)}, not ${args.length}`);
  try {
    return withDefaults(cell, args);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw new InputError(`a default of ${callLabel(cell.name, paramTexts(cell))}: ${error.message}`);
  }
}
