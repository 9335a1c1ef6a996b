import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { centreOf, grown, holds } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { changeGroup } from '../../../escher/edit/subcells.ts';
import type { Group, Point, Subcell } from '../../../escher/model/design.ts';
import { subcellRect } from '../../../escher/model/geometry.ts';
import { defaultOf } from '../../../escher/model/scope.ts';
import { Field, Section, Segmented } from '../../ui/index.ts';
import { callOfSubcell } from '../describe.ts';
import { FieldRow } from '../fields/inputs.tsx';
import { tryDrawing, type PropertiesProps } from '../fields/parts.tsx';
import { SourcePicker } from '../fields/SourcePicker.tsx';
import { replaceSources } from '../sources.ts';
import type { EditorKind, Hit } from './kind.ts';

type Props = PropertiesProps & { items: Subcell[] };

const AXES = [
  { value: 'row', label: 'Row' },
  { value: 'column', label: 'Column' },
] as const;
const GROUP_FIELDS = ['index', 'first', 'last', 'step', 'gap'] as const;

function GroupProperties({ items, ...props }: Props): ReactNode {
  const [first] = items;
  const turn = (axis: Group['axis']): void =>
    tryDrawing('Edit group', ({ sheet }) => changeGroup(sheet, first, { axis }));
  return (
    <Section title={items.length > 1 ? counted(items.length, 'group') : 'Group'}>
      {items.length === 1 && first.group && (
        <Segmented label="Direction" value={first.group.axis} options={AXES} onChange={turn} />
      )}
      {GROUP_FIELDS.map((kind) => (
        <FieldRow key={kind} {...props} kind={kind} of={items} />
      ))}
    </Section>
  );
}

function SubcellProperties({ items, ...props }: Props): ReactNode {
  const { open } = props;
  const [first] = items;
  const alone = items.length === 1;
  const source = items.every((item) => item.source === first.source) ? open.sheet.cells.get(first.source) : undefined;
  const groups = items.filter(({ group }) => group);
  const ids = items.map(({ id }) => id);
  return (
    <>
      <Section title={alone ? callOfSubcell(open.sheet, first) : counted(items.length, 'subcell')}>
        {alone && <FieldRow {...props} kind="instance" of={items} label="Name" />}
        <Field label="Cell" inline>
          <SourcePicker design={open.design} value={source} onChange={(cell) => replaceSources(open, ids, cell)} />
        </Field>
        {source?.params.map((param, at) => (
          <FieldRow
            key={param}
            {...props}
            kind="argument"
            at={at}
            of={items}
            label={`Argument ${param}`}
            placeholder={defaultOf(source, at)}
          />
        ))}
      </Section>
      {groups.length > 0 && <GroupProperties {...props} items={groups} />}
    </>
  );
}

/** The group whose frame holds a point. Wires run between its members, and come first. */
export function groupAt(sheet: Sheet, at: Point): Hit | undefined {
  const found = sheet.drawing.subcells.findLast((one) => holds(grown(subcellRect(one, sheet.cells), 0.5), at));
  return found && { id: found.id };
}

export const subcell: EditorKind<Subcell> = {
  outline: (item, { cells }) => ({ boxes: [subcellRect(item, cells)] }),
  hit(sheet, at) {
    const box = sheet.boxes.findLast((one) => holds(one, at));
    return box && { id: box.subcell.id };
  },
  stops: (item, sheet) => sheet.boxes.filter((box) => box.subcell === item).map(centreOf),
  describe: (item, sheet) => `${item.group ? 'Group' : 'Subcell'} ${item.name}, ${callOfSubcell(sheet, item)}`,
  hint: 'Drag to move. Double-click to edit. R rotates, G repeats.',
  mainField: ({ id, args, group }) => ({ kind: args.length > 0 ? 'arguments' : group ? 'range' : 'instance', id }),
  Properties: SubcellProperties,
};
