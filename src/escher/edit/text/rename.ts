import { InputError, quote } from '../../../common/errors.ts';
import { tokenize } from '../../expr/parse.ts';
import type { Cell, CompositeCell, Design, Drawing, ElementId, Expression, Subcell } from '../../model/design.ts';
import { expressionsOf, KINDS, rewrittenDrawing } from '../../model/elements/elements.ts';
import { editSheet } from '../apply.ts';
import { namePin, pinsOfSpread, portsOfPins } from '../interface/ports.ts';
import { withCell } from '../interface/upkeep.ts';
import { labelsIn, relabelled } from '../labels.ts';
import { checkName } from '../names.ts';
import { sheetAt, type Address, type Sheet } from '../sheet.ts';

type Renames = ReadonlyMap<string, string>;

/** Keeps the spacing as it was typed, and leaves functions of the same name alone. */
export function renamedIn(text: Expression, renames: Renames): Expression {
  const tokens = tokenize(text);
  return tokens.reduceRight((result, { kind, text: name, at }, i) => {
    const renamed = kind === 'name' && tokens[i + 1]?.text !== '(' ? renames.get(name) : undefined;
    return renamed === undefined ? result : result.slice(0, at) + renamed + result.slice(at + name.length);
  }, text);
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

/** Renames parameters and definitions in every expression of a cell, or with `ports` its ports, which only some can use. */
export function renamedUses(cell: Cell, renames: Renames, ports = false): Cell {
  const inText = (text: Expression): Expression => renamedIn(text, renames);
  const { tests, defaults, definitions } = cell;
  const common = {
    ...(tests && {
      tests: tests.map((test) => (test.kind === 'property' ? { ...test, property: inText(test.property) } : test)),
    }),
    ...(defaults && !ports && { defaults: defaults.map(inText) }),
    ...(definitions && !ports && { definitions: definitions.map((one) => ({ ...one, value: inText(one.value) })) }),
  };
  if (cell.kind === 'basic') {
    return {
      ...cell,
      ...common,
      ports: cell.ports.map((port) => (port.behaviour ? { ...port, behaviour: inText(port.behaviour) } : port)),
    };
  }
  if (ports) return { ...cell, ...common };
  const cases = cell.cases.map((item) => ({
    ...item,
    guard: inText(item.guard),
    drawing: renamedDrawing(item.drawing, renames),
  }));
  return { ...cell, ...common, ports: cell.ports.map((port) => ({ ...port, width: inText(port.width) })), cases };
}

/** The j of each `for j in`. */
function loopNames(texts: readonly Expression[]): string[] {
  return texts
    .flatMap((text) => tokenize(text).filter((_, i, all) => all[i - 1]?.text === 'for'))
    .map(({ text }) => text);
}

/** The indices of a cell's groups and selections. They would hide a parameter of the same name. */
export function boundNames({ cases }: CompositeCell): string[] {
  return cases.flatMap(({ drawing }) => [
    ...drawing.subcells.flatMap(({ group }) => group?.index ?? []),
    ...loopNames(expressionsOf(drawing)),
  ]);
}

/** Renames a group's index, in its members' arguments and in the marks and selections of the nets that touch it. */
export function renameIndex(sheet: Sheet, host: Cell, subcell: Subcell, typed: string): Sheet {
  const { group } = subcell;
  const index = typed.trim();
  if (!group || index === group.index) return sheet;
  const own = new Set(sheet.nets.flatMap((net) => (net.roles.has(subcell.id) ? net.wires : [])));
  const loops = loopNames(expressionsOf({ ...sheet.drawing, wires: [...own] }));
  checkName(index, [...host.params, ...(host.definitions ?? []).map(({ name }) => name), ...loops], 'an index');
  const inText = (text: Expression): Expression => renamedIn(text, new Map([[group.index, index]]));
  return sheet
    .mapped('wire', (wire) => (own.has(wire) ? KINDS.wire.rewritten(wire, inText) : wire))
    .withSubcell({ ...subcell, args: subcell.args.map(inText), group: { ...group, index } });
}

/** Renames a port, with its pins and labels in every case and its uses in behaviours and tests. */
export function renamePort(design: Design, cell: Cell, id: ElementId, typed: string): Design {
  const name = typed.trim();
  const old = cell.ports.find((port) => port.id === id)?.name;
  if (old === undefined || old === name) return design;
  const labels = cell.kind === 'basic' ? [] : cell.cases.flatMap(({ drawing }) => labelsIn(drawing));
  checkName(name, [...cell.ports.map((port) => port.name), ...cell.params, ...labels], 'a port');
  const next = renamedUses(cell, new Map([[old, name]]), true);
  const named = <T extends { id: ElementId }>(ports: T[]): T[] =>
    ports.map((port) => (port.id === id ? { ...port, name } : port));
  if (next.kind === 'basic') return withCell(design, { ...next, ports: named(next.ports) });
  const cases = next.cases.map((item) => {
    const pins = item.drawing.pins.map((pin) => (pin.name === old ? { ...pin, name } : pin));
    return { ...item, drawing: relabelled({ ...item.drawing, pins }, old, name) };
  });
  return withCell(design, { ...next, cases, ports: named(next.ports) });
}

/**
 * Names one pin of the boundary. It leaves its port for the one of that name, which is made if need be. Only if it is all
 * of its port, in every case, does a new name go to the port instead.
 */
export function renamePin(design: Design, address: Address, id: ElementId, name: string): Design {
  const sheet = sheetAt(design, address) as Sheet;
  const cell = sheet.cells.get(address.cell) as Cell;
  const port = portsOfPins(sheet, cell).get(id);
  if (port?.name === name) return design;
  const sheets = cell.kind === 'basic' ? [] : cell.cases.map((item) => sheet.with(item.drawing));
  const most = pinsOfSpread(sheet, cell, id).length;
  const alone = sheets.every(
    (one) => [...portsOfPins(one, cell).values()].filter((its) => its === port).length <= most,
  );
  const joins = cell.kind === 'composite' && (name === '' || cell.ports.some((other) => other.name === name));
  if (port && alone && !joins) return renamePort(design, cell, port.id, name);
  if (name !== '') checkName(name, cell.params, 'a port');
  return editSheet(design, address, () => namePin(sheet, cell, id, name));
}
