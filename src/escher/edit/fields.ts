import { InputError } from '../../common/errors.ts';
import { callLabel } from '../model/call.ts';
import type { Design, ElementId, Expression, Subcell } from '../model/design.ts';
import { editSheet } from './apply.ts';
import { renamePort, setSignature } from './rename.ts';
import type { Address, Sheet } from './sheet.ts';
import { markWidth } from './wiring/marks.ts';

/** A text of a drawing that can be edited where it stands: a subcell's arguments or range, a wire's width, a name. */
export interface Field {
  kind: 'arguments' | 'range' | 'instance' | 'width' | 'port' | 'signature';
  /** The subcell, wire or port. A signature is the cell's own, and needs none. */
  id: ElementId;
}

const RANGE = /\s*(?:\.{2,3}|…)\s*/;

/** Splits at the commas that are outside all brackets. */
function splitArguments(text: string): Expression[] {
  const args = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) args.push('');
    else args[args.length - 1] += character;
  }
  return text.trim() === '' ? [] : args.map((arg) => arg.trim());
}

/** The expressions in a field's text. */
export function expressionsIn(kind: Field['kind'], text: string): Expression[] {
  return kind === 'range' ? text.split(RANGE) : kind === 'arguments' ? splitArguments(text) : [text];
}

export function fieldText(sheet: Sheet, address: Address, { kind, id }: Field): string {
  const cell = sheet.cells.get(address.cell);
  const subcell = sheet.subcell(id);
  const wire = sheet.wire(id);
  const texts = {
    arguments: () => subcell?.args.join(', '),
    range: () => subcell?.group && `${subcell.group.from} .. ${subcell.group.to}`,
    instance: () => subcell?.name,
    width: () => wire && sheet.netOf(wire).marks[0]?.width,
    port: () => cell?.ports.find((port) => port.id === id)?.name,
    signature: () => cell && callLabel(cell.name, cell.params),
  };
  return texts[kind]() ?? '';
}

function subcellWith(sheet: Sheet, subcell: Subcell, kind: Field['kind'], text: string): Subcell {
  if (kind === 'arguments') return { ...subcell, args: splitArguments(text) };
  if (kind === 'range' && subcell.group) {
    const [to, from = subcell.group.from] = text.trim().split(RANGE).reverse();
    return { ...subcell, group: { ...subcell.group, from, to } };
  }
  const name = text.trim();
  if (name === '' || sheet.drawing.subcells.some((other) => other !== subcell && other.name === name)) {
    throw new InputError('Each subcell of a drawing needs a name of its own.');
  }
  return { ...subcell, name };
}

export function setField(design: Design, address: Address, { kind, id }: Field, text: string): Design {
  const cell = design.cells.find((candidate) => candidate.id === address.cell);
  if (!cell) return design;
  if (kind === 'signature') return setSignature(design, cell, text);
  if (kind === 'port') return renamePort(design, cell, id, text);
  return editSheet(design, address, (sheet) => {
    const [wire, subcell] = [sheet.wire(id), sheet.subcell(id)];
    if (wire) return markWidth(sheet, sheet.netOf(wire).marks[0] ?? wire, text);
    return subcell ? sheet.withSubcell(subcellWith(sheet, subcell, kind, text)) : sheet;
  });
}
