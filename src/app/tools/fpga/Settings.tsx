import { useState, type ReactNode } from 'react';
import type { Colouring } from '../../../fpga/gambit/colouring.ts';
import { MAX_LAYERS, MAX_PARTITIONS, MAX_PARTS_PER_SIDE, MAX_SIDE, MAX_WIDTH } from '../../../fpga/limits.ts';
import type { Delays } from '../../../fpga/timing.ts';
import { Button, Field, NumberInput, Section, Select, Switch, TextInput, type Option } from '../../ui/index.ts';
import { MethodSection } from '../kit/index.ts';
import { LONGEST_DELAY, architectureOf, keptPlacement, METHODS, useFpga, type Input } from './store.ts';

const { setState } = useFpga;

const EFFORTS: Option<number>[] = [
  { value: 0.2, label: 'Quick' },
  { value: 1, label: 'Normal' },
  { value: 5, label: 'Thorough' },
];

const COLOURINGS: Option<Colouring>[] = [
  { value: 'interference', label: 'Interference' },
  { value: 'dsatur', label: 'Dsatur' },
];

const SIDES = Array.from({ length: MAX_PARTS_PER_SIDE - 1 }, (_, i) => i + 2);
const GRIDS = SIDES.flatMap((p) => SIDES.map((q) => ({ p, q, value: `${p} x ${q}`, label: `${p} x ${q}` }))).filter(
  ({ p, q }) => p * q <= MAX_PARTITIONS,
);

const DELAY_LABELS: [keyof Delays, string][] = [
  ['lut', 'LUT'],
  ['clockToQ', 'Clock to Q'],
  ['setup', 'Set-up'],
  ['connection', 'Each connection'],
  ['perTile', 'Each wire'],
];

function BestSettings(): ReactNode {
  const { input, keepPlacement, timingDriven, effort } = useFpga();
  return (
    <>
      {input?.placement && (
        <Switch
          label="Keep the given placement"
          checked={keepPlacement}
          onChange={(on) => setState({ keepPlacement: on })}
        />
      )}
      <Switch label="Timing-driven" checked={timingDriven} onChange={(on) => setState({ timingDriven: on })} />
      <Field label="Effort" inline>
        <Select options={EFFORTS} value={effort} onChange={(next) => setState({ effort: next })} />
      </Field>
    </>
  );
}

function GambitSettings(): ReactNode {
  const gambit = useFpga((state) => state.gambit);
  function setGrid(value: string): void {
    const { p, q } = GRIDS.find((grid) => grid.value === value) ?? gambit;
    setState({ gambit: { ...gambit, p, q } });
  }
  return (
    <>
      <Switch
        label="Colour only at the end (Spiffy)"
        checked={gambit.spiffy}
        onChange={(spiffy) => setState({ gambit: { ...gambit, spiffy }, step: undefined })}
      />
      <Field label="Partitions" inline>
        <Select options={GRIDS} value={`${gambit.p} x ${gambit.q}`} onChange={setGrid} />
      </Field>
      <Field label="Colouring" inline>
        <Select
          options={COLOURINGS}
          value={gambit.colouring}
          onChange={(colouring) => setState({ gambit: { ...gambit, colouring } })}
        />
      </Field>
    </>
  );
}

export function MethodSettings(): ReactNode {
  const { method, seed } = useFpga();
  return (
    <MethodSection
      methods={METHODS}
      {...{ method, seed }}
      onMethod={(next) => setState({ method: next, step: undefined })}
      onSeed={(next) => setState({ seed: next })}
    >
      {method === 'best' ? <BestSettings /> : <GambitSettings />}
    </MethodSection>
  );
}

interface OptionalProps {
  label: string;
  /** What an empty field means. */
  placeholder: string;
  value?: string;
  disabled?: boolean;
  /** Takes the text, or returns what is wrong with it. */
  onText(text: string): string | void;
}

function OptionalField({ label, value = '', onText, ...rest }: OptionalProps): ReactNode {
  const [error, setError] = useState<string>();
  return (
    <Field inline {...{ label, error }}>
      <TextInput {...rest} value={value} onCommit={(text) => setError(onText(text.trim()) ?? undefined)} />
    </Field>
  );
}

function setSize(text: string): string | void {
  if (text === '') return setState({ size: undefined });
  const [, across, up = across] = /^(\d+)(?:\s*[x×*, ]\s*(\d+))?$/i.exec(text) ?? [];
  const [nx, ny] = [Number(across), Number(up)];
  if (![nx, ny].every((side) => side >= 1 && side <= MAX_SIDE))
    return `Give columns x rows, each from 1 to ${MAX_SIDE}.`;
  setState({ size: { nx, ny } });
}

function setWidth(text: string): string | void {
  if (text === '') return setState({ width: undefined });
  const width = Number(text);
  if (!Number.isInteger(width) || width < 1 || width > MAX_WIDTH)
    return `Give 1 to ${MAX_WIDTH} tracks, or nothing for the least.`;
  setState({ width });
}

export function ChipSettings({ input }: { input: Input }): ReactNode {
  const state = useFpga();
  const { size, width, delays } = state;
  const [showDelays, setShowDelays] = useState(false);
  const { nx, ny, layers } = architectureOf(state, input);
  const fixed = keptPlacement(state) !== undefined;
  const delaysButton = (
    <Button variant="quiet" aria-expanded={showDelays} onClick={() => setShowDelays(!showDelays)}>
      Delays
    </Button>
  );
  return (
    <Section title="Chip" actions={delaysButton}>
      <OptionalField
        label="Array"
        placeholder={`${nx} x ${ny}`}
        value={size && !fixed ? `${nx} x ${ny}` : ''}
        disabled={fixed}
        onText={setSize}
      />
      <OptionalField label="Channel width" placeholder="least" value={width?.toString()} onText={setWidth} />
      <Field label="Layers" inline>
        <NumberInput
          whole
          min={1}
          max={MAX_LAYERS}
          value={layers}
          disabled={fixed}
          onCommit={(next) => setState({ layers: next })}
        />
      </Field>
      {showDelays &&
        DELAY_LABELS.map(([name, label]) => (
          <Field key={name} label={`${label}, ns`} inline>
            <NumberInput
              min={0}
              max={LONGEST_DELAY}
              value={delays[name]}
              onCommit={(next) => setState({ delays: { ...delays, [name]: next } })}
            />
          </Field>
        ))}
    </Section>
  );
}
