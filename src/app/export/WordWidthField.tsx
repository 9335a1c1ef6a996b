import type { ReactNode } from 'react';
import { MAX_WORD_WIDTH } from '../../escher/limits.ts';
import { Field, NumberInput } from '../ui/index.ts';
import { setExportOptions, useExportOptions } from './options.ts';

/** Without props, it is the width that simulation and export share. A tool may keep a narrower one of its own. */
export function WordWidthField({ value, onCommit }: { value?: number; onCommit?(width: number): void }): ReactNode {
  const shared = useExportOptions((options) => options.wordWidth);
  return (
    <Field inline label="Bits in a word">
      <NumberInput
        whole
        min={1}
        max={MAX_WORD_WIDTH}
        value={value ?? shared}
        onCommit={onCommit ?? ((wordWidth) => setExportOptions({ wordWidth }))}
      />
    </Field>
  );
}
