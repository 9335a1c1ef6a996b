import type { ReactNode } from 'react';
import { MAX_WORD_WIDTH } from '../../escher/limits.ts';
import { Field, NumberInput } from '../ui/index.ts';
import { setExportOptions, useExportOptions } from './options.ts';

export function WordWidthField(): ReactNode {
  const value = useExportOptions((options) => options.wordWidth);
  return (
    <Field inline label="Bits in a word">
      <NumberInput
        whole
        min={1}
        max={MAX_WORD_WIDTH}
        value={value}
        onCommit={(wordWidth) => setExportOptions({ wordWidth })}
      />
    </Field>
  );
}
