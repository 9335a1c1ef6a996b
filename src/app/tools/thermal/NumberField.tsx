import type { ComponentProps, ReactNode } from 'react';
import { Field, NumberInput } from '../../ui/index.ts';

export function NumberField({ label, ...input }: ComponentProps<typeof NumberInput> & { label: string }): ReactNode {
  return (
    <Field label={label} inline>
      <NumberInput className="short-number" {...input} />
    </Field>
  );
}
