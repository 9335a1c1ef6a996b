import './simulate.css';
import { Activity, Dices, Eraser } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { CellTest } from '../../escher/model/cell-test.ts';
import { byPort, type Lane } from '../../escher/simulate/lanes.ts';
import type { Fault } from '../../escher/simulate/schedule.ts';
import { formatValues, real, UNKNOWN, type Value } from '../../escher/simulate/value.ts';
import { useExportOptions } from '../export/options.ts';
import { WordWidthField } from '../export/WordWidthField.tsx';
import { openCell } from '../store/document.ts';
import { useUnwound, type Shown } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { useTokens } from '../theme/theme.ts';
import { Button, Empty, IconButton, Notice, Section } from '../ui/index.ts';
import { useViewerOverlay } from '../viewer/overlay.ts';
import { colouringOf, type Colouring } from './colouring.ts';
import { randomise, setInputs, useControls } from './controls.ts';
import { valueOverlay } from './overlay.ts';
import { inputId, InputPort, OutputPort } from './PortValues.tsx';
import { Clock, Stages, ValueLegend } from './Stages.tsx';
import { Tests } from './tests/Tests.tsx';
import { useSimulation, type Live } from './use-simulation.ts';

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

function useValuesOnWires({ layout }: Shown, { simulation }: Live, stage: number): Colouring | undefined {
  const tokens = useTokens();
  const colouring = useMemo(() => simulation && colouringOf(simulation, stage, tokens), [simulation, stage, tokens]);
  const overlay = useMemo(() => {
    const onInput = (lane: Lane): void => {
      if (lane.type === 'bit') setInputs([lane], [real(simulation?.nets.re[lane.net] ? 0 : 1)]);
      else document.getElementById(inputId(lane))?.focus();
    };
    return colouring && valueOverlay(layout.top, colouring, onInput);
  }, [layout, colouring, simulation]);
  useViewerOverlay(overlay);
  return colouring;
}

function Simulated({ shown }: { shown: Shown }): ReactNode {
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const stage = useControls((controls) => controls.stage);
  const broken = useUnwound((unwound) => unwound.broken);
  const live = useSimulation(shown, wordWidth);
  const colouring = useValuesOnWires(shown, live, stage);
  const { inputLanes, outputLanes, ticks, simulation, error } = live;
  const { ports } = shown.layout.top.node;
  const inputs = byPort(ports, 'in', ticks[ticks.length - 1]);
  const arrived = outputLanes.map(({ net }, i) =>
    simulation && simulation.stages[net] <= stage ? simulation.outputs[i] : undefined,
  );
  const outputs = byPort(ports, 'out', arrived);
  const zero = (): void =>
    setInputs(
      inputLanes,
      inputLanes.map(() => real(0)),
    );
  const actions = (
    <>
      <IconButton icon={Eraser} label="Set all to 0" onClick={zero} />
      <Button variant="quiet" icon={Dices} onClick={randomise}>
        Randomise
      </Button>
    </>
  );
  return (
    <>
      <Section title="Inputs" actions={actions}>
        {broken && <Notice tone="warning">The design has problems, so this is the last circuit that unwound.</Notice>}
        {byPort(ports, 'in', inputLanes).map(
          ([port, lanes], i) =>
            lanes.length > 0 && <InputPort key={i} {...{ port, lanes, wordWidth }} values={inputs[i][1]} />,
        )}
        {inputLanes.length === 0 && <p className="hint">This cell has no inputs.</p>}
        {simulation?.clocked && <Clock {...live} />}
      </Section>
      <Section title="Outputs">
        {error && <Notice tone="danger">{error}</Notice>}
        {simulation?.faults.map((fault) => (
          <FaultNotice key={fault.message} fault={fault} />
        ))}
        {byPort(ports, 'out', outputLanes).map(
          ([port, lanes], i) => lanes.length > 0 && <OutputPort key={i} {...{ port, lanes }} values={outputs[i][1]} />,
        )}
        {ports.some(({ type }) => type === 'word') && <WordWidthField />}
      </Section>
      <Section title="Stages">
        <Stages depth={simulation?.depth ?? 0} />
        {colouring && <ValueLegend {...colouring} />}
      </Section>
      <Tests call={shown.call} present={simulation && (() => asTest(shown.call.args, ticks, simulation.outputs))} />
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
