import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { Empty, Section } from '../../ui/index.ts';
import { alignCommands } from '../commands/arrange.ts';
import { useOpen, type Open } from '../open.ts';
import { CellProperties } from './CellProperties.tsx';
import { Actions, IconRow, TURNS } from '../fields/parts.tsx';
import { PinProperties } from '../elements/pin.tsx';
import { viaKind } from '../elements/kinds.ts';
import { useScope } from '../scope.ts';
import { useSelection } from '../selection.ts';

const ALIGNMENTS = alignCommands.map(({ id }) => id);

function Selected({ open }: { open: Open }): ReactNode {
  const { ids, pin, element } = useSelection(open.sheet);
  const scope = useScope(open);
  const key = JSON.stringify([open.address, [...ids], pin]);
  if (ids.size === 0 || open.cell.kind === 'basic')
    return <CellProperties key={JSON.stringify(open.address)} open={open} scope={scope} />;
  const own =
    element &&
    viaKind(element, ({ Properties }, item) => Properties && <Properties key={key} {...{ open, scope, item }} />);
  if (own) return own;
  if (pin) return <PinProperties key={key} open={open} scope={scope} pin={pin} />;
  return (
    <Section title={`${counted(ids.size, 'element')} selected`}>
      <IconRow ids={TURNS} />
      <IconRow ids={ALIGNMENTS} />
      <Actions ids={['draw.extract', 'arrange.tidy', 'edit.duplicate', 'edit.delete']} />
    </Section>
  );
}

export function Side(): ReactNode {
  const open = useOpen();
  return open ? <Selected open={open} /> : <Empty title="No cell is open" />;
}
