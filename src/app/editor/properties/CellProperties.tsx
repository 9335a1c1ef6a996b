import type { ReactNode } from 'react';
import { SYMBOL_LOOKS } from '../../../escher/depict/symbols.ts';
import { editSheet } from '../../../escher/edit/apply.ts';
import { boundaryOf, resizeBoundary } from '../../../escher/edit/boundary.ts';
import { withCell } from '../../../escher/edit/interface/upkeep.ts';
import { withOptional, type Sheet } from '../../../escher/edit/sheet.ts';
import { parseWhole } from '../../../escher/edit/text/typed.ts';
import { MAX_COORDINATE } from '../../../escher/limits.ts';
import { SYMBOLS, type BasicCell } from '../../../escher/model/design.ts';
import { edit } from '../../store/document.ts';
import { Field, Section, Select } from '../../ui/index.ts';
import { EditInput, FieldRow } from '../fields/inputs.tsx';
import { Prose, type PropertiesProps } from '../fields/parts.tsx';
import { Ports } from './Ports.tsx';

function SizeField({ open, label }: PropertiesProps & { label: 'Width' | 'Height' }): ReactNode {
  const dimension = label === 'Width' ? 'width' : 'height';
  const resized = (sheet: Sheet, text: string): Sheet =>
    resizeBoundary(sheet, { ...boundaryOf(sheet), [dimension]: parseWhole(text, 2, MAX_COORDINATE) }).sheet;
  return (
    <Field label={label} inline>
      <EditInput
        action="Resize"
        aria-label={label}
        inputMode="numeric"
        value={String(open.sheet.drawing[dimension])}
        change={(design, text) => editSheet(design, open.address, (sheet) => resized(sheet, text))}
      />
    </Field>
  );
}

const SYMBOL_OPTIONS = [
  { value: '' as const, label: 'Plain box' },
  ...SYMBOLS.map((value) => ({ value, label: SYMBOL_LOOKS[value].label })),
];

function SymbolField({ cell }: { cell: BasicCell }): ReactNode {
  return (
    <Field label="Symbol" inline>
      <Select
        value={cell.symbol ?? ''}
        options={SYMBOL_OPTIONS}
        onChange={(symbol) =>
          edit('Choose symbol', (design) => withCell(design, withOptional(cell, 'symbol', symbol || undefined)))
        }
      />
    </Field>
  );
}

export function CellProperties(props: PropertiesProps): ReactNode {
  const { cell, address } = props.open;
  const describe = (text: string): void =>
    edit('Describe cell', (design) => withCell(design, withOptional(cell, 'about', text)));
  return (
    <>
      <Section title={cell.kind === 'basic' ? 'Basic cell' : 'Cell'}>
        <FieldRow {...props} kind="name" of={[cell]} />
        <FieldRow {...props} kind="parameters" of={[cell]} />
        {(cell.params.length > 0 || cell.definitions) && <FieldRow {...props} kind="definitions" of={[cell]} />}
        {cell.kind === 'composite' ? (
          <FieldRow {...props} kind="guard" of={[{ id: address.case ?? '' }]} />
        ) : (
          <>
            <SizeField {...props} label="Width" />
            <SizeField {...props} label="Height" />
            <SymbolField cell={cell} />
          </>
        )}
        <Prose label="About" placeholder="What it does" value={cell.about} onCommit={describe} />
      </Section>
      <Ports {...props} />
    </>
  );
}
