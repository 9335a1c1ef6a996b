import { BrainCircuit, Play, Undo2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { waferScene, type Colouring } from '../../../wafer/picture.ts';
import type { WaferResult } from '../../../wafer/run.ts';
import { formatExact, violationsOf, type Violation } from '../../../wafer/score.ts';
import type { Phase } from '../../../wafer/search.ts';
import { Camera } from '../../canvas/camera.ts';
import { Button, Empty, IconButton, Segmented, Select, Switch, type Option } from '../../ui/index.ts';
import { Picture, SideBySide, Stage, Stepper } from '../kit/index.ts';
import { dragKernel, selectKernel, undoEdit } from './edits.ts';
import { Inspector } from './Inspector.tsx';
import { labelOf, run, runner, show, SOURCES, useResult, useWafer, type Source } from './store.ts';

const camera = new Camera();

const COLOURINGS: Option<Colouring>[] = [
  { value: 'time', label: 'Time' },
  { value: 'memory', label: 'Memory' },
];

function Bar(): ReactNode {
  const { shown, colouring, sideBySide, edits } = useWafer();
  const results = runner.useState((state) => state.results);
  const sources = SOURCES.filter(({ value }) => results.has(value) || value === shown);
  const comparable = results.has('poker') && shown !== 'poker';
  return (
    <>
      <Segmented
        label="Colour by"
        options={COLOURINGS}
        value={colouring}
        onChange={(next) => useWafer.setState({ colouring: next })}
      />
      {sources.length > 1 && <Select label="Result shown" options={sources} value={shown} onChange={show} />}
      <IconButton
        icon={Undo2}
        label="Undo the last change to the kernels"
        disabled={edits.past.length === 0}
        onClick={undoEdit}
      />
      <span className="grow" />
      <Switch
        label="Beside CU.POKer"
        checked={sideBySide && comparable}
        disabled={!comparable}
        onChange={(on) => useWafer.setState({ sideBySide: on })}
      />
    </>
  );
}

interface WaferProps {
  sites: Phase['placement'];
  violations?: Violation[];
  /** The result of which a drag edits a copy; without one, a drag pans. */
  source?: Source;
  /** The view is fitted again when the pictures change in number. */
  panes: number;
}

function Wafer({ sites, violations, source, panes }: WaferProps): ReactNode {
  const { network, colouring, selected } = useWafer();
  const scene = useMemo(
    () => waferScene(network, sites, { colouring, selected, violations }),
    [network, sites, colouring, selected, violations],
  );
  return (
    <Picture
      {...{ scene, camera }}
      fitKey={`${network.name} ${network.parameters.width} ${network.parameters.height} ${panes}`}
      cursorOf={(id) => (source && id !== undefined ? 'grab' : undefined)}
      onClick={selectKernel}
      onDrag={source && ((picked) => dragKernel(source, picked))}
    />
  );
}

function Placed({ result }: { result: WaferResult }): ReactNode {
  const { network, shown, sideBySide } = useWafer();
  const poker = useResult('poker');
  const violations = useMemo(() => violationsOf(network, result.placement), [network, result.placement]);
  const title = (source: Source, { score }: WaferResult): string => `${labelOf(source)}: ${formatExact(score.total)}`;
  const beside = sideBySide && shown !== 'poker' ? poker : undefined;
  const panes = [
    ...(beside ? [{ title: title('poker', beside), content: <Wafer sites={beside.placement} panes={2} /> }] : []),
    {
      title: title(shown, result),
      content: <Wafer sites={result.placement} violations={violations} source={shown} panes={beside ? 2 : 1} />,
    },
  ];
  return (
    <>
      <SideBySide panes={panes} />
      {!beside && <Inspector solution={result} violations={violations} />}
    </>
  );
}

function Waiting(): ReactNode {
  const name = useWafer((state) => state.network.name);
  const running = runner.useState((state) => state.running !== undefined);
  return (
    <Empty icon={BrainCircuit} title={running ? 'Sizing the kernels…' : 'Nothing is placed yet'}>
      {!running && (
        <>
          <p>Size and place the kernels of {name}, or open a .paint of them.</p>
          <Button variant="primary" icon={Play} onClick={() => run()}>
            Place the kernels
          </Button>
        </>
      )}
    </Empty>
  );
}

export function WaferPicture(): ReactNode {
  const { shown, step: index } = useWafer();
  const result = useResult(shown);
  const phases = result?.phases ?? [];
  const step = index === undefined ? undefined : phases.at(index);
  const stepper = (
    <Stepper
      count={phases.length}
      index={step && index}
      step={step}
      onIndex={(to) => useWafer.setState({ step: to })}
      invitation={result && 'Drag a kernel, or click it to change its shape.'}
    />
  );
  return (
    <Stage bar={<Bar />} footer={stepper}>
      {step ? <Wafer sites={step.placement} panes={0} /> : result ? <Placed result={result} /> : <Waiting />}
    </Stage>
  );
}
