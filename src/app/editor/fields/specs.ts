import type { Field } from '../../../escher/edit/text/fields.ts';
import { labelsIn } from '../../../escher/edit/labels.ts';
import { likelySelections } from '../../../escher/edit/likely-lanes.ts';
import { WIRE_ENDS } from '../../../escher/edit/taps.ts';
import { parseCall, parseRange } from '../../../escher/edit/text/typed.ts';
import type { Scope } from '../../../escher/expr/evaluate.ts';
import { typesetSelection } from '../../../escher/depict/look.ts';
import type { Group } from '../../../escher/model/design.ts';
import type { Open } from '../open.ts';
import type { Offer } from './ExpressionInput.tsx';
import {
  readCounts,
  readDefinitions,
  readGuard,
  readIndices,
  readLanes,
  withIndices,
  wordsFor,
} from './expressions.ts';
import type { Reading } from './expressions.ts';

export interface FieldContext {
  open: Open;
  scope: Scope | undefined;
  field: Field;
}

/** How one kind of text is shown, checked and completed. What it changes is in `escher/edit/fields.ts`. */
interface Spec {
  name: string;
  placeholder?: string;
  /** Its value, or what is wrong with its expressions. */
  read?(text: string, context: FieldContext): Reading;
  words?(context: FieldContext): string[];
  /** Whole texts to pick from. */
  offers?(context: FieldContext): Offer[];
}

/** The groups whose index a field may use. */
function groupsAround({ open: { sheet }, field }: FieldContext): Group[] {
  const wire = sheet.wire(field.id);
  const ids = wire ? [...sheet.netOf(wire).roles.keys()] : [field.id];
  return ids.flatMap((id) => sheet.subcell(id)?.group ?? []);
}

const inCell = ({ open }: FieldContext): string[] => wordsFor(open.cell);
const inGroup = (context: FieldContext): string[] => wordsFor(context.open.cell, groupsAround(context));
const memberScope = (context: FieldContext): Scope | undefined => withIndices(context.scope, groupsAround(context));

const count = {
  words: inGroup,
  read: (text: string, context: FieldContext) => readCounts([text], memberScope(context)),
};
const index = { words: inCell, read: (text: string, { scope }: FieldContext) => readIndices([text], scope) };

function laneOffers({ open: { sheet, cell, address }, scope, field }: FieldContext): Offer[] {
  const wire = sheet.wire(field.id);
  if (!wire || cell.kind === 'basic') return [];
  const likely = likelySelections(sheet, { cell, case: address.case }, wire, WIRE_ENDS[field.at ?? 0], scope);
  return [
    ...likely.map(({ label, lanes }) => ({ label, text: lanes, shown: typesetSelection(lanes) })),
    { label: 'All lanes', text: '', shown: '' },
  ];
}

export const SPECS: Record<Field['kind'], Spec> = {
  name: { name: 'Name' },
  parameters: { name: 'Parameters', placeholder: 'such as n, d = 1' },
  signature: { name: 'Name and parameters' },
  definitions: {
    name: 'Definitions',
    placeholder: 'such as h = n/2',
    words: inCell,
    read: (text, { open, scope }) => readDefinitions(text, open.cell, scope),
  },
  guard: {
    name: 'Guard',
    placeholder: 'otherwise',
    words: inCell,
    read: (text, { open, scope }) => readGuard(text, open.cell, scope),
  },
  port: { name: 'Port name' },
  pin: { name: 'Pin name', words: ({ open }) => open.cell.ports.map(({ name }) => name) },
  instance: { name: 'Subcell name' },
  arguments: {
    name: 'Arguments',
    words: inGroup,
    read: (text, context) => readCounts(parseCall(text, context.open.design.cells).args, memberScope(context)),
  },
  argument: { name: 'Argument', ...count },
  range: {
    name: 'First .. last index',
    words: inCell,
    read(text, { scope }) {
      const { from, to } = parseRange(text);
      return readIndices(from === undefined ? [to] : [from, to], scope);
    },
  },
  index: { name: 'Index' },
  first: { name: 'First', ...index },
  last: { name: 'Last', ...index },
  step: { name: 'Step' },
  gap: { name: 'Gap' },
  width: { name: 'Width', placeholder: '1', ...count },
  lanes: {
    name: 'Lanes',
    placeholder: 'all',
    words: inGroup,
    offers: laneOffers,
    read: (text, context) => readLanes(text, context.scope, groupsAround(context)),
  },
  label: {
    name: 'Label',
    placeholder: 'none',
    words: ({ open }) => [...new Set([...open.cell.ports.map(({ name }) => name), ...labelsIn(open.sheet.drawing)])],
  },
  net: { name: 'Rename all' },
  note: { name: 'Note' },
};
