import { Activity, ChevronDown, Dices, Eraser, FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CellTest } from '../../escher/model/cell-test.ts';
import { byPort } from '../../escher/simulate/lanes.ts';
import type { Fault } from '../../escher/simulate/schedule.ts';
import { formatValues, UNKNOWN, type Value } from '../../escher/simulate/value.ts';
import type { Radix } from '../../escher/waves/buses.ts';
import { PRESETS, type Preset } from '../../escher/waves/presets.ts';
import { useExportOptions } from '../export/options.ts';
import { WordWidthField } from '../export/WordWidthField.tsx';
import { Fill } from '../panels/slots.tsx';
import { openCell } from '../store/document.ts';
import { useUnwound, type Shown } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { Button, Empty, IconButton, Menu, Notice, Section, Segmented, showError } from '../ui/index.ts';
import type { MenuEntry, Option } from '../ui/index.ts';
import { Clock } from './Clock.tsx';
import { choosePreset, randomise, setInputs, useControls } from './controls.ts';
import { Dock } from './dock/Dock.tsx';
import { loadInputs } from './files.ts';
import { InputPort, OutputPort } from './PortValues.tsx';
import { Stages } from './Stages.tsx';
import { Tests } from './tests/Tests.tsx';
import { useValues, type Values } from './use-values.ts';
import { ValuesEverywhere } from './Values.tsx';

export { restoreState, saveState } from './saved-state.ts';

const PRESET_NAMES: Record<Preset, string> = {
  random: 'Random',
  zeros: 'Zeros',
  ascending: 'Ascending',
  descending: 'Descending',
  'one-hot': 'One-hot',
  impulse: 'Impulse',
  sine: 'Sine',
};
const RADIXES: Option<Radix>[] = [
  { value: 'binary', label: 'Binary' },
  { value: 'decimal', label: 'Decimal' },
  { value: 'hex', label: 'Hex' },
];
const FAULT_TITLES: Record<Fault['kind'], string> = {
  loop: 'Loop',
  undriven: 'Undriven',
  conflict: 'Conflict',
  behaviour: 'Behaviour',
};
const TEST_DECIMALS = 4;

function FaultNotice({ fault: { kind, message, cell } }: { fault: Fault }): ReactNode {
  return (
    <Notice tone="warning">
      <strong>{FAULT_TITLES[kind]}:</strong> {message}.{' '}
      {cell && <Button onClick={() => openCell(cell)}>Open the cell</Button>}
    </Notice>
  );
}

/** What is on show, as a test. Only the last step's outputs are known. */
function asTest(args: number[], ticks: Value[][], outputs: Value[]): CellTest {
  const steps = ticks.map((inputs, i) => ({
    inputs: formatValues(inputs, TEST_DECIMALS),
    outputs: formatValues(i === ticks.length - 1 ? outputs : outputs.map(() => UNKNOWN), TEST_DECIMALS),
  }));
  return { kind: 'vectors', args, steps };
}

function presetEntries(values: Values): MenuEntry[] {
  const { preset: current, inputs } = useControls.getState();
  return [
    ...PRESETS.map((preset) => ({
      label: PRESET_NAMES[preset],
      checked: preset === current && inputs.size === 0,
      onSelect: () => choosePreset(preset),
    })),
    'separator',
    { label: 'From a CSV file…', icon: FolderOpen, onSelect: () => void loadInputs(values).catch(showError) },
  ];
}

/** Says that inputs will change by themselves as the clock ticks, and offers to stop that. */
function Drift({ inputLanes, ticks, cursor }: Values): ReactNode {
  const preset = useControls((controls) => controls.preset);
  const typed = useControls((controls) => controls.inputs);
  if (preset === 'zeros' || inputLanes.every(({ name }) => typed.has(name))) return null;
  return (
    <div className="row">
      <p className="hint grow">
        What you have not set {preset === 'random' ? 'is random' : `follows ${PRESET_NAMES[preset]}`} at each tick.
      </p>
      <Button
        title="Keep these inputs from now on"
        disabled={cursor < ticks.length - 1}
        onClick={() => setInputs(inputLanes, ticks[cursor])}
      >
        Hold
      </Button>
    </div>
  );
}

function Inputs({ values }: { values: Values }): ReactNode {
  const { layout, inputLanes, ticks, cursor } = values;
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const broken = useUnwound((unwound) => unwound.broken);
  const { ports } = layout.top.node;
  const inputs = byPort(ports, 'in', ticks[cursor]);
  const actions = (
    <>
      <IconButton icon={Eraser} label="Set all to 0" onClick={() => choosePreset('zeros')} />
      <IconButton icon={Dices} label="Randomise" onClick={randomise} />
      <Menu entries={() => presetEntries(values)}>
        <Button variant="quiet">
          Presets <ChevronDown aria-hidden />
        </Button>
      </Menu>
    </>
  );
  return (
    <Section title="Inputs" actions={inputLanes.length > 0 && actions}>
      {broken && <Notice tone="warning">The design has problems, so this is the last circuit that unwound.</Notice>}
      {byPort(ports, 'in', inputLanes).map(
        ([port, lanes], i) =>
          lanes.length > 0 && (
            <InputPort key={i} {...{ port, lanes, wordWidth }} values={inputs[i][1]} circuit={values} />
          ),
      )}
      {values.clocked && <Drift {...values} />}
      {inputLanes.length === 0 && <p className="hint">This cell has no inputs.</p>}
    </Section>
  );
}

function Outputs({ values }: { values: Values }): ReactNode {
  const { layout, outputLanes, simulation, error } = values;
  const [stage, radix] = [useControls((controls) => controls.stage), useControls((controls) => controls.radix)];
  const { ports } = layout.top.node;
  const arrived = outputLanes.map(({ net }, i) =>
    simulation && simulation.stages[net] <= stage ? simulation.outputs[i] : undefined,
  );
  const outputs = byPort(ports, 'out', arrived);
  const hasBitBus = layout.nodes.some((node) => node.ports.some(({ type, lanes }) => type === 'bit' && lanes > 1));
  return (
    <Section title="Outputs">
      {error && <Notice tone="danger">{error}</Notice>}
      {simulation?.faults.map((fault) => (
        <FaultNotice key={fault.message} fault={fault} />
      ))}
      {byPort(ports, 'out', outputLanes).map(
        ([port, lanes], i) =>
          lanes.length > 0 && <OutputPort key={i} {...{ port, lanes }} values={outputs[i][1]} circuit={values} />,
      )}
      {outputLanes.length > 0 && <p className="hint">Click an output to light what decided it.</p>}
      {hasBitBus && (
        <Segmented
          label="Buses of bits"
          value={radix}
          options={RADIXES}
          onChange={(next) => useControls.setState({ radix: next })}
        />
      )}
      {ports.some(({ type }) => type === 'word') && <WordWidthField />}
    </Section>
  );
}

function Simulated({ shown }: { shown: Shown }): ReactNode {
  const values = useValues(shown);
  const { ticks, cursor, simulation } = values;
  const present =
    simulation &&
    (() => asTest(shown.call.args, ticks.slice(simulation.clocked ? 0 : cursor, cursor + 1), simulation.outputs));
  return (
    <>
      {(values.clocked || ticks.length > 1) && <Clock {...values} />}
      <Inputs values={values} />
      <Outputs values={values} />
      {simulation?.depth !== 0 && (
        <Section title="Stages">
          <Stages depth={simulation?.depth ?? 0} />
        </Section>
      )}
      <Tests call={shown.call} present={present} />
      <ValuesEverywhere values={values} />
      <Fill slot="under-pictures">
        <Dock values={values} shown={shown} />
      </Fill>
    </>
  );
}

export function Side(): ReactNode {
  const shown = useUnwound((unwound) => unwound.shown);
  const call = useView((view) => view.call);
  if (shown) return <Simulated shown={shown} />;
  return (
    <>
      <Empty icon={Activity} title="Nothing to simulate yet">
        <p>Once a cell unwinds, its inputs appear here and their values on its wires.</p>
      </Empty>
      {call && <Tests call={call} />}
    </>
  );
}
