import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { centreOf, segmentsOf } from '../../../common/geometry/plane.ts';
import type { Field } from '../../../escher/edit/text/fields.ts';
import { labelBearer } from '../../../escher/edit/labels.ts';
import { isBus, withOptional } from '../../../escher/edit/sheet.ts';
import { tappableEnds, WIRE_ENDS } from '../../../escher/edit/taps.ts';
import type { Wire } from '../../../escher/model/design.ts';
import { isTap } from '../../../escher/model/nets.ts';
import { Section, Switch } from '../../ui/index.ts';
import { describeEnd, describeRoles } from '../describe.ts';
import { FieldRow } from '../fields/inputs.tsx';
import { tryDrawing, type PropertiesProps } from '../fields/parts.tsx';
import type { Open } from '../open.ts';
import type { EditorKind } from './kind.ts';
import { segmentAt } from './near.ts';

/** The selections that a wire has or could have, those that it has first. */
export function lanesFields({ sheet, cell }: Open, wire: Wire): Field[] {
  return tappableEnds(sheet, cell, wire).map((end) => ({ kind: 'lanes', id: wire.id, at: WIRE_ENDS.indexOf(end) }));
}

function OneWire({ item, ...props }: PropertiesProps & { item: Wire }): ReactNode {
  const { sheet } = props.open;
  const net = sheet.netOf(item);
  const ends = lanesFields(props.open, item);
  const bearer = labelBearer(sheet, item);
  const namesakes = net.wires.filter(({ label }) => label && label === bearer.label);
  return (
    <>
      {ends.map(({ at = 0 }) => {
        const { x, y } = sheet.anchor(item[WIRE_ENDS[at]]);
        const other = sheet.anchor(item[WIRE_ENDS[1 - at]]);
        const place =
          Math.abs(x - other.x) > Math.abs(y - other.y)
            ? x < other.x
              ? 'left'
              : 'right'
            : y < other.y
              ? 'top'
              : 'bottom';
        return (
          <FieldRow
            key={at}
            {...props}
            kind="lanes"
            at={at}
            of={[item]}
            label={ends.length > 1 ? `Lanes, ${place}` : 'Lanes'}
          />
        );
      })}
      {namesakes.length > 1 && <FieldRow {...props} kind="net" of={[bearer]} />}
      {describeRoles(sheet, net).map((text) => (
        <p key={text} className="hint">
          {text}
        </p>
      ))}
    </>
  );
}

function WireProperties({ items, ...props }: PropertiesProps & { items: Wire[] }): ReactNode {
  const net = props.open.sheet.netOf(items[0]);
  const alone = items.length === 1;
  const reverse = (on: boolean): void =>
    tryDrawing('Reverse lanes', ({ sheet }) =>
      sheet.mapped('wire', (one) => (items.includes(one) ? withOptional(one, 'reversed', on) : one)),
    );
  return (
    <Section title={!alone ? counted(items.length, 'wire') : net.taps.length > 0 ? 'Tap' : isBus(net) ? 'Bus' : 'Wire'}>
      <FieldRow
        {...props}
        kind="width"
        of={items}
        label={alone && net.copiedBy.length > 0 ? 'Width of each' : 'Width'}
        placeholder={net.taps.length > 0 ? 'as selected' : undefined}
      />
      <FieldRow {...props} kind="label" of={items} />
      {alone && <OneWire {...props} item={items[0]} />}
      <Switch label="Reverse the lanes" checked={items.every(({ reversed }) => reversed)} onChange={reverse} />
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
  describe: ({ from, to, label }, sheet) =>
    `Wire${label ? ` ${label}` : ''} from ${describeEnd(sheet, from)} to ${describeEnd(sheet, to)}`,
  mainField(item, open) {
    if (isTap(item.from) || isTap(item.to)) return lanesFields(open, item)[0];
    return { kind: item.label && !item.width ? 'label' : 'width', id: item.id };
  },
  Properties: WireProperties,
};
