import { InputError, quote } from '../../common/errors.ts';
import { isIdentifier, tokenize } from '../expr/parse.ts';
import type { CellTest } from '../model/cell-test.ts';
import type { Cell, CompositeCell, Design, Drawing, ElementId, Expression, Subcell } from '../model/design.ts';
import { rewrittenDrawing } from '../model/elements/elements.ts';
import { mapCallers, withCell } from './interface/upkeep.ts';
import type { Sheet } from './sheet.ts';

type Renames = ReadonlyMap<string, string>;

/** Keeps the spacing as it was typed, and leaves functions of the same name alone. */
export function renamedIn(text: Expression, renames: Renames): Expression {
  const tokens = tokenize(text);
  return tokens.reduceRight((result, { kind, text: name, at }, i) => {
    const renamed = kind === 'name' && tokens[i + 1]?.text !== '(' ? renames.get(name) : undefined;
    return renamed === undefined ? result : result.slice(0, at) + renamed + result.slice(at + name.length);
  }, text);
}

function checkName(name: string, taken: readonly string[], what: string): void {
  if (!isIdentifier(name)) {
    throw new InputError(`${quote(name)} cannot name ${what}: use letters, digits and _, and start with a letter.`);
  }
  if (taken.includes(name)) throw new InputError(`The name ${quote(name)} is already in use here.`);
}

export function checkedCellName(design: Design, typed: string): string {
  const name = typed.trim();
  if (name === '') throw new InputError('A cell needs a name.');
  if (design.cells.some((other) => other.name === name))
    throw new InputError(`There is already a cell named ${quote(name)}.`);
  return name;
}

/** Subcells refer to their source by id, so they show the new name at once. */
export function renameCell(design: Design, cell: Cell, typed: string): Design {
  return typed.trim() === cell.name ? design : withCell(design, { ...cell, name: checkedCellName(design, typed) });
}

function renamedDrawing(drawing: Drawing, renames: Renames): Drawing {
  return rewrittenDrawing(drawing, (text, index) =>
    renamedIn(text, new Map([...renames].filter(([name]) => name !== index))),
  );
}

/** Renames parameters or ports in every expression of a cell. */
function renamedUses(cell: Cell, renames: Renames, inDrawings: boolean): Cell {
  const inText = (text: Expression): Expression => renamedIn(text, renames);
  const tests = cell.tests && {
    tests: cell.tests.map((test) => (test.kind === 'property' ? { ...test, property: inText(test.property) } : test)),
  };
  if (cell.kind === 'basic') {
    return {
      ...cell,
      ...tests,
      ports: cell.ports.map((port) => (port.behaviour ? { ...port, behaviour: inText(port.behaviour) } : port)),
    };
  }
  if (!inDrawings) return { ...cell, ...tests };
  const ports = cell.ports.map((port) => ({ ...port, width: inText(port.width) }));
  const cases = cell.cases.map((item) => ({
    ...item,
    guard: inText(item.guard),
    drawing: renamedDrawing(item.drawing, renames),
  }));
  return { ...cell, ...tests, ports, cases };
}

function indicesOf(cell: Cell): string[] {
  const subcells = cell.kind === 'composite' ? cell.cases.flatMap(({ drawing }) => drawing.subcells) : [];
  return subcells.flatMap(({ group }) => group?.index ?? []);
}

/** For each new parameter, the place of the old one that it continues, or -1. A name in the place of a lost one renames it. */
function matchParams(old: readonly string[], params: readonly string[]): number[] {
  const lost = [...old.keys()].filter((i) => !params.includes(old[i]));
  return params.map((param) => (old.includes(param) ? old.indexOf(param) : (lost.shift() ?? -1)));
}

/** Renames, adds, removes or reorders parameters. The cell's expressions and every call of it follow. */
export function setParams(design: Design, cell: Cell, params: string[]): Design {
  if (String(params) === String(cell.params)) return design;
  const reserved = cell.kind === 'basic' ? cell.ports.map(({ name }) => name) : indicesOf(cell);
  params.forEach((param, i) => {
    checkName(param, [...params.slice(0, i), ...(cell.params.includes(param) ? [] : reserved)], 'a parameter');
  });
  const places = matchParams(cell.params, params);
  const arranged = <T>(args: readonly T[], fresh: (i: number) => T): T[] =>
    places.map((place, i) => args[place] ?? fresh(i));
  const numbers = (args: readonly number[]): number[] => arranged(args, () => 1);
  const retest = (test: CellTest): CellTest =>
    test.kind === 'property' ? { ...test, at: test.at.map(numbers) } : { ...test, args: numbers(test.args) };

  const renames = new Map(places.flatMap((place, i) => (place < 0 ? [] : [[cell.params[place], params[i]] as const])));
  const renamed = renamedUses(cell, renames, true);
  const next = withCell(design, { ...renamed, params, ...(renamed.tests && { tests: renamed.tests.map(retest) }) });
  if (next.top?.cell === cell.id) next.top = { ...next.top, args: numbers(next.top.args) };
  return mapCallers(next, cell.id, (drawing, host) => {
    const fresh = (i: number): Expression => (host.params.includes(params[i]) ? params[i] : '1');
    const subcells = drawing.subcells.map((s) => (s.source === cell.id ? { ...s, args: arranged(s.args, fresh) } : s));
    return { ...drawing, subcells };
  });
}

/** `SORT(n)` as a name and parameters. Without brackets there are no parameters. */
export function parseSignature(text: string): { name: string; params: string[] } {
  const [, name = text, list = ''] = /^(.*)\(([^()]*)\)\s*$/s.exec(text) ?? [];
  return { name: name.trim(), params: parseParams(list) };
}

export function parseParams(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}

export function setSignature(design: Design, cell: Cell, text: string): Design {
  const { name, params } = parseSignature(text);
  const named = renameCell(design, cell, name);
  return setParams(named, { ...cell, name }, params);
}

/** Renames a group's index, in its members' arguments and in the marks of the nets that it copies. */
export function renameIndex(sheet: Sheet, host: Cell, subcell: Subcell, typed: string): Sheet {
  const { group } = subcell;
  const index = typed.trim();
  if (!group || index === group.index) return sheet;
  checkName(index, host.params, 'an index');
  const renames = new Map([[group.index, index]]);
  const marks = new Set(sheet.nets.flatMap((net) => (net.roles.has(subcell.id) ? net.marks : [])));
  const wires = sheet.drawing.wires.map((wire) =>
    marks.has(wire) ? { ...wire, width: renamedIn(wire.width ?? '', renames) } : wire,
  );
  const args = subcell.args.map((arg) => renamedIn(arg, renames));
  return sheet.with({ wires }).withSubcell({ ...subcell, args, group: { ...group, index } });
}

function withPinsRenamed(cell: CompositeCell, from: string, to: string): CompositeCell {
  const cases = cell.cases.map((item) => {
    const pins = item.drawing.pins.map((pin) => (pin.name === from ? { ...pin, name: to } : pin));
    return { ...item, drawing: { ...item.drawing, pins } };
  });
  return { ...cell, cases };
}

/** Renames a port, with its pins in every case and its uses in behaviours and tests. */
export function renamePort(design: Design, cell: Cell, id: ElementId, typed: string): Design {
  const name = typed.trim();
  const old = cell.ports.find((port) => port.id === id)?.name;
  if (old === undefined || old === name) return design;
  checkName(name, [...cell.ports.map((port) => port.name), ...cell.params], 'a port');
  const next = renamedUses(cell, new Map([[old, name]]), false);
  const named = <T extends { id: ElementId }>(ports: T[]): T[] =>
    ports.map((port) => (port.id === id ? { ...port, name } : port));
  if (next.kind === 'basic') return withCell(design, { ...next, ports: named(next.ports) });
  return withCell(design, { ...withPinsRenamed(next, old, name), ports: named(next.ports) });
}
