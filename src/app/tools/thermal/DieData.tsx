import type { ReactNode } from 'react';
import { DIE_FIELDS } from '../../../thermal/model/die.ts';
import { Button } from '../../ui/index.ts';
import { changeInputs } from './inputs.ts';
import { NumberField } from './NumberField.tsx';
import { useThermal } from './store.ts';

/** The die and its package as the model has them, folded away under a line that says whether they are defaults. */
export function DieData(): ReactNode {
  const { inputs, analysed } = useThermal();
  if (!analysed) return null;
  const given = Object.keys(inputs.die).length;
  const summary =
    given === 0
      ? 'No die data: defaults are used'
      : given < DIE_FIELDS.length
        ? 'Die data, with some defaults'
        : 'Die data';
  return (
    <details className="profile-fold">
      <summary>{summary}</summary>
      <div className="stack">
        {DIE_FIELDS.map(({ key, label, unit, min, max }) => {
          const [scale, shownUnit] = unit === 'm' ? [1000, 'mm'] : [1, unit];
          const value = inputs.die[key] ?? analysed.analysis.die[key];
          return (
            <NumberField
              key={key}
              label={`${label[0].toUpperCase()}${label.slice(1)}, ${shownUnit}${key in inputs.die ? '' : ' *'}`}
              min={min * scale}
              max={max * scale}
              value={Number((value * scale).toPrecision(4))}
              onCommit={(typed) => changeInputs({ die: { ...inputs.die, [key]: typed / scale } })}
            />
          );
        })}
        {given < DIE_FIELDS.length && (
          <p className="hint">* A default. Type your own, or open a JSON file of die data.</p>
        )}
        {given > 0 && <Button onClick={() => changeInputs({ die: {} })}>Use the defaults</Button>}
      </div>
    </details>
  );
}
