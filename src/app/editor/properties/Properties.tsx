import { Fragment, type ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { Empty, Section } from '../../ui/index.ts';
import { alignCommands } from '../commands/arrange.ts';
import { useOpen, type Open } from '../open.ts';
import { CellProperties } from './CellProperties.tsx';
import { Actions, IconRow, TURNS } from '../fields/parts.tsx';
import { PinProperties } from '../elements/pin.tsx';
import { byKind } from '../elements/kinds.ts';
import { useScope } from '../scope.ts';
import { useSelection } from '../selection.ts';

const ALIGNMENTS = alignCommands.map(({ id }) => id);
const ACTIONS = [
  ...['open-source', 'group', 'array', 'ungroup', 'split-pin', 'rail', 'extract'].map((name) => `draw.${name}`),
  'arrange.tidy',
  'edit.duplicate',
  'edit.delete',
];

function Selected({ open }: { open: Open }): ReactNode {
  const { ids, pin, subcell } = useSelection(open.sheet);
  const scope = useScope(open);
  if (ids.size === 0 || open.cell.kind === 'basic')
    return <CellProperties key={JSON.stringify(open.address)} open={open} scope={scope} />;
  const forms = pin
    ? [<PinProperties {...{ open, scope, pin }} />]
    : byKind(open.sheet, ids, ({ Properties }, items) => Properties && <Properties {...{ open, scope, items }} />);
  return (
    <Fragment key={JSON.stringify([open.address, [...ids], pin])}>
      {forms.map((form, i) => (
        <Fragment key={i}>{form}</Fragment>
      ))}
      <Section title={ids.size > 1 ? `${counted(ids.size, 'element')} selected` : 'Actions'}>
        {(subcell || ids.size > 1) && <IconRow ids={TURNS} />}
        {ids.size > 1 && <IconRow ids={ALIGNMENTS} />}
        <Actions ids={ACTIONS} />
      </Section>
    </Fragment>
  );
}

export function Side(): ReactNode {
  const open = useOpen();
  return open ? <Selected open={open} /> : <Empty title="No cell is open" />;
}
