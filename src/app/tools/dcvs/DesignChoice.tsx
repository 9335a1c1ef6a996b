import type { ReactNode } from 'react';
import { MAX_WORD_WIDTH } from '../../../escher/limits.ts';
import { Field, NumberInput, Select } from '../../ui/index.ts';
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
      {hasWords && (
        <Field label="Bits in a word" inline>
          <NumberInput
            whole
            min={1}
            max={MAX_WORD_WIDTH}
            value={wordWidth}
            onCommit={(next) => openPart({ ...source, wordWidth: next })}
          />
        </Field>
      )}
    </>
  );
}
