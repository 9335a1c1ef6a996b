import { InputError } from '../../../common/errors.ts';
import type { Cell, Design, Expression, Group, Subcell, Wire } from '../../model/design.ts';
import { paramTexts } from '../../model/scope.ts';
import { editSheet } from '../apply.ts';
import { setGuard } from '../cases.ts';
import { changePort, portsOfPins } from '../interface/ports.ts';
import { labelBearer, renameLabel, setLabel } from '../labels.ts';
import { renameCell, renameIndex, renamePin, renamePort } from './rename.ts';
import { replaceSource } from '../structure/replace.ts';
import { sheetAt, type Address, type Sheet } from '../sheet.ts';
import { definitionsText, setDefinitions, setParams, setSignature, signatureText } from './signature.ts';
import { changeGroup } from '../subcells.ts';
import { selectLanes, WIRE_ENDS } from '../taps.ts';
import { parseCall, parseRange, parseWhole, plain, unbracketed } from './typed.ts';
import { markWidth } from '../interface/marks.ts';

/** A text of a drawing that the user can edit, where it stands or in Properties. */
export interface Field {
  kind: keyof typeof FIELDS;
  /** The element, port, case or cell that it belongs to. */
  id: string;
  /** Which argument, or which end of a wire. */
  at?: number;
}

interface Place {
  design: Design;
  address: Address;
  cell: Cell;
  sheet: Sheet;
  id: string;
  at: number;
}

interface Access {
  get(place: Place): string | undefined;
  /** Throws InputError if the text cannot be stored. An expression can, however wrong it is. */
  set(place: Place, text: string): Design;
}

/** A text of one element, which may be gone by the time that it is read or set. */
function accessTo<T>(find: (place: Place) => T | undefined) {
  return (
    get: (item: T, place: Place) => string | undefined,
    set: (item: T, text: string, place: Place) => Sheet,
  ): Access => ({
    get(place) {
      const item = find(place);
      return item && get(item, place);
    },
    set(place, text) {
      const item = find(place);
      return item ? editSheet(place.design, place.address, () => set(item, text, place)) : place.design;
    },
  });
}

const ofWire = accessTo<Wire>(({ sheet, id }) => sheet.wire(id));
const ofNote = accessTo(({ sheet, id }) => sheet.items('note').find((note) => note.id === id));
const ofSubcell = accessTo<Subcell>(({ sheet, id }) => sheet.subcell(id));
const ofGroup = accessTo(({ sheet, id }) => {
  const subcell = sheet.subcell(id);
  return subcell?.group && { subcell, group: subcell.group };
});

function groupField<K extends keyof Group>(key: K, parse: (text: string) => Group[K]): Access {
  return ofGroup(
    ({ group }) => String(group[key]),
    ({ subcell }, text, { sheet }) => changeGroup(sheet, subcell, { [key]: parse(text) }).sheet,
  );
}

const MOST_STEP = 10_000;
const MOST_GAP = 100;
const stepOf = (text: string): number => parseWhole(text, 1, MOST_STEP);

/** `n/2`, or a whole call such as `SORT(n/2)`, which may name another cell. */
function withCall(subcell: Subcell, text: string, { design, cell, sheet }: Place): Sheet {
  const { source, args } = parseCall(text, design.cells);
  const next = source && source.id !== subcell.source ? replaceSource(sheet, cell, subcell, source).sheet : sheet;
  return next.mapped('subcell', (one) => (one.id === subcell.id ? { ...one, args } : one));
}

function withRange({ subcell, group }: { subcell: Subcell; group: Group }, text: string, place: Place): Sheet {
  const { call, index, from = group.from, to, step } = parseRange(text);
  const current = (sheet: Sheet): Subcell => sheet.subcell(subcell.id) as Subcell;
  const renamed = renameIndex(place.sheet, place.cell, subcell, index ?? group.index);
  const called = call ? withCall(current(renamed), call, { ...place, sheet: renamed }) : renamed;
  return changeGroup(called, current(called), { from, to, step: step === undefined ? 1 : stepOf(step) }).sheet;
}

function withName(subcell: Subcell, name: string, { sheet }: Place): Sheet {
  if (name === '' || sheet.drawing.subcells.some((other) => other !== subcell && other.name === name))
    throw new InputError('Each subcell of a drawing needs a name of its own.');
  return sheet.withSubcell({ ...subcell, name });
}

/** An argument that is left empty is left out, if those after it are too. */
function withArgument(subcell: Subcell, text: Expression, { sheet, at }: Place): Sheet {
  const args = (sheet.cells.get(subcell.source)?.params ?? []).map((_, i) =>
    i === at ? text : (subcell.args[i] ?? ''),
  );
  return sheet.withSubcell({ ...subcell, args: args.slice(0, args.findLastIndex(Boolean) + 1) });
}

/** `x`, or with its width as the canvas prints it, `x : n`. */
function withPort({ design, cell, id }: Place, text: string): Design {
  const [name, width] = text.split(/\s*:\s*(.*)/s);
  const named = renamePort(design, cell, id, name);
  const next = named.cells.find((one) => one.id === cell.id);
  if (!width || next?.kind !== 'composite') return named;
  const tight = (expression = ''): string => plain(expression).replace(/[\s*]/g, '');
  const same = tight(width) === tight(next.ports.find((port) => port.id === id)?.width);
  return same ? named : changePort(named, next, id, { width });
}

const FIELDS = {
  name: { get: ({ cell }) => cell.name, set: ({ design, cell }, text) => renameCell(design, cell, text) },
  parameters: {
    get: ({ cell }) => paramTexts(cell).join(', '),
    set: ({ design, cell }, text) => setParams(design, cell, text),
  },
  signature: {
    get: ({ cell }) => signatureText(cell),
    set: ({ design, cell }, text) => setSignature(design, cell, text),
  },
  definitions: {
    get: ({ cell }) => definitionsText(cell),
    set: ({ design, cell }, text) => setDefinitions(design, cell, text.replace(/^where\s+/, '')),
  },
  guard: {
    get: ({ cell, id }) => (cell.kind === 'composite' ? cell.cases.find((item) => item.id === id)?.guard : ''),
    set: ({ design, cell, id }, text) =>
      cell.kind === 'composite' ? setGuard(design, cell, id, text.replace(/^when\s+/, '')) : design,
  },
  port: { get: ({ cell, id }) => cell.ports.find((port) => port.id === id)?.name, set: withPort },
  pin: {
    get: ({ sheet, cell, id }) => portsOfPins(sheet, cell).get(id)?.name,
    set: ({ design, address, id }, text) => renamePin(design, address, id, text),
  },
  instance: ofSubcell(({ name }) => name, withName),
  arguments: ofSubcell(({ args }) => args.join(', '), withCall),
  argument: ofSubcell(({ args }, { at }) => args[at], withArgument),
  range: ofGroup(({ group: { from, to, step } }) => `${from} .. ${to}${step > 1 ? ` by ${step}` : ''}`, withRange),
  index: ofGroup(
    ({ group }) => group.index,
    ({ subcell }, text, { sheet, cell }) => renameIndex(sheet, cell, subcell, text),
  ),
  first: groupField('from', String),
  last: groupField('to', String),
  step: groupField('step', stepOf),
  gap: groupField('gap', (text) => parseWhole(text, 1, MOST_GAP)),
  width: ofWire(
    (wire, { sheet }) => sheet.netOf(wire).marks[0]?.width,
    (wire, text, { sheet }) => markWidth(sheet, sheet.netOf(wire).marks[0] ?? wire, text),
  ),
  lanes: ofWire(
    (wire, { at }) => wire[WIRE_ENDS[at]].lanes,
    (wire, text, { sheet, at }) => selectLanes(sheet, wire, WIRE_ENDS[at], unbracketed(text)),
  ),
  label: ofWire(
    (wire, { sheet }) => labelBearer(sheet, wire).label,
    (wire, text, { sheet }) => setLabel(sheet, wire, text),
  ),
  net: {
    get: ({ sheet, id }) => sheet.wire(id)?.label,
    set({ design, address, cell, sheet, id }, text) {
      const old = sheet.wire(id)?.label ?? '';
      const port = cell.ports.find(({ name }) => name === old);
      return port
        ? renamePort(design, cell, port.id, text)
        : editSheet(design, address, () => renameLabel(sheet, cell, old, text));
    },
  },
  note: ofNote(
    ({ text }) => text,
    (note, text, { sheet }) =>
      text
        ? sheet.mapped('note', (one) => (one === note ? { ...note, text } : one))
        : sheet.without(new Set([note.id])),
  ),
} satisfies Record<string, Access>;

function placeOf(design: Design, address: Address, { id, at = 0 }: Field): Place | undefined {
  const sheet = sheetAt(design, address);
  return sheet && { design, address, sheet, cell: sheet.cells.get(address.cell) as Cell, id, at };
}

export function fieldText(design: Design, address: Address, field: Field): string {
  const place = placeOf(design, address, field);
  return (place && FIELDS[field.kind].get(place)) ?? '';
}

export function setField(design: Design, address: Address, field: Field, text: string): Design {
  const place = placeOf(design, address, field);
  return place ? FIELDS[field.kind].set(place, text.trim()) : design;
}
