import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { typeset, valueOf } from '../../../escher/depict/look.ts';
import { portAt } from '../../../escher/edit/interface/infer.ts';
import { print } from '../../../escher/expr/simplify.ts';
import { portsOfPins } from '../../../escher/edit/interface/ports.ts';
import { netOn, pinWidth } from '../../../escher/edit/interface/widths.ts';
import { changePin, drawnPin, type PinRef } from '../../../escher/edit/pins.ts';
import type { Pin } from '../../../escher/model/design.ts';
import { runCommand } from '../../commands/table.ts';
import { Figures, Section, Switch } from '../../ui/index.ts';
import { describeEnd } from '../describe.ts';
import { FieldRow } from '../fields/inputs.tsx';
import { tryDrawing, type PropertiesProps } from '../fields/parts.tsx';
import type { EditorKind } from './kind.ts';

const NAMING = 'Pins of one name form one port.';

/** Interleaving is the default, so only its absence is stored. */
function withInterleave(pin: Pin, on: boolean): Pin {
  const next: Pin = { ...pin, interleave: false };
  if (on) delete next.interleave;
  return next;
}

/** Of a pin of the boundary, or of a subcell. */
export function PinProperties({ open, scope, pin: ref }: PropertiesProps & { pin: PinRef }): ReactNode {
  const { sheet, cell } = open;
  const pin = drawnPin(sheet, ref);
  const subcell = sheet.subcell(ref.subcell);
  const port = subcell ? portAt(sheet, ref) : portsOfPins(sheet, cell).get(ref.pin);
  const width = pinWidth(sheet, ref);
  const value = width && valueOf(print(width), scope);
  const lanes = width ? typeset(print(width)) : 'not wired';
  const copied = netOn(sheet, ref)?.copiedBy.some((group) => group !== ref.subcell);
  return (
    <Section title={subcell ? `Pin of ${subcell.name}` : 'Boundary pin'}>
      {!subcell && <FieldRow {...{ open, scope }} kind="pin" of={[{ id: ref.pin }]} label="Name" hint={NAMING} />}
      <Figures
        figures={[
          ...(port ? [{ label: 'Port', value: `${port.name}, ${port.dir}put` }] : []),
          { label: 'Lanes', value: value === undefined || String(value) === lanes ? lanes : `${lanes} = ${value}` },
        ]}
      />
      {pin && (
        <Switch
          label="Reverse the lanes"
          checked={pin.reversed === true}
          onChange={() => void runCommand('draw.reverse')}
        />
      )}
      {pin && copied && (
        <Switch
          label="Interleave with its neighbours"
          checked={pin.interleave !== false}
          onChange={(on) => tryDrawing('Interleave', () => changePin(sheet, ref, (old) => withInterleave(old, on)))}
        />
      )}
    </Section>
  );
}

export const pin: EditorKind<Pin> = {
  outline: ({ id }, sheet) => ({ points: [sheet.anchor({ pin: id })] }),
  describe: ({ id }, sheet) => describeEnd(sheet, { pin: id }),
  mainField: ({ id }) => ({ kind: 'pin', id }),
  Properties: ({ items, ...props }) =>
    items.length === 1 ? (
      <PinProperties {...props} pin={{ pin: items[0].id }} />
    ) : (
      <Section title={counted(items.length, 'pin')}>
        <FieldRow {...props} kind="pin" of={items} label="Name" hint={NAMING} />
      </Section>
    ),
};
