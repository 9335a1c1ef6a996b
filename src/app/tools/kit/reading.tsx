import { useMemo, type ReactNode } from 'react';
import { modelNames } from '../../../common/logic/read-blif.ts';
import type { TextFile } from '../../../common/text.ts';
import { Field, Notice, Select } from '../../ui/index.ts';

const MOST_MODELS = 500;
const MOST_WARNINGS = 5;
/** A message names the command's option in brackets. Here the control stands beside it. */
const OPTION_HINT = / \(--[a-z-]+(?: [A-Z]+)?\)/g;

/** What a reader guessed or left out, as sentences. */
export function Warnings({ warnings = [] }: { warnings?: readonly string[] }): ReactNode {
  return [...new Set(warnings)].slice(0, MOST_WARNINGS).map((warning) => (
    <Notice key={warning} tone="warning">
      {warning.replace(OPTION_HINT, '')}
    </Notice>
  ));
}

interface TopModelProps {
  file: TextFile;
  top?: string;
  onChange(top?: string): void;
}

/** Chooses among the models of a BLIF file, if it has several. It does not need the file to be sound. */
export function TopModelField({ file: { text }, top = '', onChange }: TopModelProps): ReactNode {
  const names = useMemo(() => modelNames(text).slice(0, MOST_MODELS), [text]);
  if (names.length < 2) return null;
  const options = [{ value: '', label: 'Automatic' }, ...names.map((value) => ({ value, label: value }))];
  return (
    <Field label="Top model" inline>
      <Select options={options} value={top} onChange={(name) => onChange(name || undefined)} />
    </Field>
  );
}
