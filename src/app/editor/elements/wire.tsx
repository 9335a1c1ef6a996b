import type { ReactNode } from 'react';
import { fieldText } from '../../../escher/edit/fields.ts';
import { centreOf, segmentsOf } from '../../../common/geometry/plane.ts';
import { isBus } from '../../../escher/edit/sheet.ts';
import type { Wire } from '../../../escher/model/design.ts';
import { runCommand } from '../../commands/table.ts';
import { Section, Switch } from '../../ui/index.ts';
import { describeEnd, describeRoles } from '../describe.ts';
import { groupsAround } from '../fields/expressions.ts';
import { Actions, commitField, CountField, type PropertiesProps } from '../fields/parts.tsx';
import type { EditorKind } from './kind.ts';
import { segmentAt } from './near.ts';

function WireProperties({ item: wire, ...props }: PropertiesProps & { item: Wire }): ReactNode {
  const { sheet, address } = props.open;
  const net = sheet.netOf(wire);
  const field = { kind: 'width', id: wire.id } as const;
  return (
    <Section title={isBus(net) ? 'Bus' : 'Wire'}>
      <CountField
        {...props}
        label={net.copiedBy.length > 0 ? 'Width of each' : 'Width'}
        placeholder="1"
        value={fieldText(sheet, address, field)}
        groups={groupsAround(sheet, field)}
        onCommit={(text) => commitField(props.open, field, text)}
      />
      <Switch
        label="Reverse the lanes"
        checked={wire.reversed === true}
        onChange={() => void runCommand('draw.reverse')}
      />
      {describeRoles(sheet, net).map((text) => (
        <p key={text} className="hint">
          {text}
        </p>
      ))}
      <Actions ids={['arrange.tidy', 'edit.delete']} />
    </Section>
  );
}

export const wire: EditorKind<Wire> = {
  outline: (item, sheet) => ({ paths: [sheet.path(item)] }),
  hit(sheet, at, reach) {
    const found = segmentAt(sheet, at, reach);
    return found && { id: found.wire.id, segment: found.segment };
  },
  stops: (item, sheet) => segmentsOf(sheet.path(item)).slice(0, 1).map(centreOf),
  describe: ({ from, to }, sheet) => `Wire from ${describeEnd(sheet, from)} to ${describeEnd(sheet, to)}`,
  mainField: ({ id }) => ({ kind: 'width', id }),
  Properties: WireProperties,
};
