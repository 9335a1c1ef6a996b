import type { ReactNode } from 'react';
import { WordWidthField } from '../../export/WordWidthField.tsx';
import { Field, Select } from '../../ui/index.ts';
import { openPart } from './inputs.ts';
import type { Source } from './store.ts';

/** Which part of the design is the function. It stays after a refusal, since a smaller part may do. */
export function DesignChoice({ source }: { source: Source }): ReactNode {
  const { design, parts, chosen, wordWidth } = source;
  const hasWords = design.cells.some(({ ports }) => ports.some(({ type }) => type === 'word'));
  return (
    <>
      <Field label="Part" inline>
        <Select
          options={parts.map(({ label }, value) => ({ label, value }))}
          value={chosen}
          onChange={(next) => openPart({ ...source, chosen: next })}
        />
      </Field>
      {hasWords && <WordWidthField value={wordWidth} onCommit={(next) => openPart({ ...source, wordWidth: next })} />}
    </>
  );
}
