import type { ReactNode } from 'react';
import { renameIndex } from '../../../escher/edit/rename.ts';
import { changeGroup } from '../../../escher/edit/subcells.ts';
import type { Group, Subcell } from '../../../escher/model/design.ts';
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

type Props = PropertiesProps & { subcell: Subcell };

const AXES = [
  { value: 'row', label: 'Row' },
  { value: 'column', label: 'Column' },
] as const;
const MOST_STEP = 10_000;
const MOST_GAP = 100;

function GroupProperties({ subcell, group, ...props }: Props & { group: Group }): ReactNode {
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

export function SubcellProperties({ subcell, ...props }: Props): ReactNode {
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
      {subcell.group && <GroupProperties {...props} subcell={subcell} group={subcell.group} />}
      <Section title="Actions">
        <Actions
          ids={['draw.open-source', 'draw.group', 'draw.ungroup', 'draw.extract', 'edit.duplicate', 'edit.delete']}
        />
      </Section>
    </>
  );
}
