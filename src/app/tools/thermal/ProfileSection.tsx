import { Eraser, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { describeFormat, describeTopRow, describeUnit, topRowNames, warningsOf } from '../../../thermal/describe.ts';
import { MAX_SENSORS_A_SIDE, MAX_WATTS } from '../../../thermal/limits.ts';
import type { ProfileChoices, ProfileFiles } from '../../../thermal/profile/profile.ts';
import type { Simulation } from '../../../thermal/simulate.ts';
import type { Analysis } from '../../../thermal/analysis.ts';
import { Button, Field, IconButton, NumberInput, Section, Segmented, Select, type Option } from '../../ui/index.ts';
import { Warnings } from '../kit/index.ts';
import { DieData } from './DieData.tsx';
import { changeInputs } from './inputs.ts';
import { NumberField } from './NumberField.tsx';
import { useThermal, type Inputs } from './store.ts';

const AUTOMATIC = 'automatic';
const BASES: Option<Simulation['base']>[] = [
  { value: 'activity', label: 'Switching activity' },
  { value: 'uniform', label: 'Equal blocks' },
];
const UNITS = [
  { value: 'celsius', label: 'Celsius' },
  { value: 'kelvin', label: 'Kelvin' },
  { value: 'fahrenheit', label: 'Fahrenheit' },
] as const;

function Simulated({ simulation }: Pick<Inputs, 'simulation'>): ReactNode {
  const change = (changes: Partial<Simulation>): void => changeInputs({ simulation: { ...simulation, ...changes } });
  const sensors = { whole: true, min: 1, max: MAX_SENSORS_A_SIDE };
  const painting = useThermal((state) => state.painting);
  return (
    <details className="profile-fold" open={painting}>
      <summary>
        {simulation.watts} W, read by {simulation.sensorColumns} × {simulation.sensorRows} sensors
      </summary>
      <div className="stack">
        <Field label="Power from" inline>
          <Select options={BASES} value={simulation.base} onChange={(base) => change({ base })} />
        </Field>
        <NumberField
          label="Total, W"
          min={0.01}
          max={MAX_WATTS}
          value={simulation.watts}
          onCommit={(watts) => change({ watts })}
        />
        <div className="row">
          <span className="field-label grow">Sensors</span>
          <NumberInput
            aria-label="Sensors across"
            className="sensor-count"
            {...sensors}
            value={simulation.sensorColumns}
            onCommit={(sensorColumns) => change({ sensorColumns })}
          />
          ×
          <NumberInput
            aria-label="Sensors up"
            className="sensor-count"
            {...sensors}
            value={simulation.sensorRows}
            onCommit={(sensorRows) => change({ sensorRows })}
          />
        </div>
        {simulation.hotspots.length > 0 && (
          <Button
            icon={Eraser}
            onClick={() => changeInputs({ simulation: { ...simulation, hotspots: [] }, strokes: [] })}
          >
            Clear {counted(simulation.hotspots.length, 'painted hotspot')}
          </Button>
        )}
      </div>
    </details>
  );
}

function FileList({ files }: Pick<Inputs, 'files'>): ReactNode {
  function remove(kind: keyof ProfileFiles): void {
    changeInputs(
      kind === 'profile' ? { files: {}, choices: {}, source: 'simulated' } : { files: { ...files, [kind]: undefined } },
    );
  }
  return (['profile', 'floorplan', 'calibration'] as const).map(
    (kind) =>
      files[kind] && (
        <div key={kind} className="row">
          <span className="grow truncate" title={files[kind].name}>
            {files[kind].name} {kind !== 'profile' && <span className="muted">({kind})</span>}
          </span>
          <IconButton icon={X} label={`Remove the ${kind}`} onClick={() => remove(kind)} />
        </div>
      ),
  );
}

/** How the file was read, with each decision open to the user. `reading` is absent while the file cannot be read. */
function Reading({ inputs: { files, choices }, reading }: { inputs: Inputs; reading: Analysis['reading'] }): ReactNode {
  const choose = (changes: ProfileChoices): void => changeInputs({ choices: { ...choices, ...changes } });
  const chosen = <T extends string>(value: T | typeof AUTOMATIC): T | undefined =>
    value === AUTOMATIC ? undefined : value;
  const automatic = { value: AUTOMATIC, label: 'Automatic' } as const;
  const [first, last] = topRowNames(reading?.hasCoordinates ?? false);
  const isLayered = /^Layer \d+:|^0\s+\S+\n1\s+\S+\n/m.test(files.profile?.text.slice(0, 100) ?? '');
  return (
    <>
      {reading && (
        <p className="hint">
          {describeFormat(reading)}, in {describeUnit(reading)}. The top is {describeTopRow(reading)}.
        </p>
      )}
      <Field label="Unit" inline>
        <Select
          options={[automatic, ...UNITS]}
          value={choices.unit ?? AUTOMATIC}
          onChange={(unit) => choose({ unit: chosen(unit) })}
        />
      </Field>
      <Field label="Top of the die" inline>
        <Select<'first' | 'last' | typeof AUTOMATIC>
          options={[automatic, { value: 'first', label: first }, { value: 'last', label: last }]}
          value={choices.topRow ?? AUTOMATIC}
          onChange={(topRow) => choose({ topRow: chosen(topRow) })}
        />
      </Field>
      {(reading?.frame || choices.frame) && (
        <NumberField
          label="Frame"
          whole
          min={1}
          max={reading?.frame?.count}
          value={choices.frame ?? reading?.frame?.taken ?? 1}
          onCommit={(frame) => choose({ frame })}
        />
      )}
      {isLayered && (
        <>
          <NumberField
            label="Columns (0: square)"
            whole
            min={0}
            value={choices.columns ?? 0}
            onCommit={(columns) => choose({ columns: columns || undefined })}
          />
          <NumberField
            label="Layer (-1: hottest)"
            whole
            min={-1}
            value={choices.layer ?? -1}
            onCommit={(layer) => choose({ layer: layer < 0 ? undefined : layer })}
          />
        </>
      )}
    </>
  );
}

export function ProfileSection(): ReactNode {
  const { inputs, analysed } = useThermal();
  const analysis = analysed?.inputs === inputs ? analysed.analysis : undefined;
  const sources: Option<Inputs['source']>[] = [
    { value: 'files', label: 'From a file', disabled: !inputs.files.profile && inputs.source !== 'files' },
    { value: 'simulated', label: 'Simulated' },
  ];
  return (
    <Section title="Temperature profile">
      <Segmented
        label="Profile"
        options={sources}
        value={inputs.source}
        onChange={(source) => changeInputs({ source })}
      />
      {inputs.source === 'simulated' ? (
        <>
          {!inputs.files.profile && <p className="hint">Drop a CSV or a HotSpot file to use measured temperatures.</p>}
          <Simulated simulation={inputs.simulation} />
        </>
      ) : (
        <>
          <FileList files={inputs.files} />
          <Reading inputs={inputs} reading={analysis?.reading} />
        </>
      )}
      <Warnings warnings={analysis && warningsOf(analysis)} />
      <DieData />
    </Section>
  );
}
