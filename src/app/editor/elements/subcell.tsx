import type { ReactNode } from 'react';
import { centreOf, grown, holds } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { renameIndex } from '../../../escher/edit/rename.ts';
import { changeGroup } from '../../../escher/edit/subcells.ts';
import type { Group, Point, Subcell } from '../../../escher/model/design.ts';
import { subcellRect } from '../../../escher/model/geometry.ts';
import { Field, NumberInput, Section, Segmented, TextInput } from '../../ui/index.ts';
import { callOfSubcell } from '../describe.ts';
import {
  Actions,
  commitField,
  CountField,
  IconRow,
  tryDrawing,
  TURNS,
  type PropertiesProps,
} from '../fields/parts.tsx';
import type { EditorKind, Hit } from './kind.ts';

type Props = PropertiesProps & { item: Subcell };

const AXES = [
  { value: 'row', label: 'Row' },
  { value: 'column', label: 'Column' },
] as const;
const MOST_STEP = 10_000;
const MOST_GAP = 100;

function GroupProperties({ item: subcell, group, ...props }: Props & { group: Group }): ReactNode {
  const change = (changes: Partial<Group>): void =>
    tryDrawing('Edit group', ({ sheet }) => changeGroup(sheet, subcell, changes));
  return (
    <Section title="Group">
      <Segmented label="Direction" value={group.axis} options={AXES} onChange={(axis) => change({ axis })} />
      <Field label="Index" inline>
        <TextInput
          value={group.index}
          onCommit={(text) => tryDrawing('Rename index', ({ sheet, cell }) => renameIndex(sheet, cell, subcell, text))}
        />
      </Field>
      <CountField {...props} label="First" value={group.from} onCommit={(from) => change({ from })} />
      <CountField {...props} label="Last" value={group.to} onCommit={(to) => change({ to })} />
      <Field label="Step" inline>
        <NumberInput whole min={1} max={MOST_STEP} value={group.step} onCommit={(step) => change({ step })} />
      </Field>
      <Field label="Gap" inline>
        <NumberInput whole min={1} max={MOST_GAP} value={group.gap} onCommit={(gap) => change({ gap })} />
      </Field>
    </Section>
  );
}

function SubcellProperties({ item: subcell, ...props }: Props): ReactNode {
  const { open } = props;
  const params = open.sheet.cells.get(subcell.source)?.params ?? [];
  function setArgument(at: number, text: string): void {
    const args = params.map((_, i) => (i === at ? text.trim() : (subcell.args[i] ?? '')));
    tryDrawing('Edit arguments', ({ sheet }) => sheet.withSubcell({ ...subcell, args }));
  }
  return (
    <>
      <Section title={callOfSubcell(open.sheet, subcell)}>
        <Field label="Name" inline>
          <TextInput
            value={subcell.name}
            onCommit={(text) => commitField(open, { kind: 'instance', id: subcell.id }, text)}
          />
        </Field>
        {params.map((param, i) => (
          <CountField
            key={param}
            {...props}
            label={`Argument ${param}`}
            value={subcell.args[i] ?? ''}
            groups={[subcell.group]}
            onCommit={(text) => setArgument(i, text)}
          />
        ))}
        <IconRow ids={TURNS} />
      </Section>
      {subcell.group && <GroupProperties {...props} item={subcell} group={subcell.group} />}
      <Section title="Actions">
        <Actions
          ids={['draw.open-source', 'draw.group', 'draw.ungroup', 'draw.extract', 'edit.duplicate', 'edit.delete']}
        />
      </Section>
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
  hint: 'Drag to move. Double-click to edit. R rotates, G groups.',
  mainField: ({ id, args, group }) => ({ kind: args.length > 0 ? 'arguments' : group ? 'range' : 'instance', id }),
  Properties: SubcellProperties,
};
