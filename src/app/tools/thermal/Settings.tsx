import type { ReactNode } from 'react';
import { MAX_BUDGET, MAX_EFFORT, MAX_RADIUS } from '../../../thermal/limits.ts';
import { NORMALISED_SETTINGS, PAPER_SETTINGS, type TeshopSettings } from '../../../thermal/place/teshop.ts';
import { Button, Switch } from '../../ui/index.ts';
import { FoldedSettings, MethodSection } from '../kit/index.ts';
import { NumberField } from './NumberField.tsx';
import { METHODS, useThermal } from './store.ts';

const { setState } = useThermal;

const TESHOP_FIELDS: {
  key: Exclude<keyof TeshopSettings, 'normalised'>;
  label: string;
  max?: number;
  whole?: boolean;
}[] = [
  { key: 'radius', label: 'Radius r', max: MAX_RADIUS, whole: true },
  { key: 'delta', label: 'Least difference δ, °C' },
  { key: 'epsilon', label: 'Most overhead ε', max: 1 },
  { key: 'alpha', label: 'Area α', max: 1 },
  { key: 'beta', label: 'Delay β', max: 1 },
  { key: 'gamma', label: 'Hotspot γ', max: 1 },
];

function TeshopFields(): ReactNode {
  const { teshop, teshopKeepsBudgets } = useThermal();
  const change = (changes: Partial<TeshopSettings>): void => setState({ teshop: { ...teshop, ...changes } });
  return (
    <>
      <div className="row">
        <Button className="grow" onClick={() => setState({ teshop: PAPER_SETTINGS, teshopKeepsBudgets: false })}>
          As printed
        </Button>
        <Button className="grow" onClick={() => setState({ teshop: NORMALISED_SETTINGS, teshopKeepsBudgets: true })}>
          Settings that cool
        </Button>
      </div>
      {TESHOP_FIELDS.map(({ key, ...field }) => (
        <NumberField key={key} {...field} min={0} value={teshop[key]} onCommit={(value) => change({ [key]: value })} />
      ))}
      <Switch
        label="Normalised weights"
        checked={teshop.normalised}
        onChange={(normalised) => change({ normalised })}
      />
      <Switch
        label="Keep to budgets"
        checked={teshopKeepsBudgets}
        onChange={(on) => setState({ teshopKeepsBudgets: on })}
      />
    </>
  );
}

export function Settings(): ReactNode {
  const { method, seed, budgets, routed, teshopKeepsBudgets, effort } = useThermal();
  const budget = (key: keyof typeof budgets, label: string): ReactNode => (
    <NumberField
      label={label}
      min={0}
      max={MAX_BUDGET}
      value={budgets[key]}
      onCommit={(percent) => setState({ budgets: { ...budgets, [key]: percent } })}
    />
  );
  return (
    <FoldedSettings
      summary={method === 'best' ? `Best, ${budgets.wirelength}% more wire${routed ? ' as routed' : ''}` : 'TeSHoP'}
    >
      <MethodSection
        methods={METHODS}
        {...{ method, seed }}
        onMethod={(next) => setState({ method: next, step: undefined })}
        onSeed={(next) => setState({ seed: next })}
      >
        {method === 'teshop' && <TeshopFields />}
        {(method === 'best' || teshopKeepsBudgets) && (
          <>
            {budget('wirelength', 'Wirelength budget, %')}
            {budget('delay', 'Delay budget, %')}
          </>
        )}
        {method === 'best' && (
          <Switch label="Hold the budgets as routed" checked={routed} onChange={(on) => setState({ routed: on })} />
        )}
        <NumberField
          label="Effort"
          min={0.01}
          max={MAX_EFFORT}
          value={effort}
          onCommit={(next) => setState({ effort: next })}
        />
      </MethodSection>
    </FoldedSettings>
  );
}
