import './export.css';
import type { ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';
import { filesWith } from '../../escher/export/formats.ts';
import {
  gridOf,
  LARGEST_LAYER,
  LAYER_NAMES,
  RULE_LENGTHS,
  type DesignRules,
  type LayerName,
} from '../../escher/export/gds/rules.ts';
import { DEFAULT_OPTIONS, PNG_SIZES } from '../../escher/export/options.ts';
import { runCommand } from '../commands/table.ts';
import { Button, closeDialog, Dialog, Field, Notice, NumberInput } from '../ui/index.ts';
import { messageOf } from '../ui/toast.ts';
import { setExportOptions, useExportOptions } from './options.ts';
import { WordWidthField } from './WordWidthField.tsx';

const LENGTHS = [
  ['wireWidth', 'Wire width (µm)'],
  ['spacing', 'Spacing (µm)'],
  ['viaSize', 'Via size (µm)'],
] as const;

const LAYER_LABELS: Record<LayerName, string> = {
  horizontal: 'Horizontal',
  vertical: 'Vertical',
  via: 'Vias',
  cell: 'Cells',
  label: 'Labels',
};

function Verdict({ rules }: { rules: DesignRules }): ReactNode {
  let pitch: number;
  try {
    pitch = gridOf(rules).pitch;
  } catch (error) {
    return <Notice tone="danger">{messageOf(error)}</Notice>;
  }
  return <p className="hint">One unit of the layout becomes {formatNumber(pitch / 1000)} µm.</p>;
}

export function OptionsDialog(): ReactNode {
  const { rules, pngSize } = useExportOptions();
  const setRules = (change: Partial<DesignRules>): void => setExportOptions({ rules: { ...rules, ...change } });
  const footer = (
    <>
      <Button variant="quiet" onClick={() => setExportOptions(DEFAULT_OPTIONS)}>
        Restore defaults
      </Button>
      <span className="grow" />
      <Button onClick={() => runCommand('export.gds')}>Export GDSII</Button>
      <Button variant="primary" onClick={closeDialog}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title="Export options" size="medium" footer={footer}>
      <div className="stack export-options">
        <h3>Simulation, and {filesWith('wordWidth')} files</h3>
        <WordWidthField />
        <h3>GDSII design rules</h3>
        <div className="row">
          {LENGTHS.map(([key, label]) => (
            <Field key={key} label={label}>
              <NumberInput {...RULE_LENGTHS} value={rules[key]} onCommit={(value) => setRules({ [key]: value })} />
            </Field>
          ))}
        </div>
        <h3>GDSII layers</h3>
        <div className="row">
          {LAYER_NAMES.map((name) => (
            <Field key={name} label={LAYER_LABELS[name]}>
              <NumberInput
                whole
                min={0}
                max={LARGEST_LAYER}
                value={rules.layers[name]}
                onCommit={(layer) => setRules({ layers: { ...rules.layers, [name]: layer } })}
              />
            </Field>
          ))}
        </div>
        <Verdict rules={rules} />
        <h3>PNG</h3>
        <Field inline label="Longer side (pixels)">
          <NumberInput whole {...PNG_SIZES} value={pngSize} onCommit={(size) => setExportOptions({ pngSize: size })} />
        </Field>
      </div>
    </Dialog>
  );
}
