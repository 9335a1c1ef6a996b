import { InputError, quote } from '../../../common/errors.ts';
import { callLabel } from '../../model/call.ts';
import type { CellTest } from '../../model/cell-test.ts';
import type { Cell, Design, Expression } from '../../model/design.ts';
import { defaultOf, paramTexts, requiredArguments } from '../../model/scope.ts';
import { mapCallers, withCell } from '../interface/upkeep.ts';
import { checkName } from '../names.ts';
import { boundNames, renameCell, renamedUses } from './rename.ts';
import { withOptional } from '../sheet.ts';
import { splitCall, splitEquation, splitList } from './typed.ts';

// The names that a cell's expressions may use: its parameters, with their defaults, and its definitions.

function defaultsOf(cell: Cell): (Expression | undefined)[] {
  return cell.params.map((_, i) => defaultOf(cell, i));
}

/** `KOGGE(n, d = 1)`. */
export function signatureText(cell: Cell): string {
  return callLabel(cell.name, paramTexts(cell));
}

export function definedNames({ definitions = [] }: Cell): string[] {
  return definitions.map(({ name }) => name);
}

export function definitionsText({ definitions = [] }: Cell): string {
  return definitions.map(({ name, value }) => `${name} = ${value}`).join(', ');
}

/** For each new name, the place of the old one that it continues, or -1. A name in the place of a lost one renames it. */
function matchNames(
  old: readonly string[],
  names: readonly string[],
): { places: number[]; renames: Map<string, string> } {
  const lost = [...old.keys()].filter((i) => !names.includes(old[i]));
  const places = names.map((name) => (old.includes(name) ? old.indexOf(name) : (lost.shift() ?? -1)));
  return {
    places,
    renames: new Map(places.flatMap((place, i) => (place < 0 ? [] : [[old[place], names[i]] as const]))),
  };
}

/** A name that the cell has already is left in peace, even if a file made it clash. */
function checkNames(
  cell: Cell,
  names: readonly string[],
  old: readonly string[],
  others: readonly string[],
  what: string,
): void {
  const reserved = [...others, ...(cell.kind === 'basic' ? cell.ports.map(({ name }) => name) : boundNames(cell))];
  names.forEach((name, i) => checkName(name, [...names.slice(0, i), ...(old.includes(name) ? [] : reserved)], what));
}

function parseParams(text: string): { params: string[]; defaults: Expression[] } {
  const items = splitList(text).flatMap((item) => (item.includes('=') ? item : item.split(/\s+/).filter(Boolean)));
  const pairs = items.map(splitEquation);
  const first = pairs.findIndex(([, value]) => value !== undefined);
  const defaults = (first < 0 ? [] : pairs.slice(first)).map(([name, value]) => {
    if (!value) throw new InputError(`${quote(name)} needs a default: the parameters that have one come last.`);
    return value;
  });
  return { params: pairs.map(([name]) => name), defaults };
}

/** Renames, adds, removes or reorders parameters, given as `n, d = 1`. The cell's expressions and every call of it follow. */
export function setParams(design: Design, cell: Cell, text: string): Design {
  const { params, defaults } = parseParams(text);
  if (String([params, '=', defaults]) === String([cell.params, '=', cell.defaults ?? []])) return design;
  checkNames(cell, params, cell.params, definedNames(cell), 'a parameter');
  const { places, renames } = matchNames(cell.params, params);
  const renamed = renamedUses(withOptional(cell, 'defaults', undefined), renames);
  const typed = renamedUses({ ...cell, defaults }, renames).defaults ?? [];
  const edited = withOptional({ ...renamed, params }, 'defaults', typed.length > 0 ? typed : undefined);
  const [was, is] = [defaultsOf(cell), defaultsOf(edited)];
  const required = params.length - defaults.length;

  /** A call goes on leaving out the last arguments, as far as they have defaults. */
  const arranged = <T>(args: readonly T[], fresh: (i: number) => T): T[] => {
    const given = places.map((place) => args[place]);
    const length = Math.max(required, given.findLastIndex((arg) => arg !== undefined) + 1);
    return given.slice(0, length).map((arg, i) => arg ?? fresh(i));
  };
  const numberFor = (i: number): number => [Number(was[places[i]] ?? is[i])].find(Number.isInteger) ?? 1;
  const numbers = (args: readonly number[]): number[] => places.map((place, i) => args[place] ?? numberFor(i));
  const retest = (test: CellTest): CellTest =>
    test.kind === 'property' ? { ...test, at: test.at.map(numbers) } : { ...test, args: numbers(test.args) };

  const next = withCell(design, { ...edited, ...(edited.tests && { tests: edited.tests.map(retest) }) });
  if (next.top?.cell === cell.id) next.top = { ...next.top, args: numbers(next.top.args) };
  return mapCallers(next, cell.id, (drawing, host) => {
    const fresh = (i: number): Expression =>
      was[places[i]] === undefined && host.params.includes(params[i]) ? params[i] : String(numberFor(i));
    const subcells = drawing.subcells.map((s) => (s.source === cell.id ? { ...s, args: arranged(s.args, fresh) } : s));
    return { ...drawing, subcells };
  });
}

/** It goes after the parameters that have no default. */
export function addParam(design: Design, cell: Cell, name: string): Design {
  if (cell.params.includes(name)) return design;
  return setParams(design, cell, paramTexts(cell).toSpliced(requiredArguments(cell), 0, name).join(', '));
}

/** `SORT(n)`. Without brackets there are no parameters. */
export function setSignature(design: Design, cell: Cell, text: string): Design {
  const { name, list } = splitCall(text) ?? { name: text.trim(), list: '' };
  return setParams(renameCell(design, cell, name), { ...cell, name }, list);
}

/** `h = floor(n/2), rest = n - h`. One that gets a new name is renamed wherever it is used. */
export function setDefinitions(design: Design, cell: Cell, text: string): Design {
  const typed = splitList(text).map((item) => {
    const [name, value] = splitEquation(item);
    if (!value) throw new InputError('A definition has a name and a value, such as h = floor(n/2).');
    return { name, value };
  });
  const [old, names] = [definedNames(cell), typed.map(({ name }) => name)];
  checkNames(cell, names, old, cell.params, 'a definition');
  const { renames } = matchNames(old, names);
  const renamed = renamedUses(withOptional(cell, 'definitions', typed.length > 0 ? typed : undefined), renames);
  return JSON.stringify(renamed) === JSON.stringify(cell) ? design : withCell(design, renamed);
}
