import type { ReactNode } from 'react';
import { boundaryOf, resizeBoundary } from '../../../escher/edit/boundary.ts';
import { setGuard } from '../../../escher/edit/cases.ts';
import { withCell } from '../../../escher/edit/interface/upkeep.ts';
import { parseParams, renameCell, setParams } from '../../../escher/edit/rename.ts';
import { withOptional } from '../../../escher/edit/sheet.ts';
import { MAX_COORDINATE } from '../../../escher/limits.ts';
import { edit } from '../../store/document.ts';
import { Field, NumberInput, Section, TextInput } from '../../ui/index.ts';
import { ExpressionInput } from '../fields/ExpressionInput.tsx';
import { readGuard, wordsFor } from '../fields/expressions.ts';
import { tryDrawing, type PropertiesProps } from '../fields/parts.tsx';
import { Ports } from './Ports.tsx';

function About({ open: { cell } }: PropertiesProps): ReactNode {
  function commit(text: string): void {
    if (text !== (cell.about ?? ''))
      edit('Describe cell', (design) => withCell(design, withOptional(cell, 'about', text)));
  }
  return (
    <textarea
      key={cell.about}
      className="input cell-about"
      aria-label="About"
      placeholder="What it does"
      defaultValue={cell.about}
      onBlur={({ target }) => commit(target.value)}
    />
  );
}

function Guard({ open: { cell, address }, scope }: PropertiesProps): ReactNode {
  const item = cell.kind === 'composite' && cell.cases.find(({ id }) => id === address.case);
  if (!item) return null;
  return (
    <Field label="Guard" inline>
      <ExpressionInput
        aria-label="Guard"
        placeholder="otherwise"
        value={item.guard}
        words={wordsFor(cell)}
        read={(text) => readGuard(text, cell, scope)}
        onCommit={(text) => edit('Edit guard', (design) => setGuard(design, cell, item.id, text))}
      />
    </Field>
  );
}

function SizeField({
  open,
  dimension,
  label,
}: PropertiesProps & { dimension: 'width' | 'height'; label: string }): ReactNode {
  const resize = (length: number): void =>
    tryDrawing('Resize', ({ sheet }) => resizeBoundary(sheet, { ...boundaryOf(sheet), [dimension]: length }));
  return (
    <Field label={label} inline>
      <NumberInput whole min={2} max={MAX_COORDINATE} value={open.sheet.drawing[dimension]} onCommit={resize} />
    </Field>
  );
}

export function CellProperties(props: PropertiesProps): ReactNode {
  const { cell } = props.open;
  return (
    <>
      <Section title={cell.kind === 'basic' ? 'Basic cell' : 'Cell'}>
        <Field label="Name" inline>
          <TextInput
            value={cell.name}
            onCommit={(name) => edit('Rename cell', (design) => renameCell(design, cell, name))}
          />
        </Field>
        <Field label="Parameters" inline>
          <TextInput
            placeholder="none"
            value={cell.params.join(', ')}
            onCommit={(text) => edit('Edit parameters', (design) => setParams(design, cell, parseParams(text)))}
          />
        </Field>
        <Guard {...props} />
        {cell.kind === 'basic' && <SizeField {...props} dimension="width" label="Width" />}
        {cell.kind === 'basic' && <SizeField {...props} dimension="height" label="Height" />}
        <About {...props} />
      </Section>
      <Ports {...props} />
    </>
  );
}
